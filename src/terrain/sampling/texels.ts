import type { Rect } from '../../api/geometry.js';
import { FacePoint } from '../../geometry/cube-face.js';
import { type BytePlanes, cellOf, NO_MAP, valueAt } from '../../world/planet/ground.js';
import type { Plane } from '../../world/planet/plane.js';
import type { Alignment, Mesh, MeshCell } from './mesh.js';
import { scratch } from './scratch.js';

/** The sample under pixel x, y is `samples[across[x] + down[y]]`. */
interface TexelsUnder<Samples> {
  samples: Samples;
  stride: number;
  across: Int32Array;
  down: Int32Array;
}

export const point = new FacePoint();

/** Prepares a cell for `aimAt`, and gives its pixels. */
export function openCell(mesh: Mesh, cell: MeshCell): Rect {
  if (!mesh.alignment) mesh.directionsIn(cell);
  return pixelsOf(mesh, cell);
}

/** A cell's pixels, counted without the tile's border. */
export function pixelsOf(mesh: Mesh, cell: MeshCell): Rect {
  const [x, y] = [Math.max(0, cell.left - 1), Math.max(0, cell.top - 1)];
  const right = Math.min(mesh.rect.width, cell.left + cell.across - 1);
  return { x, y, width: right - x, height: Math.min(mesh.rect.height, cell.top + cell.down - 1) - y };
}

/** Aims `point` at a pixel, counted without the tile's border. False off the planet. */
export function aimAt(mesh: Mesh, x: number, y: number): boolean {
  const { alignment } = mesh;
  if (alignment) {
    const { a, b, swapped } = alignment;
    point.face = alignment.face;
    point.a = a.start + a.step * ((swapped ? y : x) + 1);
    point.b = b.start + b.step * ((swapped ? x : y) + 1);
    return true;
  }
  const d = scratch.directions;
  const at = ((y + 1) * mesh.width + x + 1) * 3;
  return !Number.isNaN(point.aim(d[at], d[at + 1], d[at + 2]).a);
}

/** The texels under an aligned tile, and one more to their right and below. `cells` is how many span the face. */
export function texelsUnder<Samples extends Uint8Array | Uint16Array>(
  { a, b, swapped }: Alignment,
  plane: Plane<Samples>,
  cells = plane.size,
): TexelsUnder<Samples> {
  const [columns, rows] = [a, b].map(({ start, step, count }) => {
    const indexes = new Int32Array(count - 2);
    for (let i = 0; i < indexes.length; i++) indexes[i] = cellOf(start + step * (i + 1), cells);
    return indexes;
  });
  const [[left, right], [top, bottom]] = [columns, rows].map((indexes) =>
    [indexes[0], indexes[indexes.length - 1]].sort((one, other) => one - other),
  );
  const { samples, origin, stride } = plane.texels(left, top, right + 2, bottom + 2);
  for (let i = 0; i < rows.length; i++) rows[i] = origin + rows[i] * stride + left;
  for (let i = 0; i < columns.length; i++) columns[i] -= left;
  return { samples, stride, across: swapped ? rows : columns, down: swapped ? columns : rows };
}

/** The value of a material map's channel under each pixel. */
export function lookUp(planes: BytePlanes, mesh: Mesh, into: Int16Array): void {
  const { width, height } = mesh.rect;
  const { alignment } = mesh;
  if (!alignment) {
    for (const cell of mesh.cells) mesh.directionsIn(cell);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) into[i] = aimAt(mesh, x, y) ? valueAt(planes, point) : NO_MAP;
    }
    return;
  }
  const plane = planes[alignment.face];
  if (!plane) {
    into.fill(NO_MAP);
    return;
  }
  const { samples, across, down } = texelsUnder(alignment, plane);
  for (let y = 0; y < height; y++) gatherRow(samples, down[y], across, into, y * width);
}

function gatherRow(samples: Uint8Array, first: number, offsets: Int32Array, into: Int16Array, at: number): void {
  for (let x = 0; x < offsets.length; x++) into[at + x] = samples[first + offsets[x]];
}
