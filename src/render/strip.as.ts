// AssemblyScript. Compositing, PNG filtering and Huffman coding, on rows of red, green, blue and alpha.

/** Lays premultiplied pixels over pixels that are not. `width` is a multiple of 4; strides are in bytes. */
export function layOver(above: usize, below: usize, stride: usize, width: usize, rows: i32): void {
  for (let y = 0; y < rows; y++, above += width << 2, below += stride) {
    for (let group: usize = 0; group < width << 2; group += 16) {
      if (!v128.any_true(v128.load(above + group))) continue;
      for (let at = group; at < group + 16; at += 4) {
        const cover = <f32>load<u8>(above + at, 3);
        if (cover === 0) continue;
        const showing = (<f32>load<u8>(below + at, 3) * (255 - cover)) / 255;
        const top = f32x4.mul(channels(above + at), f32x4.splat(255));
        const sum = f32x4.add(top, f32x4.mul(channels(below + at), f32x4.splat(showing)));
        const color = f32x4.replace_lane(f32x4.div(sum, f32x4.splat(cover + showing)), 3, cover + showing);
        const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(color));
        const halves = i16x8.narrow_i32x4_s(whole, whole);
        v128.store32_lane(below + at, i8x16.narrow_i16x8_u(halves, halves), 0);
      }
    }
  }
}

function channels(pixel: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(pixel))));
}

/**
 * Filters rows with Paeth, dropping alpha unless `samples` is 4. The first row is given `zeros` for the row above,
 * which makes it the Sub filter, so a band needs nothing from the band before.
 */
export function filterRows(
  from: usize,
  stride: usize,
  width: usize,
  rows: i32,
  samples: usize,
  zeros: usize,
  to: usize,
): void {
  const order =
    samples === 4
      ? i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
      : i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  for (let y = 0; y < rows; y++, from += stride, to += width * samples + 1) {
    const above = y === 0 ? zeros : from - stride;
    let inked = i32x4.splat(0);
    let keep = i32x4(0, -1, -1, -1);
    for (let at: usize = 0, out = to + 1; at < width << 2; at += 16, out += samples << 2) {
      const a = v128.and(v128.load(from + at - 4), keep);
      const b = v128.load(above + at);
      const c = v128.and(v128.load(above + at - 4), keep);
      const here = v128.load(from + at);
      inked = v128.or(inked, v128.or(here, b));
      keep = i32x4.splat(-1);
      const cb = i8x16.sub_sat_u(c, b);
      const ca = i8x16.sub_sat_u(c, a);
      const toA = v128.or(i8x16.sub_sat_u(b, c), cb);
      const toB = v128.or(i8x16.sub_sat_u(a, c), ca);
      // Paeth picks the neighbour nearest to a + b - c. That is never c when a and b lie on the same side of it.
      const oneSide = i8x16.eq(i8x16.eq(cb, i8x16.splat(0)), i8x16.eq(ca, i8x16.splat(0)));
      const toC = v128.or(oneSide, v128.or(i8x16.sub_sat_u(toA, toB), i8x16.sub_sat_u(toB, toA)));
      const least = i8x16.min_u(toB, toC);
      const other = v128.bitselect(b, c, i8x16.eq(least, toB));
      const guess = v128.bitselect(a, other, i8x16.eq(i8x16.min_u(toA, least), toA));
      v128.store(out, i8x16.swizzle(i8x16.sub(here, guess), order));
    }
    // A blank row gets filter type 0, so that successive blank rows make one long run of zeros.
    store<u8>(to, v128.any_true(inked) ? (y === 0 ? 1 : 4) : 0);
  }
}

