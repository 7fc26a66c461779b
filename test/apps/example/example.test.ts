import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CubeGrid } from '../../../src/apps/example/cube-grid.js';
import { erode, fillHollows } from '../../../src/apps/example/erosion.js';
import { parseMarkerName } from '../../../src/world/marker-name.js';
import { temporaryFolder } from '../../support/folders.js';
import { repository } from '../../support/needs.js';

const semap = (cwd, ...args) =>
  spawnSync(process.execPath, [join(repository, 'dist/cli.js'), ...args], { cwd, encoding: 'utf8' });

test('on eroded land every cell drains to the sea, across the edges of faces, and a dam makes a level lake', () => {
  const grid = new CubeGrid(16);
  const heights = grid.field(([x, y]) => (x + y > 0 ? 10 : 0));
  const drainage = erode(grid, heights, new Float32Array(grid.length).fill(0.1), 100);
  expect(drainage.order).toHaveLength(heights.filter((height, cell) => height > 0 && grid.real[cell] === cell).length);
  expect(drainage.order.every((cell, index) => heights[cell] > heights[drainage.downstream[index]])).toBe(true);

  const [cell, dam] = [drainage.order.at(-1), drainage.downstream[drainage.order.length - 1]];
  heights[dam] = 5000;
  expect(fillHollows(grid, heights, drainage)[cell]).toBe(1);
  expect(heights[cell]).toBe(5000);
});

test.each(['semap.yml', 'notes/mine.md', 'world/a', 'plugins/a.js'])('the example is not written over %s', (path) => {
  const folder = temporaryFolder({ [path]: 'mine' });
  expect(semap(folder, 'init', '--example')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already there'),
  });
  expect(readdirSync(folder)).toEqual([path.split('/')[0]]);
});

describe('the example', () => {
  const folder = temporaryFolder();
  const data = (sheet) => JSON.parse(readFileSync(join(folder, 'maps', sheet, 'map.json'), 'utf8'));
  let result: { sheets: { name: string }[]; warnings: string[] };
  beforeAll(() => {
    semap(folder, 'init', '--example');
    result = JSON.parse(semap(folder, 'build', '--json', 'all', 'P02', 'P05', 'Pell/P06', 'survey').stdout);
  });

  test('builds without a warning, with the labels and the place from its notes', () => {
    expect(result.warnings).toEqual([]);
    expect(result.sheets.map(({ name }) => name).sort()).toEqual(['P02', 'P05', 'Pell/P06', 'all', 'survey']);
    expect(data('P02').labels.map(({ text }) => text)).toEqual(expect.arrayContaining(['Nightfall', 'Gold, too deep']));
    expect(data('.').markers.map(({ name }) => name)).toContain('Sunken freighter');
  });

  test('has parts that come from a track, with its notes, on the planet and on the moon', () => {
    const texts = (sheet) => data(sheet).labels.map(({ text }) => text);
    expect(texts('P05')).toEqual(expect.arrayContaining(['Wolves!', 'Open country']));
    expect(texts('planets/Pell/P06')).toEqual(expect.arrayContaining(['Touchdown', 'Crater rim']));
    // The scout plane flies from 3.4° N, 68° E to 11.5° N, 76° E, which is 5.9 km in a straight line.
    expect(data('P05').stats.flightDistance / 5900).toBeCloseTo(1.05, 1);
  });

  test('uses every flag, stays on the ground unless it flies, and crosses a seam', () => {
    const markers = data('.').markers.flatMap((point) => ({ ...point, flags: parseMarkerName(point.name)?.flags }));
    const route = markers.filter(({ name, flags }) => flags && name < 'P05');
    expect(new Set(route.flatMap(({ flags }) => flags)).size).toBe(9);
    const driven = route.filter(({ flags }) => flags.length === 0);
    expect(Math.max(...driven.map(({ aboveGround }) => Math.abs(aboveGround)))).toBeLessThan(10);
    expect(new Set(driven.map(({ longitude }) => longitude > 45)).size).toBe(2);
  });
});
