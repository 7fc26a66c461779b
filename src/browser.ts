// What 'semap/plugin' stands for in the site's pages: the part of the public API that needs no Node, and geometry.
export { SemapError } from './api/errors.js';
export type * from './api/figures.js';
export type * from './api/geometry.js';
export type * from './api/label.js';
export type * from './api/scene.js';
export type * from './api/shapes.js';
export type * from './api/tile.js';
export { FacePoint, fromCube, toCube } from './geometry/cube-face.js';
export { advance, compass, DEGREE, middleOf, toCoordinates, toDirection } from './geometry/sphere.js';
export { angleBetween, combine, cross, dot, length, subtract, unit } from './geometry/vector.js';
export { formatLength } from './layout/text/length.js';
