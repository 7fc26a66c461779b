// AssemblyScript. Undoes a PNG row's filter for one byte of each pixel. Filters never mix a pixel's bytes.

/** Reads every `step`th byte from `from`. `row` holds the row above on entry. False for an unknown filter. */
export function unfilter(filter: i32, from: usize, step: usize, row: usize, count: usize): bool {
  const end = row + count;
  let left = 0;
  if (filter === 0) for (; row < end; row++, from += step) store<u8>(row, load<u8>(from));
  else if (filter === 1) {
    for (; row < end; row++, from += step) {
      left += load<u8>(from);
      store<u8>(row, left);
    }
  } else if (filter === 2) for (; row < end; row++, from += step) store<u8>(row, load<u8>(row) + load<u8>(from));
  else if (filter === 3) {
    for (; row < end; row++, from += step) {
      left = (<i32>load<u8>(from) + ((left + <i32>load<u8>(row)) >> 1)) & 255;
      store<u8>(row, left);
    }
  } else if (filter === 4) {
    for (let corner = 0; row < end; row++, from += step) {
      const above = <i32>load<u8>(row);
      const toLeft = abs(above - corner);
      const toAbove = abs(left - corner);
      const toCorner = abs(left + above - 2 * corner);
      const other = select(above, corner, toAbove <= toCorner);
      left = (<i32>load<u8>(from) + select(left, other, toLeft <= min(toAbove, toCorner))) & 255;
      store<u8>(row, left);
      corner = above;
    }
  }
  return filter <= 4;
}

export function joinBytes(high: usize, low: usize, to: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 8) {
    v128.store(to + (i << 1), v128.or(i16x8.shl(v128.load8x8_u(high + i), 8), v128.load8x8_u(low + i)));
  }
}
