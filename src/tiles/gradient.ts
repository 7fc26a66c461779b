import { cross, dot, length, subtract, unit } from '../geometry/vector.js';
import type { Mesh } from './mesh.js';

/** Pixels. */
const NUDGE = 0.01;

/**
 * For each node, the radians of ground that a step right and a step down cover, in a square frame on the ground:
 * right·1, right·2, down·1, down·2. Where the map shears, the frame cannot follow both of the image's axes. It follows
 * the one along the nearest edge of the pane, which the pane next door shares, so the light does not jump at a seam.
 */
function groundSteps(mesh: Mesh, fallback: number): Float64Array {
  const { nodes, columns, cell, pane, rect, lens } = mesh;
  const steps = new Float64Array(nodes.length * 4);
  const toEdge = (at: number, from: number, size: number): number =>
    Math.max(1e-6, Math.min(at / lens.zoom - from, from + size - at / lens.zoom));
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
    const turn = (Math.atan2(q, r) * toTop) / (toSide + toTop);
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    steps[i * 4] = p * cos;
    steps[i * 4 + 1] = p * sin;
    steps[i * 4 + 2] = q * cos - r * sin;
    steps[i * 4 + 3] = q * sin + r * cos;
  }
  return steps;
}

/** Horn's gradient, over true ground distance. */
export function gradient(
  mesh: Mesh,
  h: Float32Array,
  datum: number,
  metresPerPixel: number,
  riseX: Float32Array,
  riseY: Float32Array,
): void {
  const steps = groundSteps(mesh, metresPerPixel / datum);
  const line = new Float64Array(mesh.columns * 4);
  for (let y = 1; y < mesh.height - 1; y++) {
    const first = Math.floor(y / mesh.cell) * line.length;
    const t = (y % mesh.cell) / mesh.cell;
    for (let i = 0; i < line.length; i++)
      line[i] = steps[first + i] + (steps[first + line.length + i] - steps[first + i]) * t;
    gradientRow(h, y, mesh.width, mesh.cell, line, datum, riseX, riseY);
  }
}

function gradientRow(
  h: Float32Array,
  y: number,
  width: number,
  cell: number,
  line: Float64Array,
  datum: number,
  riseX: Float32Array,
  riseY: Float32Array,
): void {
  const row = y * width;
  const out = (y - 1) * (width - 2) - 1;
  // Each column of three gives a weighted sum and a difference, which serve three pixels.
  let sumLeft = h[row - width] + 2 * h[row] + h[row + width];
  let dropLeft = h[row + width] - h[row - width];
  let sumHere = h[row - width + 1] + 2 * h[row + 1] + h[row + width + 1];
  let dropHere = h[row + width + 1] - h[row - width + 1];
  for (let node = 0, left = 0; left < width - 1; node += 4, left += cell) {
    const da = (line[node + 4] - line[node]) / cell;
    const db = (line[node + 5] - line[node + 1]) / cell;
    const dc = (line[node + 6] - line[node + 2]) / cell;
    const dd = (line[node + 7] - line[node + 3]) / cell;
    const skip = left === 0 ? 1 : 0;
    let a = line[node] + da * skip;
    let b = line[node + 1] + db * skip;
    let c = line[node + 2] + dc * skip;
    let d = line[node + 3] + dd * skip;
    const end = Math.min(left + cell, width - 1);
    for (let x = left + skip; x < end; x++, a += da, b += db, c += dc, d += dd) {
      const above = h[row - width + x + 1];
      const below = h[row + width + x + 1];
      const sumRight = above + 2 * h[row + x + 1] + below;
      const gx = sumRight - sumLeft;
      const gy = dropLeft + 2 * dropHere + below - above;
      const scale = 0.125 / ((a * d - b * c) * (datum + h[row + x]) + 1e-30);
      riseX[out + x] = (gx * d - gy * b) * scale;
      riseY[out + x] = (gy * a - gx * c) * scale;
      sumLeft = sumHere;
      sumHere = sumRight;
      dropLeft = dropHere;
      dropHere = below - above;
    }
  }
}
