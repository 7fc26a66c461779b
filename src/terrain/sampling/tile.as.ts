// AssemblyScript. Resampling and slopes, four pixels at a time. Counts are of values, and arrays are addresses.

/**
 * Interpolates down four rows of 16-bit samples. It weighs differences from the second row, so that level ground stays
 * exactly level in single precision.
 */
export function filterDown(from: usize, stride: usize, count: usize, w0: f32, w2: f32, w3: f32, to: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const at = from + (i << 1);
    const q = f32x4.convert_i32x4_s(v128.load16x4_u(at + (stride << 1)));
    const p = f32x4.sub(f32x4.convert_i32x4_s(v128.load16x4_u(at)), q);
    const r = f32x4.sub(f32x4.convert_i32x4_s(v128.load16x4_u(at + (stride << 2))), q);
    const s = f32x4.sub(f32x4.convert_i32x4_s(v128.load16x4_u(at + stride * 6)), q);
    const change = f32x4.add(
      f32x4.add(f32x4.mul(p, f32x4.splat(w0)), f32x4.mul(r, f32x4.splat(w2))),
      f32x4.mul(s, f32x4.splat(w3)),
    );
    v128.store(to + (i << 2), f32x4.add(q, change));
  }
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

/** A spline's four weights, for a fraction that is in every lane. `spline` is sixteen coefficients, as in spline.ts. */
function weightsAt(spline: usize, t: v128): v128 {
  const cubic = f32x4.add(f32x4.mul(v128.load(spline), t), v128.load(spline, 16));
  return f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(cubic, t), v128.load(spline, 32)), t), v128.load(spline, 48));
}

function rowAbove(at: usize, level: v128, weight: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(v128.load16x4_u(at), level)), weight);
}

/** The interpolated sample at one point. `where` is a column and a row, both times the depth that follows them. `pitch` is in bytes. */
function cubicAt(spline: usize, block: usize, pitch: usize, where: v128): f32 {
  const exact = f32x4.div(where, v128.shuffle<f32>(where, where, 2, 2, 2, 2));
  const whole = i32x4.trunc_sat_f32x4_s(exact);
  const t = f32x4.sub(exact, f32x4.convert_i32x4_s(whole));
  const at = block + (i32x4.extract_lane(whole, 1) - 1) * pitch + ((i32x4.extract_lane(whole, 0) - 1) << 1);
  const own = <i32>load<u16>(at + pitch, 2);
  const level = i32x4.splat(own);
  const w = weightsAt(spline, v128.shuffle<f32>(t, t, 1, 1, 1, 1));
  const upper = f32x4.add(
    rowAbove(at, level, v128.shuffle<f32>(w, w, 0, 0, 0, 0)),
    rowAbove(at + pitch, level, v128.shuffle<f32>(w, w, 1, 1, 1, 1)),
  );
  const lower = f32x4.add(
    rowAbove(at + 2 * pitch, level, v128.shuffle<f32>(w, w, 2, 2, 2, 2)),
    rowAbove(at + 3 * pitch, level, v128.shuffle<f32>(w, w, 3, 3, 3, 3)),
  );
  const terms = f32x4.mul(f32x4.add(upper, lower), weightsAt(spline, v128.shuffle<f32>(t, t, 0, 0, 0, 0)));
  const pairs = f32x4.add(terms, v128.shuffle<f32>(terms, terms, 2, 3, 0, 1));
  return <f32>own + (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

function linearAt(block: usize, pitch: usize, where: v128): f64 {
  const exact = f32x4.div(where, v128.shuffle<f32>(where, where, 2, 2, 2, 2));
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
    for (let x = 0; x < across; x++) {
      const where = f32x4.add(start, f32x4.mul(right, f32x4.splat(<f32>x)));
      let sum: f64 = 0;
      if (points === 1) sum = inline.always(cubicAt(spline, block, pitch, where));
      else {
        for (let t: f32 = perPoint / 2 - 0.5; t < 0.5; t += perPoint) {
          const row = f32x4.add(where, f32x4.mul(leftEdge, f32x4.splat(t)));
          for (let s: f32 = perPoint / 2 - 0.5; s < 0.5; s += perPoint)
            sum += inline.always(linearAt(block, pitch, f32x4.add(row, f32x4.mul(right, f32x4.splat(s)))));
        }
        sum /= points * points;
      }
      store<f32>(to + ((y * stride + x) << 2), base + step * <f32>sum);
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
