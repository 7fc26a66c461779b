import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { coordinatesOf, directionAt, positionOn } from '../../src/apps/example/globe.js';
import { writePlanet } from '../../src/apps/example/write-planet.js';
import { writeCheckpoint, writeSave } from '../../src/apps/example/write-save.js';
import { temporaryFolder, writeTree } from './folders.js';

export { BOT, PLAYER } from '../../src/apps/example/write-save.js';
export { coordinatesOf, directionAt };

export const GLOBE = {
  generator: 'EarthLike',
  centre: [200000, -50000, 700000],
  radius: 60000,
  minRadius: 59000,
  maxRadius: 66000,
};

/** Smooth, from 200 to 2,200 m. */
export const hills = ([x, y, z]) => 1200 + 600 * Math.sin(5 * x + 3 * y) + 400 * Math.sin(7 * z - 4 * y);

/** Three parts that cross from `back` to `right` at 45° east. */
export const ROUTE = [
  { name: 'P01.00.00.00%', at: [5, 0], description: '^^ Start' },
  { name: 'P01.00.01.00', at: [10, 10] },
  { name: 'P01.00.02.00', at: [8, 20] },
  { name: 'P02.00.00.00', at: [12, 30] },
  { name: 'P02.00.01.00', at: [15, 40] },
  { name: 'P02.00.02.00%', at: [10, 50], description: 'vv Camp' },
  { name: 'P03.00.00.00', at: [4, 60] },
  { name: 'P03.00.01.00', at: [-3, 70] },
  { name: 'P03.00.02.00%', at: [-8, 80], description: '-> End' },
];

/**
 * A temporary project folder with `semap.yaml`, `Content` and `Save`. Every option may be left out.
 *
 * - `config`: keys for semap.yaml, as an object or as YAML text. `save` and `content` are added.
 * - `points`, `grids`: as in the API, with `position` or with `at: [latitude, longitude, metres above the ground?]`.
 * - `height(direction)`: metres above the nominal radius. `material(direction)`: a name. `ore(direction)`: the `value`
 *   of one of `ores`. A direction is a unit vector; `coordinatesOf` gives its latitude and longitude.
 * - `planet`: changes to `GLOBE`, and `id`, `name` or `seaRadius`. `otherPlanets` are in the save but have no files.
 * - `files`: more files, by path.
 */
export function makeProject({
  config = {},
  points = ROUTE,
  grids = [],
  size = 64,
  height = hills,
  material = undefined,
  ore = undefined,
  ores = [],
  planet = {},
  otherPlanets = [],
  name = 'Test world',
  files = {},
} = {}) {
  const folder = temporaryFolder(files);
  const globe = { ...GLOBE, ...planet };
  const positionAt = (latitude, longitude, aboveGround = 0) => {
    const direction = directionAt(latitude, longitude);
    return positionOn(globe, direction, height(direction) + aboveGround);
  };
  const placed = (things) => things.map(({ at, ...thing }) => (at ? { ...thing, position: positionAt(...at) } : thing));
  const save = { name, planets: [globe, ...otherPlanets], points: placed(points), grids: placed(grids) };

  const project = {
    folder,
    file: join(folder, 'semap.yaml'),
    save: join(folder, 'Save'),
    content: join(folder, 'Content'),
    out: join(folder, 'maps'),
    planet: globe,
    positionAt,
    /** Replaces all GPS entries, and touches no other file. */
    setPoints: (next) => writeCheckpoint(project.save, { ...save, points: placed(next) }),
    setConfig(next) {
      const paths = { save: 'Save', content: 'Content' };
      writeFileSync(
        project.file,
        typeof next === 'string' ? stringify(paths) + next : stringify({ ...paths, ...next }),
      );
    },
    /** Writes the planet again with another `height`, `material`, `ore`, `ores` or `size`. Points stay where they are. */
    setGround: (next) => writePlanet(project.content, globe, { size, height, material, ore, ores, ...next }),
    write: (more) => writeTree(folder, more),
  };
  project.setConfig(config);
  project.setGround({});
  writeSave(project.save, save);
  return project;
}
