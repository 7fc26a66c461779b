// AssemblyScript. Resampling and slopes, four pixels at a time. Counts are of values, and arrays are addresses.

/** Weighs the differences from the second of four values, so that level ground stays exactly level in single precision. */
function weigh(p: v128, q: v128, r: v128, s: v128, w0: v128, w2: v128, w3: v128): v128 {
  const change = f32x4.add(f32x4.mul(f32x4.sub(p, q), w0), f32x4.mul(f32x4.sub(r, q), w2));
  return f32x4.add(q, f32x4.add(change, f32x4.mul(f32x4.sub(s, q), w3)));
}

function fourSamples(at: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_u(at));
}

/** Interpolates down four columns of 16-bit samples, whose rows are `pitch` bytes apart. */
function columnsAt(at: usize, pitch: usize, w0: v128, w2: v128, w3: v128): v128 {
  const lower = at + 2 * pitch;
  return weigh(fourSamples(at), fourSamples(at + pitch), fourSamples(lower), fourSamples(lower + pitch), w0, w2, w3);
}

/** Interpolates down four rows of 16-bit samples. */
export function filterDown(from: usize, stride: usize, count: usize, w0: f32, w2: f32, w3: f32, to: usize): void {
  for (let i: usize = 0; i < count; i += 4)
    v128.store(
      to + (i << 2),
      columnsAt(from + (i << 1), stride << 1, f32x4.splat(w0), f32x4.splat(w2), f32x4.splat(w3)),
    );
}

/** The same along a row, from samples to metres. Results lie `stride` values apart. */
export function filterAlong(
  line: usize,
  firsts: usize,
  weights: usize,
  count: usize,
  base: f32,
  step: f32,
  to: usize,
  stride: usize,
): void {
  for (let i: usize = 0; i < count; i++, to += stride << 2) {
    const at = line + (load<usize>(firsts + (i << 2)) << 2);
    const q = v128.load32_splat(at, 4);
    const terms = f32x4.mul(f32x4.sub(v128.load(at), q), v128.load(weights + (i << 4)));
    const change = f32x4.extract_lane(terms, 0) + f32x4.extract_lane(terms, 2) + f32x4.extract_lane(terms, 3);
    store<f32>(to, base + step * (f32x4.extract_lane(q, 0) + change));
  }
}

function mix(from: v128, to: v128, share: f32): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), f32x4.splat(share)));
}

/** The weight of one of a spline's four texels, at four fractions. `spline` is sixteen coefficients, as in spline.ts. */
function weightAt(spline: usize, texel: usize, t: v128): v128 {
  const at = spline + (texel << 2);
  const cubic = f32x4.add(f32x4.mul(v128.load32_splat(at), t), v128.load32_splat(at, 16));
  return f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(cubic, t), v128.load32_splat(at, 32)), t), v128.load32_splat(at, 48));
}

// Each of these copies one lane into all four.

function first(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
}

function second(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 1, 1, 1);
}

function third(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

function fourth(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 3, 3, 3, 3);
}

