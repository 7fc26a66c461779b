// AssemblyScript. Pixel loops for video frames. Pixels are red, green, blue and alpha, premultiplied unless a function
// says otherwise. Strides are in bytes.

/** Each 16-bit lane of a × b / 255, rounded. */
function times(a: v128, b: v128): v128 {
  const product = i16x8.add(i16x8.mul(a, b), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}

/** Copies each of two pixels' alpha to all four of its 16-bit lanes. */
function alphas(pair: v128): v128 {
  return v128.shuffle<u16>(pair, pair, 3, 3, 3, 3, 7, 7, 7, 7);
}

function pairOver(above: v128, below: v128, opacity: i32): v128 {
  const top = opacity === 255 ? above : times(above, i16x8.splat(<i16>opacity));
  return i16x8.add(top, times(below, i16x8.sub(i16x8.splat(255), alphas(top))));
}

function pixelOver(from: usize, to: usize, opacity: i32): void {
  const above = i16x8.extend_low_i8x16_u(v128.load32_zero(from));
  const sum = pairOver(above, i16x8.extend_low_i8x16_u(v128.load32_zero(to)), opacity);
  v128.store32_lane(to, i8x16.narrow_i16x8_u(sum, sum), 0);
}

function isOpaque(pixels: v128): bool {
  return (i8x16.bitmask(i8x16.eq(pixels, i8x16.splat(-1))) & 0x8888) === 0x8888;
}

function rowOver(from: usize, to: usize, count: i32, opacity: i32): void {
  for (; count >= 4; count -= 4, from += 16, to += 16) {
    const above = v128.load(from);
    if (!v128.any_true(above)) continue;
    if (opacity === 255 && isOpaque(above)) {
      v128.store(to, above);
      continue;
    }
    const below = v128.load(to);
    const low = pairOver(i16x8.extend_low_i8x16_u(above), i16x8.extend_low_i8x16_u(below), opacity);
    const high = pairOver(i16x8.extend_high_i8x16_u(above), i16x8.extend_high_i8x16_u(below), opacity);
    v128.store(to, i8x16.narrow_i16x8_u(low, high));
  }
  for (; count > 0; count--, from += 4, to += 4) pixelOver(from, to, opacity);
}

/** How far the middle of row `y` lies above or below the centres of a box's rounded corners. */
function cornerRise(y: i32, height: i32, radius: f32): f32 {
  return max<f32>(0, radius - <f32>min(y, height - 1 - y) - 0.5);
}

/** How far from the box's side a circle of radius `reach` about a corner's centre crosses a row. */
function inset(radius: f32, reach: f32, rise: f32): f32 {
  return max<f32>(0, radius - sqrt<f32>(max<f32>(0, reach * reach - rise * rise)));
}

/** Lays a box of pixels, with its corners rounded, over another. `opacity` is from 0 to 255. */
export function layOver(
  from: usize,
  fromStride: usize,
  to: usize,
  toStride: usize,
  width: i32,
  height: i32,
  radius: f32,
  opacity: i32,
): void {
  for (let y = 0; y < height; y++, from += fromStride, to += toStride) {
    const rise = cornerRise(y, height, radius);
    const whole = rise > 0 ? min(<i32>ceil(inset(radius, radius - 0.5, rise)), width >> 1) : 0;
    for (let x = <i32>inset(radius, radius + 0.5, rise); x < whole; x++) {
      const run = max<f32>(0, radius - <f32>x - 0.5);
      const covered = max<f32>(0, min<f32>(1, radius + 0.5 - sqrt<f32>(run * run + rise * rise)));
      const share = <i32>(covered * <f32>opacity + 0.5);
      pixelOver(from + (x << 2), to + (x << 2), share);
      pixelOver(from + ((width - 1 - x) << 2), to + ((width - 1 - x) << 2), share);
    }
    rowOver(from + (whole << 2), to + (whole << 2), width - 2 * whole, opacity);
  }
}

/** `count` is a multiple of 4. */
export function premultiply(at: usize, count: i32): void {
  for (; count > 0; count -= 4, at += 16) {
    const pixels = v128.load(at);
    if (isOpaque(pixels)) continue;
    const colors = v128.or(pixels, i32x4.splat(0xff000000));
    const low = times(i16x8.extend_low_i8x16_u(colors), alphas(i16x8.extend_low_i8x16_u(pixels)));
    const high = times(i16x8.extend_high_i8x16_u(colors), alphas(i16x8.extend_high_i8x16_u(pixels)));
    v128.store(at, i8x16.narrow_i16x8_u(low, high));
  }
}

export function unpremultiply(at: usize, count: i32): void {
  for (; count > 0; count--, at += 4) {
    while (count > 4 && (isOpaque(v128.load(at)) || !v128.any_true(v128.load(at)))) {
      count -= 4;
      at += 16;
    }
    const alpha = <u32>load<u8>(at, 3);
    if (alpha === 255 || alpha === 0) continue;
    for (let i: usize = 0; i < 3; i++)
      store<u8>(at + i, min<u32>(255, (<u32>load<u8>(at + i) * 255 + (alpha >> 1)) / alpha));
  }
}

/** Packs pixels in place as red, green and blue. */
export function dropAlpha(at: usize, count: i32): void {
  const order = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  for (let to = at; count > 0; count -= 4, at += 16, to += 12) v128.store(to, i8x16.swizzle(v128.load(at), order));
}

/** Two pixels, each weighted 2 and added to the pixels on either side of it. */
function withNeighbours(at: usize): v128 {
  return i16x8.add(i16x8.add(v128.load8x8_u(at - 4), v128.load8x8_u(at + 4)), i16x8.shl(v128.load8x8_u(at), 1));
}

/** Blurs a box by weights of 1, 2, 1 each way. It reads one pixel beyond the box. `width` is even. */
export function blur(from: usize, to: usize, stride: usize, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, from += stride, to += stride) {
    for (let x: usize = 0; x < <usize>(width << 2); x += 8) {
      const outer = i16x8.add(withNeighbours(from + x - stride), withNeighbours(from + x + stride));
      const sum = i16x8.add(i16x8.add(outer, i16x8.shl(withNeighbours(from + x), 1)), i16x8.splat(8));
      const pair = i16x8.shr_u(sum, 4);
      v128.store64_lane(to + x, i8x16.narrow_i16x8_u(pair, pair), 0);
    }
  }
}

