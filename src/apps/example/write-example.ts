import { join } from 'node:path';
import { directionAt } from './globe.js';
import { coverTerrain } from './ground.js';
import { travel } from './journey.js';
import { makeMoon } from './moon.js';
import { writeSittings } from './sittings.js';
import { DRONE, GRIDS, NAVIGATOR, PILOT, PLACES, type Spot } from './story.js';
import { makeTerrain } from './terrain.js';
import { onGround } from './traveller.js';
import { writePlanet } from './write-planet.js';
import { BOT, PLAYER, type SavedPlanet, writeSave } from './write-save.js';

const PLANET: SavedPlanet = {
  generator: 'Tessaly',
  centre: [0, 0, 0],
  radius: 30000,
  minRadius: 29100,
  maxRadius: 32400,
  seaRadius: 30000,
  gravity: 1,
};
const MOON: SavedPlanet = {
  generator: 'Pell',
  centre: [-98000, -30000, -62000],
  radius: 9500,
  minRadius: 9500,
  maxRadius: 10400,
  gravity: 0.25,
};
const FACE_SIZE = 1024;
const MOON_FACE_SIZE = 256;

/** Writes the example's made-up game files into `folder`: `Content` and `Save`. It takes several seconds. */
export function writeExampleWorld(folder: string): void {
  const [content, save] = [join(folder, 'Content'), join(folder, 'Save')];
  const terrain = makeTerrain(FACE_SIZE, PLANET.radius);
  writePlanet(content, PLANET, coverTerrain(terrain));
  const craters = makeMoon(MOON_FACE_SIZE, MOON.radius);
  writePlanet(content, MOON, {
    size: MOON_FACE_SIZE,
    height: (direction) => craters.grid.sample(craters.heights, direction),
    material: () => 'MoonSoil',
  });

  const planet = { globe: PLANET, terrain };
  const moon = { globe: MOON, terrain: craters };
  const placed = <T extends { at: Spot; isOnMoon?: boolean }>(thing: T) => ({
    ...thing,
    position: onGround(thing.isOnMoon ? moon : planet, directionAt(...thing.at), 0),
  });
  const [pilot, navigator] = writeSittings(save, planet, moon);
  writeSave(save, {
    name: 'Between Two Seas',
    planets: [PLANET, MOON],
    points: [...travel(PLANET, terrain, PLAYER, PILOT), ...travel(PLANET, terrain, BOT, DRONE), ...PLACES.map(placed)],
    grids: GRIDS.map(placed),
    players: [
      { owner: PLAYER, position: pilot, online: true },
      { owner: NAVIGATOR, position: navigator },
    ],
  });
}
