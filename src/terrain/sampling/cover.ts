import type { Rect } from '../../api/geometry.js';
import { FacePoint } from '../../geometry/cube-face.js';
import { cellOf, type Ground, NO_MAP, steepness, valueAt } from '../../world/planet/ground.js';
import type { Alignment, Mesh, Patch } from './mesh.js';
import { aimAt, openCell, pixelsOf, point, texelsUnder } from './texels.js';

/** Verdicts on a value of the material map. `ALWAYS` is also a pixel's full cover. */
const NEVER = 0;
const SOMETIMES = 1;
const ALWAYS = 255;
/** From this many pixels to a texel on, the texels' corners are rounded off. */
const SMOOTH_FROM = 1.4;

/** The most texels to a pixel that `isAbsent` scans. Under a shrunken tile, scanning would cost more than it saves. */
const MOST_SCANNED = 6;

function patchUnder({ face, a, b }: Alignment): Patch {
  const [[leastA, mostA], [leastB, mostB]] = [a, b].map(({ start, step, count }) =>
    [start, start + step * (count - 1)].sort((one, other) => one - other),
  );
  return { face, leastA, mostA, leastB, mostB };
}

/** The columns and rows of the texels in and beside a patch. `right` and `bottom` are the first that lie beyond. */
const texelsAround = ({ leastA, mostA, leastB, mostB }: Patch, size: number) => ({
  left: Math.max(0, cellOf(leastA, size) - 1),
  top: Math.max(0, cellOf(leastB, size) - 1),
  right: Math.min(size, cellOf(mostA, size) + 2),
  bottom: Math.min(size, cellOf(mostB, size) + 2),
});

/** The face coordinate of the middle of a column or row, or of the outermost one. */
const centreOf = (index: number, size: number): number =>
  ((Math.max(0, Math.min(size - 1, index)) + 0.5) * 2) / size - 1;

function fillArea({ x, y, width, height }: Rect, stride: number, into: Uint8Array): void {
  for (let row = y; row < y + height; row++) into.fill(ALWAYS, row * stride + x, row * stride + x + width);
}

function mayPass(verdicts: Uint8Array, samples: Uint8Array, from: number, to: number): boolean {
  let any = NEVER;
  for (let i = from; i < to; i++) any |= verdicts[samples[i] + 1];
  return any !== NEVER;
}

/** Fills one row of pixels. `bounds` holds the least and most squared gradient that passes, by value. Offsets are by pixel. */
function judgeRow(
  verdicts: Uint8Array,
  bounds: Float64Array,
  values: Uint8Array,
  valueOffsets: Int32Array,
  heights: Uint16Array,
  heightOffsets: Int32Array,
  stride: number,
  unit: number,
  into: Uint8Array,
): void {
  for (let x = 0; x < into.length; x++) {
    const value = values[valueOffsets[x]];
    const verdict = verdicts[value + 1];
    if (verdict !== SOMETIMES) into[x] = verdict;
    else {
      const steep = steepness(heights, heightOffsets[x], stride) * unit;
      if (steep >= bounds[value * 2] && steep <= bounds[value * 2 + 1]) into[x] = ALWAYS;
    }
  }
}

/** Finds where the ground's material passes a test. Most values of the map settle that without any rule being tried. */
export class Cover {
  /** Whether ground passes never, sometimes or always, by the map's value plus one. */
  private readonly verdicts = new Uint8Array(257);
  /** Whether each material that a value can give passes, by the value plus one. */
  private readonly passing: boolean[][] = [];

  private readonly texel = new FacePoint();

  constructor(
    private readonly ground: Ground,
    test: (material: string) => boolean,
  ) {
    // Most values have no rules, and so share one list of candidates.
    const judged = new Map<readonly (string | undefined)[], boolean[]>();
    for (let value = NO_MAP; value < 256; value++) {
      const candidates = ground.candidates[value + 1];
      const passing = judged.get(candidates) ?? candidates.map((one) => one !== undefined && Boolean(test(one)));
      judged.set(candidates, passing);
      this.passing.push(passing);
      if (passing.includes(true)) this.verdicts[value + 1] = passing.includes(false) ? SOMETIMES : ALWAYS;
    }
  }

  /** `pixelsPerFace` is the width of a face at this enlargement. */
  fill(mesh: Mesh, pixelsPerFace: number, into: Uint8Array): void {
    const { alignment } = mesh;
    if (!this.verdicts.some(Boolean) || (alignment && this.isAbsent(patchUnder(alignment), into.length))) return;
    const magnification = pixelsPerFace / (this.ground.materials.find(Boolean)?.size ?? pixelsPerFace);
    const isSmooth = magnification >= SMOOTH_FROM;
    if (!isSmooth && alignment && this.fillBySlope(alignment, into)) return;
    const blocks = new Map<number, number>();
    for (const cell of mesh.cells) {
      if (cell.patch && this.isAbsent(cell.patch, mesh.cell ** 2)) continue;
      const throughout = isSmooth && cell.patch ? this.verdictOn(cell.patch) : SOMETIMES;
      if (throughout === ALWAYS) fillArea(pixelsOf(mesh, cell), mesh.rect.width, into);
      if (throughout !== SOMETIMES) continue;
      if (isSmooth) this.fillSmoothly(mesh, openCell(mesh, cell), magnification, blocks, into);
      else this.fillSharply(mesh, openCell(mesh, cell), into);
    }
  }

