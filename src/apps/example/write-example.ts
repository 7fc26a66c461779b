import { join } from 'node:path';
import { directionAt, positionOn } from './globe.js';
import { coverTerrain } from './ground.js';
import { travel } from './journey.js';
import { DRONE, GRIDS, PILOT, PLACES, type Spot } from './story.js';
import { makeTerrain } from './terrain.js';
import { writePlanet } from './write-planet.js';
import { BOT, PLAYER, type SavedPlanet, writeSave } from './write-save.js';

const PLANET: SavedPlanet = {
  generator: 'Tessaly',
  centre: [0, 0, 0],
  radius: 30000,
  minRadius: 29100,
  maxRadius: 32400,
  seaRadius: 30000,
};
const FACE_SIZE = 1024;

/** Writes the example's made-up game files into `folder`: `Content` and `Save`. It takes several seconds. */
export function writeExampleWorld(folder: string): void {
  const terrain = makeTerrain(FACE_SIZE, PLANET.radius);
  const ground = coverTerrain(terrain);
  const placed = <T extends { at: Spot }>(thing: T) => {
    const direction = directionAt(...thing.at);
    return { ...thing, position: positionOn(PLANET, direction, ground.height(direction)) };
  };
  writePlanet(join(folder, 'Content'), PLANET, ground);
  writeSave(join(folder, 'Save'), {
    name: 'Between Two Seas',
    planets: [PLANET],
    points: [...travel(PLANET, terrain, PLAYER, PILOT), ...travel(PLANET, terrain, BOT, DRONE), ...PLACES.map(placed)],
    grids: GRIDS.map(placed),
  });
}
