// AssemblyScript. The pixel loops of the shade and contour layers, four pixels at a time. Arrays are addresses.
// A ramp has STEPS colours, each a 32-bit pixel, from the elevation `low` up at `perMetre` steps to a metre.

const STEPS: f32 = 2048;

// The weights of four lights, 45° above the horizon, from the south-west, west, north-west and north of the image.
const SOUTH_WEST: f32 = 0.1;
const WEST: f32 = 0.24;
const NORTH_WEST: f32 = 0.42;
const NORTH: f32 = 0.24;

/** The gradient that gets half of `gentleBoost`. Steeper ground gets less and less of it. */
const GENTLE: f32 = 0.12;

/** Ground that falls by less than this many metres in a pixel is level, and has no line even at a line's height. */
const LEVEL: f32 = 1e-3;

function plus(a: v128, b: f32): v128 {
  return f32x4.add(a, f32x4.splat(b));
}

function times(a: v128, b: f32): v128 {
  return f32x4.mul(a, f32x4.splat(b));
}

/** NaN gives 0. */
function positive(a: v128): v128 {
  return f32x4.pmax(f32x4.splat(0), a);
}

function clamp(a: v128, most: f32): v128 {
  return f32x4.pmin(f32x4.splat(most), positive(a));
}

function mix(a: v128, b: v128, share: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), share));
}

/** Rounds values from 0 to `most`: adding 2²³ leaves the integer in the low bits. */
function whole(a: v128, most: f32): v128 {
  return v128.and(plus(clamp(a, most), 8388608), i32x4.splat(0xffff));
}

function channel(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)));
}

function pack(red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const low = v128.or(whole(red, 255), i32x4.shl(whole(green, 255), 8));
  return v128.or(low, v128.or(i32x4.shl(whole(blue, 255), 16), i32x4.shl(whole(alpha, 255), 24)));
}

function lookUp(ramp: usize, low: f32, perMetre: f32, elevation: v128): v128 {
  const at = i32x4.shl(whole(plus(times(plus(elevation, -low), perMetre), -0.5), STEPS - 1), 2);
  let colors = v128.load32_zero(ramp + i32x4.extract_lane(at, 0));
  colors = v128.load32_lane(ramp + i32x4.extract_lane(at, 1), colors, 1);
  colors = v128.load32_lane(ramp + i32x4.extract_lane(at, 2), colors, 2);
  return v128.load32_lane(ramp + i32x4.extract_lane(at, 3), colors, 3);
}

/** Lays colours over four pixels. */
function blend(at: usize, colors: v128, opacity: v128): void {
  const below = v128.load(at);
  const alpha = mix(channel(below, 24), f32x4.splat(255), opacity);
  const share = f32x4.div(times(opacity, 255), plus(alpha, 1e-9));
  const red = mix(channel(below, 0), channel(colors, 0), share);
  const green = mix(channel(below, 8), channel(colors, 8), share);
  v128.store(at, pack(red, green, mix(channel(below, 16), channel(colors, 16), share), alpha));
}

/** The square of how far the ground falls in a pixel, in a row of the bordered tile. */
function fallSquared(at: usize, stride: usize): v128 {
  const dx = f32x4.sub(v128.load(at + 4), v128.load(at - 4));
  const dy = f32x4.sub(v128.load(at + stride), v128.load(at - stride));
  return times(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), 0.25);
}

/** Which of four pixels, `left` from the end of their row, are still in it. */
function inRow(left: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left));
}