/** Interpolates a row of pixels, four at a time. `start` and `right` are as `where` is for `linearAt`. */
function cubicRow(
  spline: usize,
  block: usize,
  pitch: usize,
  start: v128,
  right: v128,
  across: i32,
  base: f32,
  step: f32,
  to: usize,
): void {
  const last = f32x4.splat(<f32>(across - 1));
  const corner = block - pitch - 2;
  let xs = f32x4(0, 1, 2, 3);
  for (let x = 0; x < across; x += 4, to += 16, xs = f32x4.add(xs, f32x4.splat(4))) {
    const inside = f32x4.pmin(xs, last);
    const depth = f32x4.add(third(start), f32x4.mul(third(right), inside));
    const u = f32x4.div(f32x4.add(first(start), f32x4.mul(first(right), inside)), depth);
    const v = f32x4.div(f32x4.add(second(start), f32x4.mul(second(right), inside)), depth);
    const column = f32x4.floor(u);
    const row = f32x4.floor(v);
    // Adding 2²³ leaves a whole number in the low bits.
    const offset = f32x4.add(f32x4.mul(row, f32x4.splat(<f32>pitch)), f32x4.add(column, column));
    const at = v128.and(f32x4.add(offset, f32x4.splat(8388608)), i32x4.splat(0x7fffff));
    const down = f32x4.sub(v, row);
    const w0 = inline.always(weightAt(spline, 0, down));
    const w2 = inline.always(weightAt(spline, 2, down));
    const w3 = inline.always(weightAt(spline, 3, down));
    const a = inline.always(columnsAt(corner + i32x4.extract_lane(at, 0), pitch, first(w0), first(w2), first(w3)));
    const b = inline.always(columnsAt(corner + i32x4.extract_lane(at, 1), pitch, second(w0), second(w2), second(w3)));
    const c = inline.always(columnsAt(corner + i32x4.extract_lane(at, 2), pitch, third(w0), third(w2), third(w3)));
    const d = inline.always(columnsAt(corner + i32x4.extract_lane(at, 3), pitch, fourth(w0), fourth(w2), fourth(w3)));
    // Each of these holds one pixel's four columns. They are transposed, to hold one column of each pixel.
    const leftOfAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const leftOfCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const rightOfAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const rightOfCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const along = f32x4.sub(u, column);
    const samples = inline.always(
      weigh(
        v128.shuffle<f32>(leftOfAB, leftOfCD, 0, 1, 4, 5),
        v128.shuffle<f32>(leftOfAB, leftOfCD, 2, 3, 6, 7),
        v128.shuffle<f32>(rightOfAB, rightOfCD, 0, 1, 4, 5),
        v128.shuffle<f32>(rightOfAB, rightOfCD, 2, 3, 6, 7),
        weightAt(spline, 0, along),
        weightAt(spline, 2, along),
        weightAt(spline, 3, along),
      ),
    );
    const metres = f32x4.add(f32x4.splat(base), f32x4.mul(f32x4.splat(step), samples));
    v128.store(to, x + 4 <= across ? metres : v128.bitselect(metres, v128.load(to), f32x4.le(xs, last)));
  }
}

/** The bilinear sample at one point. `where` is a column and a row, both times the depth that follows them. */
function linearAt(block: usize, pitch: usize, where: v128): f64 {
  const exact = f32x4.div(where, third(where));
  const whole = i32x4.trunc_sat_f32x4_s(exact);
  const t = f32x4.sub(exact, f32x4.convert_i32x4_s(whole));
  const at = block + i32x4.extract_lane(whole, 1) * pitch + (i32x4.extract_lane(whole, 0) << 1);
  const upper = f32x4.convert_i32x4_s(v128.load16x4_u(at));
  const pair = mix(upper, f32x4.convert_i32x4_s(v128.load16x4_u(at + pitch)), f32x4.extract_lane(t, 1));
  const left = f32x4.extract_lane(pair, 0);
  return left + (f32x4.extract_lane(pair, 1) - left) * f32x4.extract_lane(t, 0);
}

/**
 * The elevations in a cell of the mesh, from a block of samples that is `span` wide and the cell's four `corners`.
 * With one point to a pixel they are bicubic; with more, the mean of `points` × `points` bilinear ones.
 */
export function resampleCell(
  spline: usize,
  block: usize,
  span: usize,
  corners: usize,
  cell: f32,
  across: i32,
  down: i32,
  points: i32,
  base: f32,
  step: f32,
  to: usize,
  stride: i32,
): void {
  const pitch = span << 1;
  const perPixel = f32x4.splat(1 / cell);
  const leftEdge = f32x4.mul(f32x4.sub(v128.load(corners, 32), v128.load(corners)), perPixel);
  const perPoint = <f32>1 / <f32>points;
  for (let y = 0; y < down; y++) {
    const start = between(corners, corners + 32, <f32>y / cell);
    const end = between(corners + 16, corners + 48, <f32>y / cell);
    const right = f32x4.mul(f32x4.sub(end, start), perPixel);
    if (points === 1) {
      cubicRow(spline, block, pitch, start, right, across, base, step, to + ((y * stride) << 2));
      continue;
    }
    for (let x = 0; x < across; x++) {
      const where = f32x4.add(start, f32x4.mul(right, f32x4.splat(<f32>x)));
      let sum: f64 = 0;
      for (let t: f32 = perPoint / 2 - 0.5; t < 0.5; t += perPoint) {
        const row = f32x4.add(where, f32x4.mul(leftEdge, f32x4.splat(t)));
        for (let s: f32 = perPoint / 2 - 0.5; s < 0.5; s += perPoint)
          sum += inline.always(linearAt(block, pitch, f32x4.add(row, f32x4.mul(right, f32x4.splat(s)))));
      }
      store<f32>(to + ((y * stride + x) << 2), base + step * <f32>(sum / (points * points)));
    }
  }
}

