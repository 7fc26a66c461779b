// AssemblyScript. Counts the blocks in a grid's XML by owner and builder, looking at sixteen bytes at a time.
// Blocks are nearly all of a sector file. Arrays are addresses.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers

/** A row of the table is three 64-bit numbers: an owner, a builder, and how many blocks have both. */
const ROW: usize = 24;

// The first eight bytes of each tag, as little-endian numbers.
/** `<MyObjec` */
const BUILDER: u64 = 0x63656a624f794d3c;
/** `tBuilder`, then `_CubeBlo` */
const BLOCK_MIDDLE: u64 = 0x7265646c69754274;
const BLOCK_END: u64 = 0x6f6c42656275435f;
/** `<Owner>` */
const OWNER: u64 = 0x3e72656e774f3c;
/** `<BuiltBy` */
const BUILT_BY: u64 = 0x7942746c6975423c;
/** `<CubeBlo` */
const LIST_START: u64 = 0x6f6c42656275433c;
/** `</CubeBl` */
const LIST_END: u64 = 0x6c42656275432f3c;
/** `<Pilot` */
const PILOT: u64 = 0x746f6c69503c;
/** `<OwningP` */
const OWNING_PLAYER: u64 = 0x50676e696e774f3c;

/**
 * A bit for each of sixteen places that has `<` and then `!`, `My`, `Cu`, `Bu`, `Ow`, `Pi` or `/C`. The exclusive or of
 * each pair's letters ends in other four bits, by which a table gives the first letter that the pair must have.
 */
function candidates(at: usize): i32 {
  const firstLetters = i8x16(0, 0, 0, 0, 77, 0, 67, 66, 79, 80, 0, 0, 47, 0, 0, 0);
  const first = v128.load(at, 1);
  const expected = i8x16.swizzle(firstLetters, v128.and(v128.xor(first, v128.load(at, 2)), i8x16.splat(15)));
  const fits = v128.or(i8x16.eq(first, expected), i8x16.eq(first, i8x16.splat(33)));
  return i8x16.bitmask(v128.and(i8x16.eq(v128.load(at), i8x16.splat(60)), fits));
}

function startsBlock(at: usize): bool {
  return load<u64>(at) === BUILDER && load<u64>(at, 8) === BLOCK_MIDDLE && load<u64>(at, 16) === BLOCK_END;
}

/** Whether the tag before `at` ends in `/>` or in `_CubeBlock>`. */
function followsBlock(at: usize): bool {
  while (load<u8>(at - 1) <= 32) at--;
  return load<u8>(at - 2) === 47 || load<u64>(at - 11) === BLOCK_END;
}

/** The number that starts at `at` and ends at a tag; -1 if the text is anything else. */
function idAt(at: usize): i64 {
  let id: i64 = 0;
  for (const end = at + 18; at < end && <u32>(load<u8>(at) - 48) < 10; at++) id = id * 10 + (load<u8>(at) - 48);
  return load<u8>(at) === 60 ? id : -1;
}

/** False if the table has no row left. */
function tally(table: usize, rows: usize, owner: i64, builder: i64): bool {
  for (let row = table; row < table + rows * ROW; row += ROW) {
    const count = load<i64>(row, 16);
    if (count !== 0 && (load<i64>(row) !== owner || load<i64>(row, 8) !== builder)) continue;
    store<i64>(row, owner);
    store<i64>(row, builder, 8);
    store<i64>(row, count + 1, 16);
    return true;
  }
  return false;
}

/**
 * Counts the blocks from `from` on into a zeroed table, and gives where it stopped. That is the end of the list, or the
 * start of a block that is cut off at `end` or needs real parsing, because it holds a pilot, a grid or a comment.
 */
export function countBlocks(from: usize, end: usize, table: usize, rows: usize): usize {
  let block = from;
  while (block < end && load<u8>(block) <= 32) block++;
  if (!startsBlock(block)) return from;
  let owner: i64 = 0;
  let builder: i64 = 0;
  for (let chunk = block + 1; chunk < end; chunk += 16) {
    for (let bits = inline.always(candidates(chunk)); bits !== 0; bits &= bits - 1) {
      const at = chunk + ctz(bits);
      const tag = load<u64>(at);
      if (tag === LIST_END || startsBlock(at)) {
        if (!followsBlock(at) || !tally(table, rows, owner, builder)) return block;
        if (tag === LIST_END) return at;
        block = at;
        owner = builder = 0;
      } else if (tag === BUILT_BY) builder = idAt(at + 9);
      else if ((tag << 8) >> 8 === OWNER) owner = idAt(at + 7);
      else if (tag === LIST_START || tag === OWNING_PLAYER || (tag << 16) >> 16 === PILOT || load<u8>(at, 1) === 33)
        return block;
      if (owner < 0 || builder < 0) return block;
    }
  }
  return block;
}