/** Tints by elevation, lays ice over that, and lights it. The ramp's alpha says how high a colour's ground is. */
export function paintGround(
  pixels: usize,
  heights: usize,
  riseX: usize,
  riseY: usize,
  ice: usize,
  count: usize,
  ramp: usize,
  low: f32,
  perMetre: f32,
  iceColor: i32,
  iciness: f32,
  exaggeration: f32,
  gentleBoost: f32,
  strength: f32,
  directed: bool,
): void {
  const frozen = i32x4.splat(iceColor);
  for (let at: usize = 0; at < count << 2; at += 16) {
    const elevation = v128.load(heights + at);
    const tint = lookUp(ramp, low, perMetre, elevation);
    let red = channel(tint, 0);
    let green = channel(tint, 8);
    let blue = channel(tint, 16);
    if (load<u32>(ice + (at >> 2)) !== 0) {
      const share = times(fourBytes(ice + (at >> 2)), iciness / 255);
      red = mix(red, channel(frozen, 0), share);
      green = mix(green, channel(frozen, 8), share);
      blue = mix(blue, channel(frozen, 16), share);
    }

    // Ground that rises to the right faces west, and ground that rises downwards faces north.
    let x = times(v128.load(riseX + at), exaggeration);
    let y = times(v128.load(riseY + at), exaggeration);
    x = v128.and(x, f32x4.eq(x, x));
    y = v128.and(y, f32x4.eq(y, y));
    if (gentleBoost > 0) {
      const gradient = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
      const gain = plus(f32x4.div(f32x4.splat(gentleBoost * GENTLE), plus(gradient, GENTLE)), 1);
      x = f32x4.mul(x, gain);
      y = f32x4.mul(y, gain);
    }
    const upright = f32x4.div(f32x4.splat(1), f32x4.sqrt(plus(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), 1)));
    // 0 on level ground.
    let lit = times(plus(upright, -1), 1.6 * strength);
    let warmth = f32x4.splat(0);
    if (directed) {
      const southWest = positive(plus(times(f32x4.sub(x, y), Mathf.SQRT1_2), 1));
      const northWest = positive(plus(times(f32x4.add(x, y), Mathf.SQRT1_2), 1));
      const north = positive(plus(y, 1));
      const western = f32x4.add(times(southWest, SOUTH_WEST), times(positive(plus(x, 1)), WEST));
      const sum = f32x4.add(western, f32x4.add(times(northWest, NORTH_WEST), times(north, NORTH)));
      // Contrast grows with height, as if the lowlands were seen through more air.
      const contrast = times(plus(times(channel(tint, 24), 0.4 / 255), 0.85), strength);
      lit = f32x4.mul(plus(f32x4.mul(sum, upright), -1), contrast);
      // The western lights are warm and the northern cool, which parts the flanks of a ridge that points at the sun.
      warmth = times(f32x4.mul(f32x4.sub(southWest, north), upright), 9 * strength);
    }
    const glow = clamp(times(lit, 1.6), 1);
    const dark = positive(f32x4.neg(lit));
    const shadow = f32x4.div(dark, plus(dark, 1.05));
    red = mix(mix(red, f32x4.splat(255), glow), plus(times(red, 0.1), 14), shadow);
    green = mix(mix(green, f32x4.splat(252), glow), plus(times(green, 0.14), 22), shadow);
    blue = mix(mix(blue, f32x4.splat(236), glow), plus(times(blue, 0.2), 48), shadow);
    const color = pack(
      f32x4.add(red, warmth),
      f32x4.add(green, times(warmth, 0.3)),
      f32x4.sub(blue, times(warmth, 0.6)),
      f32x4.splat(255),
    );
    v128.store(pixels + at, v128.bitselect(color, v128.load(pixels + at), f32x4.eq(elevation, elevation)));
  }
}

function fourBytes(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
}

/** Lays a colour over the pixels, as far as `cover` has each from 0 to 255. */
export function fillCover(pixels: usize, cover: usize, count: usize, color: i32, opacity: f32): void {
  for (let at: usize = 0; at < count; at += 4) {
    if (load<u32>(cover + at) === 0) continue;
    blend(pixels + (at << 2), i32x4.splat(color), times(fourBytes(cover + at), opacity / 255));
  }
}

/** Outlines lakes: inks each pixel by how fast the cover changes across it. A tile's edge has no outline. */
export function outlineCover(pixels: usize, cover: usize, width: i32, height: i32, color: i32, ink: f32): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      const at = cover + y * width + x;
      const here = fourBytes(at);
      const left = v128.bitselect(here, fourBytes(at - 1), inRow(1 - x));
      const across = f32x4.sub(v128.bitselect(fourBytes(at + 1), here, inRow(width - 1 - x)), left);
      const down = f32x4.sub(y < height - 1 ? fourBytes(at + width) : here, y > 0 ? fourBytes(at - width) : here);
      const squared = v128.and(f32x4.add(f32x4.mul(across, across), f32x4.mul(down, down)), inRow(width - x));
      if (!v128.any_true(squared)) continue;
      const opacity = times(clamp(times(f32x4.sqrt(squared), 1 / <f32>300), 1), ink);
      blend(pixels + ((y * width + x) << 2), i32x4.splat(color), opacity);
    }
  }
}

