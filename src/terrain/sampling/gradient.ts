import { TILE } from '../../geometry/tile-grid.js';
import { cross, dot, length, subtract, unit } from '../../geometry/vector.js';
import type { Mesh } from './mesh.js';
import { scratch, tileCode } from './scratch.js';

/** Pixels. The step by which the projection's stretch at a node is measured. */
const NUDGE = 0.01;

/**
 * For each node, the radians of ground that a step right and a step down cover, in a square frame on the ground:
 * right·1, right·2, down·1, down·2. Where the map shears, the frame cannot follow both of the image's axes. It follows
 * the one along the nearest edge of the pane, which the pane next door shares, so the light does not jump at a seam.
 */
function groundSteps(mesh: Mesh, fallback: number): Float32Array {
  const { nodes, columns, cell, pane, rect, zoomed } = mesh;
  const steps = scratch.nodes.fill(0, 0, nodes.length * 4);
  const toEdge = (at: number, from: number, size: number): number =>
    Math.max(1e-6, Math.min(at / zoomed.zoom - from, from + size - at / zoomed.zoom));
  for (let i = 0; i < nodes.length; i++) {
    const x = (i % columns) * cell;
    const y = Math.floor(i / columns) * cell;
    const node = nodes[i];
    const beside = mesh.at(x + NUDGE, y);
    const below = mesh.at(x, y + NUDGE);
    if (!node || !beside || !below) {
      steps[i * 4] = steps[i * 4 + 3] = fallback;
      continue;
    }
    const here = unit(node);
    const right = subtract(unit(beside), here);
    const down = subtract(unit(below), here);
    const size = length(right) || 1e-20;
    const p = size / NUDGE;
    const q = dot(right, down) / size / NUDGE;
    const r = length(cross(right, down)) / size / NUDGE;
    const toSide = toEdge(rect.x + x - 0.5, pane.x, pane.width);
    const toTop = toEdge(rect.y + y - 0.5, pane.y, pane.height);
    const turn = (Math.atan2(q, r) * toTop * toTop) / (toSide * toSide + toTop * toTop);
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    steps[i * 4] = p * cos;
    steps[i * 4 + 1] = p * sin;
    steps[i * 4 + 2] = q * cos - r * sin;
    steps[i * 4 + 3] = q * sin + r * cos;
  }
  return steps;
}

/** Horn's gradient over true ground distance, from a bordered tile's elevations into `scratch.riseX` and `scratch.riseY`. */
export function gradient(mesh: Mesh, bordered: Float32Array, datum: number, metresPerPixel: number): void {
  const { spreadNodes, gradientRow } = tileCode.run;
  const { cell, columns } = mesh;
  const { width, height } = mesh.rect;
  const { riseX, riseY, spread } = scratch;
  const steps = groundSteps(mesh, metresPerPixel / datum).byteOffset;
  // Two rows of nodes are spread out at a time, and take turns.
  const slot = (row: number): number => spread.byteOffset + (row & 1) * TILE * 16;
  spreadNodes(steps, cell, width, TILE, slot(0));
  for (let y = 1; y <= height; y++) {
    const row = Math.floor(y / cell);
    if (y === 1 || y % cell === 0) spreadNodes(steps + (row + 1) * columns * 16, cell, width, TILE, slot(row + 1));
    const heights = bordered.byteOffset + (y * mesh.width + 1) * 4;
    const out = (y - 1) * width * 4;
    gradientRow(
      heights,
      width,
      slot(row),
      slot(row + 1),
      TILE,
      (y % cell) / cell,
      datum,
      riseX.byteOffset + out,
      riseY.byteOffset + out,
    );
  }
}
