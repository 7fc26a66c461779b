import { join } from 'node:path';
import { directionAt, positionOn } from '../src/apps/example/globe.js';
import { coverTerrain } from '../src/apps/example/ground.js';
import { markerName } from '../src/apps/example/journey.js';
import { seededRandom } from '../src/apps/example/random.js';
import { makeTerrain } from '../src/apps/example/terrain.js';
import { writePlanet } from '../src/apps/example/write-planet.js';
import { writeSave } from '../src/apps/example/write-save.js';

const GLOBE = { generator: 'EarthLike', centre: [0, 0, 0], radius: 60000, minRadius: 59400, maxRadius: 67200 } as const;
/** 16 km. */
const DEGREES_PER_PART = 15.3;
const BLOCKS_PER_MEGABYTE = 5050;

/** A world with the standard world's dimensions, on the example's terrain. */
export function writeBenchWorld(
  folder: string,
  { size = 2048, parts = 24, markers = 400, 'sector-mb': megabytes = 30 },
) {
  const ground = coverTerrain(makeTerrain(1024, GLOBE.radius));
  const height: typeof ground.height = (direction) => 1100 + 2 * ground.height(direction);
  const onGround = (latitude: number, longitude: number) => {
    const direction = directionAt(latitude, longitude);
    return positionOn(GLOBE, direction, height(direction));
  };
  writePlanet(join(folder, 'Content'), GLOBE, { ...ground, size, height });

  const random = seededRandom(1);
  let [latitude, longitude, heading] = [10, 0, 0];
  const points = Array.from({ length: parts * markers }, (_, index) => {
    heading = 0.97 * heading + 0.6 * (random() - 0.5) - latitude / 20000;
    latitude += (Math.sin(heading) * DEGREES_PER_PART) / markers;
    longitude += (Math.cos(heading) * DEGREES_PER_PART) / markers;
    const part = `P${String(1 + Math.floor(index / markers)).padStart(2, '0')}`;
    const name = markerName(part, Math.floor(((index % markers) * 3600) / markers));
    const position = onGround(latitude, longitude);
    return index % 32 ? { name, position } : { name: `${name}%`, position, description: `^> Stop ${index / 32}` };
  });
  const grids = Array.from({ length: megabytes }, (_, index) => ({
    name: `Station ${index}`,
    position: onGround(random() * 120 - 60, random() * 360),
    isStatic: true,
    blocks: BLOCKS_PER_MEGABYTE,
  }));
  writeSave(join(folder, 'Save'), { name: 'Benchmark', planets: [GLOBE], points, grids });
}
