import type { Pin } from './geometry.js';
import type { ShapeBase } from './shapes.js';

/** Rows and columns, pinned to a corner or an edge of the image. */
export interface PanelShape extends ShapeBase {
  type: 'panel';
  pin: Pin;
}