/** Floods what lies below elevation 0, and draws the shore. Gives the index of a wet pixel, or -1. */
export function paintSea(
  pixels: usize,
  bordered: usize,
  width: i32,
  height: i32,
  ramp: usize,
  low: f32,
  perMetre: f32,
  shoreColor: i32,
  shoreWidth: f32,
): i32 {
  const stride = (<usize>width + 2) << 2;
  let wet = -1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      const at = bordered + (y + 1) * stride + ((x + 1) << 2);
      const elevation = v128.load(at);
      const inland = f32x4.div(elevation, f32x4.sqrt(plus(positive(fallSquared(at, stride)), 1e-12)));
      // Ground exactly at sea level is dry, and has no shore unless it slopes.
      const real = v128.and(inRow(width - x), f32x4.ne(elevation, f32x4.splat(0)));
      const water = v128.and(clamp(plus(f32x4.neg(inland), 0.5), 1), real);
      const shore = v128.and(clamp(plus(f32x4.neg(f32x4.abs(inland)), shoreWidth / 2 + 0.5), 1), real);
      const pixel = pixels + ((y * width + x) << 2);
      if (v128.any_true(water)) {
        // A little of the sea bed's relief shows through.
        blend(pixel, lookUp(ramp, low, perMetre, elevation), times(water, 0.88));
        wet = y * width + x;
      }
      if (v128.any_true(shore)) blend(pixel, i32x4.splat(shoreColor), times(shore, 0.8));
    }
  }
  return wet;
}

/**
 * Inks each pixel by its distance from the nearest level, which is its height above that level over the gradient.
 * A line under a pixel wide is drawn a pixel wide and fainter, so that it does not bead.
 */
export function paintContours(
  pixels: usize,
  bordered: usize,
  width: i32,
  height: i32,
  ramp: usize,
  low: f32,
  perMetre: f32,
  interval: f32,
  indexEvery: f32,
  floor: f32,
  crowding: f32,
  plainWidth: f32,
  plainOpacity: f32,
  indexWidth: f32,
  indexOpacity: f32,
): void {
  const stride = (<usize>width + 2) << 2;
  const plainReach = f32x4.splat(max<f32>(1, plainWidth) / 2 + 0.5);
  const indexReach = f32x4.splat(max<f32>(1, indexWidth) / 2 + 0.5);
  const plainInk = min<f32>(1, plainWidth) * plainOpacity;
  const indexInk = f32x4.splat(min<f32>(1, indexWidth) * indexOpacity);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      const at = bordered + (y + 1) * stride + ((x + 1) << 2);
      const elevation = v128.load(at);
      const count = f32x4.nearest(times(elevation, 1 / interval));
      const level = times(count, interval);
      const isIndex = f32x4.eq(times(f32x4.nearest(times(count, 1 / indexEvery)), indexEvery), count);
      const squared = fallSquared(at, stride);
      const perFall = f32x4.div(f32x4.splat(1), f32x4.sqrt(squared));
      const distance = f32x4.mul(f32x4.abs(f32x4.sub(elevation, level)), perFall);
      const drawn = v128.and(
        v128.and(f32x4.gt(squared, f32x4.splat(LEVEL * LEVEL)), f32x4.ge(level, f32x4.splat(floor))),
        inRow(width - x),
      );
      const cover = v128.and(clamp(f32x4.sub(v128.bitselect(indexReach, plainReach, isIndex), distance), 1), drawn);
      if (!v128.any_true(cover)) continue;
      const room = clamp(times(perFall, interval / crowding), 1);
      const ink = v128.bitselect(indexInk, times(f32x4.mul(room, room), plainInk), isIndex);
      blend(pixels + ((y * width + x) << 2), lookUp(ramp, low, perMetre, level), f32x4.mul(cover, ink));
    }
  }
}
