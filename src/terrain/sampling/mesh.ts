import type { Rect, Vec3 } from '../../api/geometry.js';
import type { Pane } from '../../api/projection.js';
import { FACES, FacePoint, fromCube } from '../../geometry/cube-face.js';
import { angleBetween, combine, dot, subtract } from '../../geometry/vector.js';
import type { ZoomedProjection } from '../../geometry/zoomed-projection.js';
import { scratch } from './scratch.js';

/** How far, in pixels, an interpolated direction may be from the projection's own. */
const TOLERANCE = 0.04;

/** A face coordinate that changes evenly along one axis of the bordered tile. */
export interface Axis {
  start: number;
  step: number;
  count: number;
}

/** A tile whose rows and columns are a face's. When `swapped`, `a` runs down the tile and `b` across. */
export interface Alignment {
  face: number;
  a: Axis;
  b: Axis;
  swapped: boolean;
}

/** Part of a face. */
export interface Patch {
  face: number;
  leastA: number;
  mostA: number;
  leastB: number;
  mostB: number;
}

/** The pixels of the bordered tile between four nodes. */
export interface MeshCell {
  left: number;
  top: number;
  across: number;
  down: number;
  /** The nodes, in reading order, if directions may be interpolated between them. */
  corners: Vec3[] | undefined;
  /** The part of a face that holds the cell, if it has corners and they all lie on that face. */
  patch: Patch | undefined;
}

const { directions } = scratch;
const point = new FacePoint();

/**
 * Where a tile's pixels lie on the planet, a border of one pixel included. The projection is asked only at the nodes
 * of a coarse mesh, except in cells where that would not be accurate.
 */
export class Mesh {
  /** In pixels, with the border. */
  readonly width: number;
  readonly height: number;
  /** Pixels between nodes. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  readonly nodes: (Vec3 | undefined)[] = [];
  readonly alignment: Alignment | undefined;
  private cut?: MeshCell[];
  private readonly filled = new Set<MeshCell>();

  constructor(
    readonly zoomed: ZoomedProjection,
    readonly pane: Pane,
    readonly rect: Rect,
  ) {
    this.width = rect.width + 2;
    this.height = rect.height + 2;
    // The larger the map, the less it bends from node to node.
    this.cell = 2 ** Math.max(1, Math.min(zoomed.zoom > 2 ? 5 : 4, Math.floor(Math.log2(zoomed.whole.width / 256))));
    this.columns = Math.floor((this.width - 1) / this.cell) + 2;
    this.rows = Math.floor((this.height - 1) / this.cell) + 2;
    for (let row = 0; row < this.rows; row++) {
      for (let column = 0; column < this.columns; column++)
        this.nodes.push(this.at(column * this.cell, row * this.cell));
    }
    this.alignment = this.align();
  }

  /** The direction of the centre of a pixel of the bordered tile. */
  at(x: number, y: number): Vec3 | undefined {
    return this.zoomed.inverse(this.rect.x + x - 0.5, this.rect.y + y - 0.5, this.pane);
  }

  get cells(): MeshCell[] {
    if (!this.cut) {
      this.cut = [];
      for (let row = 0; row < this.rows - 1; row++) {
        for (let column = 0; column < this.columns - 1; column++) this.cut.push(this.cellAt(column, row));
      }
    }
    return this.cut;
  }

  /** x, y, z for each pixel, of any length; NaN off the planet. Only cells that were passed here are filled in. */
  directionsIn(cell: MeshCell): Float64Array {
    if (this.filled.has(cell)) return directions;
    this.filled.add(cell);
    const { left, top, across, down, corners } = cell;
    if (corners) for (let axis = 0; axis < 3; axis++) interpolate(cell, corners, axis, this);
    else {
      for (let y = top; y < top + down; y++) {
        for (let x = left; x < left + across; x++)
          directions.set(this.at(x, y) ?? [NaN, NaN, NaN], (y * this.width + x) * 3);
      }
    }
    return directions;
  }

  private cellAt(column: number, row: number): MeshCell {
    const { cell, nodes, columns } = this;
    const [left, top] = [column * cell, row * cell];
    const first = row * columns + column;
    const [p, q, r, s] = [nodes[first], nodes[first + 1], nodes[first + columns], nodes[first + columns + 1]];
    const middle = this.at(left + cell / 2, top + cell / 2);
    let corners: Vec3[] | undefined;
    if (p && q && r && s && middle) {
      const error = angleBetween(middle, combine(combine(p, 1, q, 1), 1, combine(r, 1, s, 1), 1));
      if (error < (TOLERANCE * Math.max(angleBetween(p, q), angleBetween(p, r))) / cell) corners = [p, q, r, s];
    }
    const [across, down] = [Math.min(cell, this.width - left), Math.min(cell, this.height - top)];
    return { left, top, across, down, corners, patch: corners && patchOf(corners) };
  }

  private align(): Alignment | undefined {
    const centre = this.at(this.width / 2 - 0.5, this.height / 2 - 0.5);
    if (!centre || this.nodes.includes(undefined)) return undefined;
    const { face } = point.aim(...centre);
    const normal = fromCube({ face: FACES[face], a: 0, b: 0 });
    const fit = (a: number, b: number): { axis: Axis; down: boolean } | undefined => {
      const along = subtract(fromCube({ face: FACES[face], a, b }), normal);
      const values = (this.nodes as Vec3[]).map((node) => dot(node, along) / dot(node, normal));
      const down = Math.abs(values[this.columns] - values[0]) > Math.abs(values[1] - values[0]);
      const [start, count] = [values[0], down ? this.height : this.width];
      const step = (values[values.length - 1] - start) / (((down ? this.rows : this.columns) - 1) * this.cell);
      const even = values.every((value, i) => {
        const pixel = (down ? Math.floor(i / this.columns) : i % this.columns) * this.cell;
        return Math.abs(start + pixel * step - value) < 1e-9;
      });
      const onFace = Math.abs(start + step) <= 1 && Math.abs(start + (count - 2) * step) <= 1;
      return even && onFace ? { axis: { start, step, count }, down } : undefined;
    };
    const a = fit(1, 0);
    const b = a && fit(0, 1);
    return a && b && a.down !== b.down ? { face, a: a.axis, b: b.axis, swapped: a.down } : undefined;
  }
}

function patchOf(corners: readonly Vec3[]): Patch | undefined {
  const patch = { face: -1, leastA: Infinity, mostA: -Infinity, leastB: Infinity, mostB: -Infinity };
  for (const corner of corners) {
    const { face, a, b } = point.aim(corner[0], corner[1], corner[2]);
    if (patch.face >= 0 && patch.face !== face) return undefined;
    patch.face = face;
    patch.leastA = Math.min(patch.leastA, a);
    patch.mostA = Math.max(patch.mostA, a);
    patch.leastB = Math.min(patch.leastB, b);
    patch.mostB = Math.max(patch.mostB, b);
  }
  return patch;
}

/** Fills one component over a cell from its four corners. */
function interpolate(
  { left, top, across, down }: MeshCell,
  corners: Vec3[],
  axis: number,
  { cell, width }: Mesh,
): void {
  const [p, q, r, s] = [corners[0][axis], corners[1][axis], corners[2][axis], corners[3][axis]];
  for (let y = 0; y < down; y++) {
    const start = p + ((r - p) * y) / cell;
    const step = (q + ((s - q) * y) / cell - start) / cell;
    for (let x = 0, at = ((top + y) * width + left) * 3 + axis; x < across; x++, at += 3)
      directions[at] = start + step * x;
  }
}