/** Two neighbouring pixels at (u, v), each mixed with the one below it. Coordinates are 16.16 fixed-point numbers. */
function downwards(from: usize, stride: i32, u: i32, v: i32): v128 {
  const at = from + (v >> 16) * stride + ((u >> 16) << 2);
  const upper = v128.load8x8_u(at);
  const share = i16x8.splat(<i16>((v & 0xffff) >> 1));
  return i16x8.add(upper, i16x8.q15mulr_sat_s(i16x8.sub(v128.load8x8_u(at + stride), upper), share));
}

/**
 * Fills a box by bilinear sampling, but for what its rounded corners cut off. Its first pixel comes from (u, v) of the
 * source, and a step to the right moves by (du, dv) there.
 */
export function resample(
  from: usize,
  stride: i32,
  to: usize,
  width: i32,
  height: i32,
  radius: f32,
  u: f64,
  v: f64,
  du: f64,
  dv: f64,
): void {
  const stepU = <i32>nearest(du * 65536);
  const stepV = <i32>nearest(dv * 65536);
  for (let y = 0; y < height; y++, to += width << 2) {
    const first = <i32>inset(radius, radius + 0.5, cornerRise(y, height, radius));
    let atU = <i32>((u + du * <f64>first - dv * <f64>y) * 65536);
    let atV = <i32>((v + dv * <f64>first + du * <f64>y) * 65536);
    const end = to + ((width - first) << 2);
    // Two pixels at a time. In a row of odd length, the last lands outside the corners or is written over by the next row.
    let fractions = i32x4(atU, atU, atU + stepU, atU + stepU);
    for (let out = to + (first << 2); out < end; out += 8, atU += 2 * stepU, atV += 2 * stepV) {
      const one = downwards(from, stride, atU, atV);
      const other = downwards(from, stride, atU + stepU, atV + stepV);
      const left = v128.shuffle<u64>(one, other, 0, 2);
      const shares = i16x8.shr_u(v128.shuffle<u16>(fractions, fractions, 0, 0, 0, 0, 4, 4, 4, 4), 1);
      const pair = i16x8.add(left, i16x8.q15mulr_sat_s(i16x8.sub(v128.shuffle<u64>(one, other, 1, 3), left), shares));
      v128.store64_lane(out, i8x16.narrow_i16x8_u(pair, pair), 0);
      fractions = i32x4.add(fractions, i32x4.splat(2 * stepU));
    }
  }
}
