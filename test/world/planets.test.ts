import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, semap } from '../support/cli.js';
import { buildProject, readPicture, snapshot } from '../support/maps.js';
import { MARS, MOON, makeSystem, on } from '../support/system.js';
import { GLOBE } from '../support/world.js';

const SMALL = {
  layers: ['shade', 'paths'],
  outputs: ['tilemap'],
  projection: 'local',
  crop: { mode: 'fit', size: [160, 120] },
};

/** P01 stays at home, P02 flies to the Moon and back, and Mars has one place. */
const POINTS = [
  { name: 'P01.00.00.00', position: on(GLOBE, 0, 0) },
  { name: 'P01.00.10.00', position: on(GLOBE, 0, 5) },
  { name: 'P02.00.05.00', position: on(GLOBE, 0, 6) },
  { name: 'P02.00.40.00', position: on(MOON, 0, 0) },
  { name: 'P02.00.50.00', position: on(MOON, 0, 10) },
  { name: 'P02.01.30.00', position: on(GLOBE, 0, 40) },
  { name: 'P02.01.35.00', position: on(GLOBE, 0, 41) },
  { name: 'Canyon', position: on(MARS, 10, 10) },
];

const project = (config, more = {}) => makeSystem({ config: { ...SMALL, ...config }, points: POINTS, ...more });
const names = ({ sheets }) => sheets.map(({ name }) => name);
const built = ({ sheets }) => names({ sheets: sheets.filter(({ status }) => status === 'built') });
const chord = (globe, degrees) => 2 * globe.radius * Math.sin((degrees * Math.PI) / 360);

describe('planets: visited', () => {
  test('gives each visited planet its sheets, and a part a sheet on each planet that it spans', async () => {
    const made = project({ planets: 'visited' });
    const result = await buildProject(made);
    expect(names(result)).toEqual(['all', 'P01', 'P02', 'Moon/all', 'Moon/P02', 'Mars/all', 'space']);
    expect(filesIn(made.out)).toEqual(
      ['P01', 'P02', 'planets/Mars', 'planets/Moon/P02', 'planets/Moon', 'space', '.'].map((folder) =>
        `${folder}/tilemap.png`.replace('./', ''),
      ),
    );
    expect(result.warnings).toEqual([]);

    const stats = Object.fromEntries(result.sheets.map(({ name, stats }) => [name, stats]));
    // No line joins the point where the route left the planet to the point where it came back.
    expect(stats.P02.distance).toBeCloseTo(2 * chord(GLOBE, 1), 0);
    expect(stats['Moon/P02'].distance).toBeCloseTo(chord(MOON, 10), 0);
    const flown = (a, b) => Math.hypot(...POINTS[a].position.map((value, i) => value - POINTS[b].position[i]));
    expect(stats.space.flightDistance).toBeCloseTo(flown(2, 3) + flown(4, 5), 0);
  });

  test('rebuilds no other planet after an edit on one, and gives the bytes of a clean build', async () => {
    const made = project({ planets: 'visited' });
    await buildProject(made);
    const edited = [...POINTS, { name: 'P02.00.45.00', position: on(MOON, 4, 5) }];
    made.setPoints(edited);
    expect(built(await buildProject(made))).toEqual(['Moon/all', 'Moon/P02']);
    const clean = project({ planets: 'visited' }, { points: edited });
    await buildProject(clean, { workers: 2 });
    expect(snapshot(made.out)).toEqual(snapshot(clean.out));
  });

  test('draws a planet as a project of that planet alone does, although planets share their memory', async () => {
    const [all, alone] = [project({ planets: 'all' }), project({ planet: 'Mars' })];
    await buildProject(all);
    await buildProject(alone);
    const picture = ({ out }, folder) => readFileSync(join(out, folder, 'tilemap.png'));
    expect(picture(all, 'planets/Mars').equals(picture(alone, ''))).toBe(true);
    const { at } = await readPicture(picture(all, 'planets/Mars'));
    const [red, green] = at(80, 60);
    expect(red).toBeGreaterThan(green);
  });

  test('takes sheets by name, and removes those of a planet that is no longer mapped', async () => {
    const made = project({ planets: 'visited' });
    expect(names(await buildProject(made, { sheets: ['moon/p2'] }))).toEqual(['Moon/P02']);
    made.setConfig({ ...SMALL, planets: 'Mars' });
    await buildProject(made);
    expect(filesIn(made.out).filter((file) => file.startsWith('planets/'))).toEqual(['planets/Mars/tilemap.png']);
  });
});

test('planets of one kind are numbered outwards from the origin, and can be named so', async () => {
  const twin = { ...MARS, id: '77', centre: [9e6, 0, 0] };
  const made = project({ planets: ['Mars-2'] }, { planets: [twin, MARS, MOON] });
  expect(names(await buildProject(made))).toEqual(['all', 'P01', 'P02', 'Mars-2/all', 'space']);
  const { planets } = JSON.parse((await semap(['check', '--json'], made.folder)).stdout);
  expect(planets[1].id).toBe('77');
});

test('a list of planets needs no brackets, and a wrong name gets advice for that key', async () => {
  expect(names(await buildProject(project({ planets: 'Mars, Moon' })))).toContain('Mars/all');
  await expect(buildProject(project({ planets: ['Marz'] }))).rejects.toThrow(/"Marz".*"planets: all".*Moon, Mars\]/);
});

test('a planet whose files are missing is skipped with a warning, unless it is the only one asked for', async () => {
  const made = project({ planets: 'visited' }, { absent: ['Mars'] });
  const result = await buildProject(made);
  expect(names(result)).not.toContain('Mars/all');
  expect(result.warnings).toEqual([expect.stringMatching(/^Mars is not mapped\. Cannot find/)]);
  made.setConfig({ ...SMALL, planet: 'Mars' });
  await expect(buildProject(made)).rejects.toThrow(/Cannot find the height maps of the planet Mars/);
});

test('the sea level under planet: floods the main planet alone', async () => {
  const made = project({ planet: { seaLevel: 61000 }, planets: 'visited' });
  const { planets } = JSON.parse((await semap(['check', '--json'], made.folder)).stdout);
  expect(planets.map(({ seaRadius }) => seaRadius)).toEqual([61000, undefined, undefined]);
});

test('without planets, one planet is mapped and the user is told how to get the rest', async () => {
  const result = await buildProject(project({}));
  expect(names(result)).toEqual(['all', 'P01', 'P02']);
  expect(result.warnings).toEqual([expect.stringMatching(/Left out 3 GPS points.*planets: visited/)]);
});
