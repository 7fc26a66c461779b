import { drawn } from '../../support/maps.js';
import { GLOBE } from '../../support/world.js';

export const [WIDTH, HEIGHT] = [640, 360];
/** Metres of ground in a degree. */
export const DEGREE = (GLOBE.radius * Math.PI) / 180;

/** Places on a ring of `degrees` around a spot, named `Name 0`, `Name 1` and so on. */
export const ring = (name, count, [latitude, longitude], degrees = 2) =>
  Array.from({ length: count }, (_, i) => {
    const turn = (2 * Math.PI * i) / count;
    const east = (degrees * Math.sin(turn)) / Math.cos((latitude * Math.PI) / 180);
    return { name: `${name} ${i}`, at: [latitude + degrees * Math.cos(turn), longitude + east] };
  });

/** Builds a small map as `init` sets it up, on flat ground. */
export async function firstMap(options, config = {}, sheets = ['all']) {
  const crop = { mode: 'fit', size: [WIDTH, HEIGHT], padding: 16, maxZoom: 256 };
  const usual = { projection: 'local', crop, layers: ['shade', 'paths', 'places'], outputs: ['tilemap', 'data'] };
  const project = await drawn({ height: () => 0, ...options, config: { ...usual, ...config } }, sheets);
  const data = JSON.parse(project.text('map.json'));
  const find = (name) => [...data.markers, ...data.grids, ...data.players].find((one) => one.name === name);
  return { ...project, data, find, words: data.labels.map(({ text }) => text) };
}

export const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
