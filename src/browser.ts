// What 'semap/plugin' stands for in code that is bundled for a browser: the part of the public API that needs no Node.
export type * from './api/figures.js';
export type * from './api/geometry.js';
export type * from './api/scene.js';
export type * from './api/shapes.js';
export { fromCube, toCube } from './geometry/cube-face.js';
export { toCoordinates, toDirection } from './geometry/sphere.js';
export { formatLength } from './layout/text/length.js';
