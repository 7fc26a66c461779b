import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDescription, writeDescription } from '../../../plugins/annotations/description.js';
import annotations from '../../../plugins/annotations/index.js';
import places from '../../../plugins/annotations/places.js';
import { parseMarkerName } from '../../../src/index.js';
import { contextWith, letter, partSheet } from '../../layout/text-host.js';

const ANCHORS = ['^>', '^^', '<^', 'v>', 'vv', '<v', '_>', '->', '¯>', '<_', '<-', '<¯', 'xx'];
const owner = { id: '1', name: 'Ada', isPlayer: true };

function labelOf(description, { name = 'P01.00.12.30%', parts = ['P01'], options = {} } = {}) {
  const marker = {
    ...parseMarkerName(name),
    description,
    owner,
    position: [1, 2, 3],
    elevation: 120,
    latitude: 1,
    longitude: 2,
  };
  const sheet = partSheet({ markers: [marker], parts: parts.map((part) => ({ name: part })) });
  return annotations(options).draw(sheet, { ...contextWith(), planet: { heightAt: () => 100 } })[0];
}

const boxOf = async (description) => (await letter([{ ...labelOf(description), at: { x: 200, y: 200 } }])).boxes[0];

describe('descriptions', () => {
  test.each(ANCHORS)('%s is an anchor', (anchor) => {
    expect(labelOf(`${anchor} Camp`)).toMatchObject({ anchor, text: 'Camp', time: { part: 'P01', seconds: 750 } });
  });

  test('[Bot] is dark red, and bars push', () => {
    expect(labelOf('[Bot] ||| <- Drone')).toMatchObject({
      color: '#8b0000',
      push: { spaces: 3 },
      anchor: '<-',
      text: 'Drone',
    });
    expect(labelOf('[Bot]-> Drone', { options: { color: 'blue' } }).color).toBe('#8b0000');
  });

  test.each(['', 'Current position', '-> ', '[Bot]', 'vv |'])('%j draws nothing', (description) => {
    expect(labelOf(description)).toBeUndefined();
  });

  test('with no anchor, only %, $ and = are labelled, and none when that is switched off', () => {
    const drawn = (flag, options) => labelOf('xxl crater', { name: `P01.00.00.01${flag}`, options })?.text;
    expect(['%', '$', '=', '', '@'].map((flag) => drawn(flag))).toEqual([
      ...Array(3).fill('xxl crater'),
      undefined,
      undefined,
    ]);
    expect(drawn('%', { unanchored: false })).toBeUndefined();
    expect(labelOf('-> Camp', { name: 'P01.00.00.01', options: { unanchored: false } }).text).toBe('Camp');
  });

  test('a line of only a bar lengthens the leader by a line', async () => {
    const below = await boxOf('v> |  |  Camp');
    expect([below.y, below.height]).toEqual([238, 14]);
    const above = await boxOf('^^ Camp\n|');
    expect([above.y, above.height]).toEqual([162, 14]);
  });

  test.each(['-> Night / Morning', '-> Night\r\n----\r\nMorning'])(
    'each part of a two-part marker shows its own section of %j',
    (description) => {
      const on = (...parts) => labelOf(description, { name: 'P01.00.59.10-P02.00.00.05%', parts });
      expect(on('P01')).toMatchObject({ text: 'Night', time: { part: 'P01' } });
      expect(on('P02', 'P03')).toMatchObject({ text: 'Morning', time: { part: 'P02', seconds: 5 } });
      expect(on('P01', 'P02').text).toBe('Night\n----\nMorning');
    },
  );

  test("templates can name the marker's values", async () => {
    expect((await boxOf('-> {marker.time} {marker.owner} {marker.elevation} {marker.aboveGround:long}')).text).toBe(
      '0:12:30 Ada 120 m 20 metres',
    );
  });

  test('any description is read the same when written out again', () => {
    const piece = fc.oneof(fc.constantFrom(...ANCHORS, '[Bot]', '|', ' ', ' ', '\n'), fc.string({ maxLength: 3 }));
    const property = fc.property(fc.array(piece), (pieces) => {
      const parsed = parseDescription(pieces.join(''));
      expect(parseDescription(writeDescription(parsed))).toEqual(parsed);
    });
    fc.assert(property, { numRuns: 500 });
  });
});

describe('places', () => {
  const place = { name: '**Ice** {a}', position: [1, 2, 3], color: '#112233', description: '', owner: { name: 'Ada' } };

  test('each is a secret dot in its colour, with its name as typed', () => {
    const [dot, label] = places({}).draw({ kind: 'overall', markers: [], places: [place] });
    expect(dot).toMatchObject({ type: 'circle', fill: '#112233', secret: 'place', frames: true });
    expect(label).toMatchObject({ text: place.name, secret: 'place', frames: true });
    expect([label.markup, label.template]).toEqual([undefined, undefined]);
  });

  test('they frame only an overall sheet with no markers', () => {
    const frames = (kind, markers) => places({ sheets: 'all' }).draw({ kind, markers, places: [place] })[0].frames;
    expect([frames('overall', [{}]), frames('chapter', [])]).toEqual([false, false]);
  });

  test("a part's sheet does not even read them", () => {
    const sheet = Object.defineProperty({ kind: 'part' }, 'places', { get: () => expect.unreachable() });
    expect(places({}).draw(sheet)).toEqual([]);
  });
});
