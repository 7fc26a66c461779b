import { directionAt, positionOn } from '../../src/apps/example/globe.js';
import { writePlanet } from '../../src/apps/example/write-planet.js';
import { hills, makeProject } from './world.js';

export const MOON = {
  generator: 'Moon',
  centre: [200000, 250000, 700000],
  radius: 9500,
  minRadius: 9000,
  maxRadius: 12000,
};
export const MARS = { generator: 'Mars', centre: [2e6, 0, 1e6], radius: 60000, minRadius: 59000, maxRadius: 66000 };

/** A position at a planet's nominal radius. */
export const on = (globe, latitude, longitude) => positionOn(globe, directionAt(latitude, longitude), 0);

/** A project as `makeProject` makes it, with more planets. Each gets files, unless its generator is `absent`. */
export function makeSystem({ planets = [MOON, MARS], absent = [], ...options } = {}) {
  const project = makeProject({ size: 32, otherPlanets: planets, ...options });
  for (const [i, planet] of planets.entries()) {
    const height = ([x, y, z]) => hills([z + i, x, y]);
    const material = () => `${planet.generator}Soil`;
    if (!absent.includes(planet.generator)) writePlanet(project.content, planet, { size: 32, height, material });
  }
  return project;
}