export function adler32(from: usize, length: usize): u32 {
  const end = from + length;
  let low: u64 = 1;
  let high: u64 = 0;
  while (from + 16 <= end) {
    // The sums are reduced after at most 1024 groups of 16 bytes, before any lane can overflow.
    const groups = min<usize>((end - from) >> 4, 1024);
    let sums = i32x4.splat(0);
    let earlier = i32x4.splat(0);
    let weighted = i32x4.splat(0);
    for (let i: usize = 0; i < groups; i++, from += 16) {
      const bytes = v128.load(from);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(bytes)));
      const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      const second = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      weighted = i32x4.add(weighted, i32x4.add(first, second));
    }
    high = (high + ((low * groups + total(earlier)) << 4) + total(weighted)) % 65521;
    low = (low + total(sums)) % 65521;
  }
  for (; from < end; from++) {
    low += load<u8>(from);
    high += low;
  }
  return <u32>(((high % 65521) << 16) | (low % 65521));
}

function total(lanes: v128): u64 {
  return (
    <u64>i32x4.extract_lane(lanes, 0) +
    <u64>i32x4.extract_lane(lanes, 1) +
    <u64>i32x4.extract_lane(lanes, 2) +
    <u64>i32x4.extract_lane(lanes, 3)
  );
}

// The only matches are runs of zeros. Both passes take four literals at a time, unless the byte before and the
// next seven are all zero. A token is a literal's value, or 256 plus a run's length.

function runLength(at: usize, end: usize): usize {
  const most = min<usize>(258, end - at);
  let length: usize = 7;
  while (length < most && load<u64>(at + length) === 0) length += 8;
  return min<usize>(most, length + <usize>(ctz<u64>(load<u64>(at + length)) >> 3));
}

/**
 * Counts the tokens between two addresses. It reads the byte before `at`, so that must not be the start of the data.
 */
export function countTokens(at: usize, end: usize, counts: usize): void {
  while (at + 8 <= end) {
    if (load<u64>(at - 1) === 0) {
      const length = runLength(at, end);
      const count = counts + ((256 + length) << 2);
      store<u32>(count, load<u32>(count) + 1);
      at += length;
    } else {
      for (const stop = at + 4; at < stop; at++) {
        const count = counts + ((<usize>load<u8>(at)) << 2);
        store<u32>(count, load<u32>(count) + 1);
      }
    }
  }
}

/**
 * Writes the tokens after `position` bits of `to`, and gives the new position. `codes` has for each token its bits,
 * shifted left by 8, and how many they are: at most 14 for a literal, so that four fit one write.
 */
export function writeTokens(at: usize, end: usize, codes: usize, to: usize, position: u32): u32 {
  let out = to + (position >> 3);
  let bits = <u64>load<u8>(out);
  let held = <u64>(position & 7);
  const start = at;
  while (at < end) {
    if (at === start || at + 8 > end) {
      const code = <u64>load<u32>(codes + ((<usize>load<u8>(at++)) << 2));
      bits |= (code >> 8) << held;
      held += code & 255;
    } else if (load<u64>(at - 1) === 0) {
      const length = runLength(at, end);
      const code = <u64>load<u32>(codes + ((256 + length) << 2));
      bits |= (code >> 8) << held;
      held += code & 255;
      at += length;
    } else {
      const p = <u64>load<u32>(codes + ((<usize>load<u8>(at)) << 2));
      const q = <u64>load<u32>(codes + ((<usize>load<u8>(at, 1)) << 2));
      const r = <u64>load<u32>(codes + ((<usize>load<u8>(at, 2)) << 2));
      const s = <u64>load<u32>(codes + ((<usize>load<u8>(at, 3)) << 2));
      // A shift looks only at the low six bits of its count.
      bits |= ((p >> 8) | ((q >> 8) << p) | (((r >> 8) | ((s >> 8) << r)) << (p + q))) << held;
      held += (p + q + r + s) & 255;
      at += 4;
    }
    store<u64>(out, bits);
    out += <usize>(held >> 3);
    bits >>= held & 56;
    held &= 7;
  }
  store<u64>(out, bits);
  return <u32>(((out - to) << 3) + <usize>held);
}
