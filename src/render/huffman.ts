const LONGEST = 14;
const SYMBOLS = 286;
const END_OF_BLOCK = 256;

/** The number of tokens. A token is a byte's value, or 256 plus the length of a run of zeros. */
export const TOKENS = 256 + 259;

/** Deflate's symbol for each length of match, and the extra bits that go with it. */
const RUNS = Array.from({ length: 259 }, (_, length) => {
  if (length === 258) return { symbol: 285, extra: 0, bits: 0 };
  const above = Math.max(0, length - 3);
  const bits = Math.max(0, 29 - Math.clz32(above));
  return { symbol: 257 + 4 * bits + (above >> bits), extra: above & ((1 << bits) - 1), bits };
});

/** Gives the length of each symbol's Huffman code, by the two-queue method. */
function depthsOf(weights: Float64Array): Uint8Array {
  // Sorting numbers is much quicker than sorting with a function, so each carries its symbol in its low bits.
  const leaves = weights.map((weight, symbol) => Math.ceil(weight) * 512 + symbol).sort();
  const weight = new Float64Array(2 * SYMBOLS - 1);
  const parent = new Int32Array(2 * SYMBOLS - 1);
  for (let i = 0; i < SYMBOLS; i++) weight[i] = Math.floor(leaves[i] / 512);
  for (let node = SYMBOLS, leaf = 0, inner = SYMBOLS; node < weight.length; node++) {
    for (let child = 0; child < 2; child++) {
      const taken = leaf < SYMBOLS && (inner === node || weight[leaf] <= weight[inner]) ? leaf++ : inner++;
      weight[node] += weight[taken];
      parent[taken] = node;
    }
  }
  const depth = new Uint8Array(weight.length);
  const lengths = new Uint8Array(SYMBOLS);
  for (let node = weight.length - 2; node >= 0; node--) depth[node] = depth[parent[node]] + 1;
  for (let i = 0; i < SYMBOLS; i++) lengths[leaves[i] % 512] = depth[i];
  return lengths;
}

function reversed(code: number, length: number): number {
  let result = 0;
  for (let i = 0; i < length; i++) result = (result << 1) | ((code >> i) & 1);
  return result;
}

/** Writes from the lowest bit up, as deflate does. */
export class BitWriter {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  /** Writes the lowest `count` bits of `value`. `count` is at most 16. */
  write(value: number, count: number): void {
    const at = this.position >> 3;
    const held = this.position & 7;
    const bits = (this.bytes[at] & ((1 << held) - 1)) | (value << held);
    this.bytes[at] = bits;
    this.bytes[at + 1] = bits >> 8;
    this.bytes[at + 2] = bits >> 16;
    this.position += count;
  }
}

/**
 * The Huffman code of one deflate block. The counts come from a sample, so even a symbol that was not seen gets a
 * code.
 */
export class BlockCode {
  private readonly lengths: Uint8Array;
  private readonly codes = new Uint16Array(SYMBOLS);

  constructor(tokenCounts: Uint32Array) {
    const counts = new Float64Array(SYMBOLS);
    let total = 0;
    for (let token = 0; token < TOKENS; token++) {
      counts[token < 256 ? token : RUNS[token - 256].symbol] += tokenCounts[token] * 16;
      total += tokenCounts[token] * 16;
    }
    // Raising the rare symbols' weight is the simple way to bound the longest code.
    let floor = Math.max(1, total / 2 ** (LONGEST - 0.5));
    do {
      this.lengths = depthsOf(counts.map((count) => Math.max(count, floor)));
      floor *= 2;
    } while (this.lengths.some((length) => length > LONGEST));
    for (let length = 1, code = 0; length <= LONGEST; length++, code <<= 1) {
      for (let symbol = 0; symbol < SYMBOLS; symbol++)
        if (this.lengths[symbol] === length) this.codes[symbol] = reversed(code++, length);
    }
  }

  /**
   * Stores each token's bits, shifted left by 8, plus their number. A run's bits end with a 0, the code for distance
   * 1.
   */
  fillTable(table: Uint32Array): void {
    const { codes, lengths } = this;
    for (let value = 0; value < 256; value++) table[value] = (codes[value] << 8) | lengths[value];
    for (let length = 3; length <= 258; length++) {
      const { symbol, extra, bits } = RUNS[length];
      table[256 + length] = ((codes[symbol] | (extra << lengths[symbol])) << 8) | (lengths[symbol] + bits + 1);
    }
  }

  /**
   * Starts a dynamic block that is not the last and has two distance codes. Code lengths are written plainly, in four
   * bits each.
   */
  writeHeader(writer: BitWriter): void {
    writer.write(0b100, 3);
    writer.write(SYMBOLS - 257, 5);
    writer.write(2 - 1, 5);
    writer.write(19 - 4, 4);
    for (let i = 0; i < 19; i++) writer.write(i < 3 ? 0 : 4, 3);
    for (const length of [...this.lengths, 1, 1]) writer.write(reversed(length, 4), 4);
  }

  /** Ends the block, and adds an empty stored one to end on a byte. Gives the length in bytes. */
  writeEnd(writer: BitWriter): number {
    writer.write(this.codes[END_OF_BLOCK], this.lengths[END_OF_BLOCK]);
    writer.write(0, 3);
    writer.write(0, -writer.position & 7);
    writer.write(0, 16);
    writer.write(0xffff, 16);
    return writer.position >> 3;
  }
}
