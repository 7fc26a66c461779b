import type { Point, Rect, Vec3 } from '../api/geometry.js';
import type { Pane, Projection } from '../api/projection.js';
import { enlarge, intersect } from './rect.js';

/** A pane and where it lies when enlarged. */
export interface EnlargedPane {
  pane: Pane;
  rect: Rect;
}

/** A projection whose map is enlarged `zoom` times. Its points are pixels of the enlarged map. */
export class ZoomedProjection {
  readonly whole: Rect;
  readonly panes: EnlargedPane[];

  constructor(
    readonly projection: Projection,
    readonly zoom: number,
  ) {
    const map = { x: 0, y: 0, width: projection.width, height: projection.height };
    this.whole = enlarge(map, zoom);
    this.panes = (projection.panes ?? [{ name: 'map', ...map }]).map((pane) => ({ pane, rect: enlarge(pane, zoom) }));
  }

  forward(direction: Vec3): Point | undefined {
    const point = this.projection.forward(direction);
    if (!point || !Number.isFinite(point.x + point.y)) return undefined;
    return this.zoom === 1 ? point : { x: point.x * this.zoom, y: point.y * this.zoom };
  }

  inverse(x: number, y: number, pane?: Pane): Vec3 | undefined {
    const direction = this.projection.inverse({ x: x / this.zoom, y: y / this.zoom }, pane);
    return direction && Number.isFinite(direction[0] + direction[1] + direction[2]) ? direction : undefined;
  }

  /** The parts of a rectangle that have terrain. */
  pieces(area: Rect): EnlargedPane[] {
    return this.panes.flatMap(({ pane, rect }) => {
      const shared = intersect(rect, area);
      return shared ? [{ pane, rect: shared }] : [];
    });
  }
}
