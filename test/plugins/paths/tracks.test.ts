import { expect, test } from 'vitest';
import paths from '../../../plugins/paths/index.js';
import { joinMarkers } from '../../../src/world/routes.js';
import { row, rows, tracked } from '../../world/tracks/made-up.js';

async function shapesOf(track, config = {}) {
  const { markers, segments, unrecorded } = await tracked(track, { config });
  const sheet = {
    kind: 'overall',
    markers,
    segments,
    unrecorded: { markers: unrecorded, segments: joinMarkers(unrecorded) },
  };
  const layer = paths({ casing: false, arrows: false, ticks: true, earlier: false, sideTrips: 'parts' });
  return layer.draw(sheet, { config: {} });
}

test('each way of travelling has its own look and legend entry, a death a symbol, and each player a colour', async () => {
  const shapes = await shapesOf(
    ['walk', 'drive', 'fly'].map((mode, leg) => rows(leg * 50, leg * 50 + 49, { mode })).join('') +
      row(150, [1500, 0, 0], { mode: 'dead' }) +
      row(10, [0, 0, 0], { mode: 'seen', owner: 'Bo' }) +
      row(310, [0, 0, 900], { mode: 'seen', owner: 'Bo' }),
  );
  const entry = (text) => shapes.find(({ legend }) => legend === text);
  const lines = ['Walking', 'Driving', 'Flying', 'Between saves'].map(entry);
  expect(new Set(lines.map(({ width, dash }) => `${width} ${dash}`)).size).toBe(4);
  expect(entry('Between saves').dash[0]).toBeGreaterThan(3);
  expect(entry('Driving')).toMatchObject({ time: { part: 'P01', seconds: 99 }, data: { seconds: [49, 99] } });
  expect(entry('Driving').smooth).toBeUndefined();
  expect(entry('Death')).toMatchObject({ type: 'symbol', at: [1500, 0, 0] });
  expect([entry('Ada').fill, entry('Bo').fill]).toEqual([entry('Driving').stroke, entry('Between saves').stroke]);
  expect(entry('Ada').fill).not.toBe(entry('Bo').fill);
});

test('track that no recording covers is faint and has no time, and keeps its notes', async () => {
  const track = rows(0, 100) + row(20, [200, 0, 0], { note: 'Ice' });
  const shapes = await shapesOf(track, { recordings: { P01: '2026-03-01 19:01:00' } });
  const faint = shapes.find(({ legend }) => legend === 'Not recorded');
  expect(faint.points.map(([x]) => x)).toEqual([0, 600]);
  expect(faint.opacity).toBeLessThan(0.5);
  expect(faint.time).toBeUndefined();
  expect(shapes).toContainEqual(expect.objectContaining({ type: 'label', text: 'Ice', at: [200, 0, 0] }));
});

test('track that crosses one area again and again is drawn thin, and as much on one long way is not', () => {
  const owner = { id: '1', name: 'Ada', isPlayer: true };
  const widths = (at, options = {}) => {
    const track = { clock: 0, player: 0, mode: 'drive' };
    const markers = Array.from({ length: 11_000 }, (_, seconds) => {
      return { name: '', part: 'P01', seconds, position: at(seconds), flags: [], owner, track };
    });
    const shapes = paths(options).draw({ markers, segments: joinMarkers(markers) }, { config: {} });
    return shapes.filter(({ type }) => type === 'line').map(({ width }) => width);
  };
  const laps = (step) => [Math.cos(step), Math.sin(step), 0].map((value) => value * 5000);
  expect(widths((step) => [step * 100, 0, 0])).toEqual([4.4, 2.4]);
  expect(widths(laps)).toEqual([1]);
  expect(widths(laps, { casing: true })).toEqual([3, 1]);
});
