import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { semap } from '../../support/cli.js';
import { MOON, makeSystem, on } from '../../support/system.js';
import { coordinatesOf, GLOBE } from '../../support/world.js';

export const HOSTILE = '<img src=x onerror=alert(1)>';

/** At 10^8 m from the origin, a 32-bit float is only good to 8 m. */
export const HOME = { ...GLOBE, centre: [1e8, -5e7, 7e7] };
export const FAR_MOON = { ...MOON, centre: [1e8 + 200_000, -5e7, 7e7 + 150_000] };
export const STATION = [1e8 - 90_000, -5e7 + 40_000, 7e7 + 150_000];

/** The ground rises 40 m for each degree north, between 30° south and 30° north. */
export const groundAt = (latitude) => 2000 + 40 * Math.max(-30, Math.min(30, latitude));

/** Squares of ground that a plugin fills with magenta, by their middles. */
export const SQUARES = [
  [24, 44],
  [-12, 135],
  [-84, 50],
];

const PLUGIN = `export default () => ({
  name: 'squares',
  draw: (sheet, { planet }) => sheet.planet ? [] : ${JSON.stringify(SQUARES)}.map(([latitude, longitude]) => {
    const middle = planet.positionAt({ latitude, longitude });
    return { type: 'polygon', fill: '#ff00ff', points: [45, 135, 225, 315].map((bearing) => planet.travel(middle, bearing, 900)) };
  }),
});`;

/** Labels at one spot, which cannot all have room from afar. */
const CROWD = Array.from({ length: 12 }, (_, i) => ({
  name: `P01.00.1${Math.floor(i / 6)}.${i % 6}0%`,
  at: [0, 10 + i / 20],
  description: `Crowded${i}`,
}));

/**
 * Builds a site of two planets. P01 runs east along the equator from typed markers. P02 is a track: a drive north along
 * 60° west, a degree a minute, whose video starts a minute late and 12 s in. P03 flies to the moon.
 */
export async function buildFarSystem() {
  const height = (direction) => groundAt(coordinatesOf(direction).latitude);
  const between = (share) => HOME.centre.map((value, axis) => value + share * (FAR_MOON.centre[axis] - value));
  const project = makeSystem({
    size: 128,
    planet: HOME,
    planets: [FAR_MOON],
    height,
    ores: [
      { value: 7, type: 'Iron', start: 3, depth: 5 },
      { value: 9, type: 'Gold', start: 20, depth: 2 },
    ],
    ore(direction) {
      const { latitude, longitude } = coordinatesOf(direction);
      return Math.abs(latitude + 20) > 5 || Math.abs(longitude) > 10 ? undefined : longitude < 0 ? 7 : 9;
    },
    points: [
      { name: 'P01.00.00.00%', at: [0, 0], description: HOSTILE },
      ...CROWD,
      { name: 'P03.00.00.00^%', at: [0, -170], description: 'Farside' },
      { name: 'P03.00.05.00%', position: between(0.6), description: 'Halfway' },
      { name: 'P03.00.10.00%', position: on(FAR_MOON, 0, 0), description: 'Touchdown' },
      { name: 'Station', position: STATION },
    ],
    files: { 'squares.js': PLUGIN },
    config: {
      planets: 'visited',
      tracks: 'tracks',
      recordings: { P02: { start: '2026-03-01 19:01:00', length: '9:00', offset: '0:12' } },
      videos: { P01: 'https://youtu.be/one', P02: 'https://youtu.be/two', P03: 'https://youtu.be/three' },
      layers: ['shade', 'contour', 'ores', './squares.js', 'paths', 'places', 'annotations'],
      outputs: [{ site: { places: true, enlarge: 1 } }],
    },
  });
  const rows = Array.from({ length: 121 }, (_, i) => {
    const time = new Date(Date.UTC(2026, 2, 1, 19, 0, 5 * i)).toISOString().replace('Z', '+00:00');
    return `${time},Ada,${project.positionAt(i / 12, -60).map((value) => value.toFixed(1))},drive`;
  });
  project.write({ 'tracks/drive.csv': `time,owner,x,y,z,mode\n${rows.join('\n')}\n` });
  expect(await semap(['build'], project.folder)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Warning: The ores layer shows nothing: Moon .*\n$/),
  });
  return { ...project, url: pathToFileURL(join(project.out, 'site/index.html')).href };
}
