import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { build } from '../../dist/index.js';
import { temporaryFolder } from '../support/folders.js';
import { readPicture } from '../support/maps.js';
import { needsShared, shared } from '../support/needs.js';
import { standardWorld } from '../support/standard-world.js';

const project = (config) => temporaryFolder({ 'semap.yaml': stringify(config) });
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

describe.skipIf(!needsShared())('on the shared worlds', () => {
  test.each([false, true])('dots are within 0.1 px of the reference, with rotate45 %s', async (rotate45) => {
    const world = await standardWorld();
    const reference = Object.entries(readJson(shared, 'reference/waypoints.json')).find(([key]) =>
      rotate45 ? /45/.test(key) : key === 'standard',
    )[1];
    const layers = [{ paths: { casing: false, arrows: false, ticks: false } }];
    const cwd = project({
      save: join(world, 'Save'),
      content: join(world, 'Content'),
      rotate45,
      crop: 'none',
      layers,
      outputs: ['data', 'faces'],
    });
    await build({ cwd, sheets: ['all'] });
    const markers = new Map(readJson(cwd, 'maps/map.json').markers.map((marker) => [marker.name, marker]));
    const corners = {
      'Down.png': [1, 0],
      'Back.png': [0, 1],
      'Right.png': [1, 1],
      'Front.png': [2, 1],
      'Left.png': [3, 1],
      'Up.png': [1, 2],
    };
    const faces = {};
    expect(reference.length).toBeGreaterThan(10);
    for (const { name, file, x, y } of reference) {
      const [column, row] = corners[file];
      const marker = markers.get(name);
      expect(Math.hypot(marker.x - column * 2048 - x, marker.y - row * 2048 - y)).toBeLessThan(0.1);
      faces[file] ??= await readPicture(join(cwd, 'maps', file));
      expect(faces[file].at(x, y)).toEqual([148, 0, 211, 255]);
    }
  });

  test.each([
    ['2025-sixteen-moonlets', { id: '2765773094208422425' }],
    ['2020-fifteen-planets', 'Paradise'],
  ])('%s builds from its mod alone, and is not flat', async (save, planet) => {
    const real = join(shared, 'real');
    const cwd = project({
      save: join(real, 'saves', save),
      workshop: join(real, 'workshop'),
      planet,
      tiles: [['back']],
      crop: 'none',
    });
    await build({ cwd });
    const { data } = await readPicture(join(cwd, 'maps/tilemap.png'));
    const greens = data.filter((_, i) => i % 400 === 1).sort();
    expect(greens[Math.floor(greens.length * 0.99)] - greens[Math.floor(greens.length * 0.01)]).toBeGreaterThan(40);
  });
});