/** Spreads a row of nodes, each with four values, over the pixels between them: four arrays, `pitch` values apart. */
export function spreadNodes(nodes: usize, cell: usize, width: usize, pitch: usize, to: usize): void {
  const share = <f32>1 / <f32>cell;
  const shift = ctz(cell);
  for (let x: usize = 1; x <= width; x++, to += 4) {
    const node = nodes + ((x >> shift) << 4);
    const values = between(node, node + 16, <f32>(x & (cell - 1)) * share);
    v128.store32_lane(to, values, 0);
    v128.store32_lane(to + (pitch << 2), values, 1);
    v128.store32_lane(to + (pitch << 3), values, 2);
    v128.store32_lane(to + pitch * 12, values, 3);
  }
}

function between(from: usize, to: usize, share: f32): v128 {
  return mix(v128.load(from), v128.load(to), share);
}

/** One row of Horn's gradient. `heights` is its first value in the bordered tile; `upper` and `lower` are spread nodes. */
export function gradientRow(
  heights: usize,
  width: usize,
  upper: usize,
  lower: usize,
  pitch: usize,
  share: f32,
  datum: f32,
  riseX: usize,
  riseY: usize,
): void {
  const stride = (width + 2) << 2;
  for (let at: usize = 0; at < width << 2; at += 16) {
    const here = heights + at;
    const falling = f32x4.sub(v128.load(here + stride + 4), v128.load(here - stride - 4));
    const rising = f32x4.sub(v128.load(here - stride + 4), v128.load(here + stride - 4));
    const across = f32x4.sub(v128.load(here + 4), v128.load(here - 4));
    const down = f32x4.sub(v128.load(here + stride), v128.load(here - stride));
    const gx = f32x4.add(f32x4.add(falling, rising), f32x4.add(across, across));
    const gy = f32x4.add(f32x4.sub(falling, rising), f32x4.add(down, down));
    const a = between(upper + at, lower + at, share);
    const b = between(upper + at + (pitch << 2), lower + at + (pitch << 2), share);
    const c = between(upper + at + (pitch << 3), lower + at + (pitch << 3), share);
    const d = between(upper + at + pitch * 12, lower + at + pitch * 12, share);
    const area = f32x4.mul(f32x4.sub(f32x4.mul(a, d), f32x4.mul(b, c)), f32x4.add(f32x4.splat(datum), v128.load(here)));
    const scale = f32x4.div(f32x4.splat(0.125), f32x4.add(area, f32x4.splat(1e-25)));
    v128.store(riseX + at, f32x4.mul(f32x4.sub(f32x4.mul(gx, d), f32x4.mul(gy, b)), scale));
    v128.store(riseY + at, f32x4.mul(f32x4.sub(f32x4.mul(gy, a), f32x4.mul(gx, c)), scale));
  }
}

/** Whether every pixel's alpha is 255. */
export function isOpaque(pixels: usize, count: usize): bool {
  const end = pixels + (count << 2);
  let all = i32x4.splat(-1);
  for (; pixels + 16 <= end; pixels += 16) all = v128.and(all, v128.load(pixels));
  for (; pixels < end; pixels += 4) all = v128.and(all, v128.load32_splat(pixels));
  return i32x4.all_true(i32x4.eq(i32x4.shr_u(all, 24), i32x4.splat(255)));
}