  /** A quick way for rules that bound only the slope, as those of ice lakes do. False if any rule asks for more. */
  private fillBySlope(alignment: Alignment, into: Uint8Array): boolean {
    const { face } = alignment;
    const [materials, heights] = [this.ground.materials[face], this.ground.heights.planes[face]];
    if (!materials || heights.size < 2) return false;
    const bounds = new Float64Array(512);
    for (let value = 0; value < 256; value++) {
      if (this.verdicts[value + 1] !== SOMETIMES) continue;
      const range = this.passing[value + 1].lastIndexOf(true) === 0 && this.ground.firstSlope(value);
      if (!range) return false;
      bounds.set(range, value * 2);
    }
    const { size } = heights;
    const unit = this.ground.steepnessUnit(size);
    const [inValues, inHeights] = [texelsUnder(alignment, materials), texelsUnder(alignment, heights, size - 1)];
    const width = inValues.across.length;
    for (let y = 0; y < inValues.down.length; y++) {
      const row = into.subarray(y * width, (y + 1) * width);
      const values = inValues.samples.subarray(inValues.down[y]);
      const samples = inHeights.samples.subarray(inHeights.down[y]);
      judgeRow(this.verdicts, bounds, values, inValues.across, samples, inHeights.across, inHeights.stride, unit, row);
    }
    return true;
  }

  /** Whether the texels in and beside a patch all have values that can never pass the test. */
  private isAbsent(patch: Patch, pixels: number): boolean {
    const plane = this.ground.materials[patch.face];
    if (!plane) return false;
    const { left, top, right, bottom } = texelsAround(patch, plane.size);
    if ((right - left) * (bottom - top) > MOST_SCANNED * pixels) return false;
    const { samples, origin, stride } = plane.texels(left, top, right, bottom);
    for (let at = origin + top * stride; at < origin + bottom * stride; at += stride)
      if (mayPass(this.verdicts, samples, at + left, at + right)) return false;
    return true;
  }

  /**
   * Whether all, none or some of the texels in and beside a patch pass. An enlarged cell has far fewer texels than
   * pixels, so this is quicker than a test of each pixel.
   */
  private verdictOn(patch: Patch): number {
    const size = this.ground.materials[patch.face]?.size;
    if (!size) return SOMETIMES;
    const { left, top, right, bottom } = texelsAround(patch, size);
    const first = this.texelPasses(patch.face, left, top, size);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++)
        if (this.texelPasses(patch.face, column, row, size) !== first) return SOMETIMES;
    }
    return first ? ALWAYS : NEVER;
  }

  private texelPasses(face: number, column: number, row: number, size: number): boolean {
    const { texel } = this;
    texel.face = face;
    texel.a = centreOf(column, size);
    texel.b = centreOf(row, size);
    return this.passes(texel, valueAt(this.ground.materials, texel));
  }

  private fillSharply(mesh: Mesh, area: Rect, into: Uint8Array): void {
    for (let y = area.y; y < area.y + area.height; y++) {
      for (let x = area.x; x < area.x + area.width; x++) {
        if (aimAt(mesh, x, y) && this.passes(point, valueAt(this.ground.materials, point)))
          into[y * mesh.rect.width + x] = 255;
      }
    }
  }

  private passes(where: FacePoint, value: number): boolean {
    const verdict = this.verdicts[value + 1];
    return verdict === SOMETIMES ? this.passing[value + 1][this.ground.ruleAt(where, value)] : verdict === ALWAYS;
  }

  /** Judges the 3 × 3 texels around a pixel, and draws the line where a quadratic B-spline over them is one half. */
  private fillSmoothly(
    mesh: Mesh,
    area: Rect,
    magnification: number,
    blocks: Map<number, number>,
    into: Uint8Array,
  ): void {
    let [lastKey, block] = [-1, 0];
    for (let y = area.y; y < area.y + area.height; y++) {
      for (let x = area.x, i = y * mesh.rect.width + x; x < area.x + area.width; x++, i++) {
        if (!aimAt(mesh, x, y)) continue;
        const size = this.ground.materials[point.face]?.size;
        if (!size) {
          into[i] = this.passes(point, NO_MAP) ? 255 : 0;
          continue;
        }
        const column = cellOf(point.a, size);
        const row = cellOf(point.b, size);
        const key = (point.face * 8192 + row) * 8192 + column;
        if (key !== lastKey) {
          block = blocks.get(key) ?? this.judgeBlock(point.face, column, row, size);
          blocks.set(key, block);
          lastKey = key;
        }
        if (block === 0) continue;
        const share =
          block === 511 ? 1 : spline(block, ((point.a + 1) / 2) * size - column, ((point.b + 1) / 2) * size - row);
        into[i] = 255 * Math.max(0, Math.min(1, 0.5 + (share - 0.5) * magnification * 1.2));
      }
    }
  }

  /** Gives a bit for each of the 3 × 3 texels around one, set where it passes. */
  private judgeBlock(face: number, column: number, row: number, size: number): number {
    let block = 0;
    for (let bit = 0; bit < 9; bit++)
      if (this.texelPasses(face, column + (bit % 3) - 1, row + Math.floor(bit / 3) - 1, size)) block |= 1 << bit;
    return block;
  }
}

function spline(block: number, u: number, v: number): number {
  const blend = (p: number, q: number, r: number, t: number): number =>
    q + ((p - q) * (1 - t) * (1 - t) + (r - q) * t * t) / 2;
  const row = (bits: number): number => blend(bits & 1, (bits >> 1) & 1, (bits >> 2) & 1, u);
  return blend(row(block), row(block >> 3), row(block >> 6), v);
}
