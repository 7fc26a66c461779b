// The colour half of a BC3 block: two 5:6:5 colours, and for each of 16 pixels one of four mixes of them.

/** The first colour's share in each mix. */
const SHARES = [1, 0, 2 / 3, 1 / 3];
const MIX_AT_STEP = [0, 2, 3, 1];
/** A block's squared error: below the first (40 dB) nothing is to be gained, and above the second (30 dB) much. */
const GOOD = 300;
const POOR = 3000;
/** Other places to start from, as shares of the way between the block's two most different pixels. */
const RETRIES = [
  [0, 1.5],
  [-0.5, 1],
  [0, 0.7],
  [0.3, 1],
];

interface Fit {
  first: number;
  second: number;
  /** Two bits a pixel. */
  mixes: number;
  error: number;
}

const level = (value: number, top: number): number => Math.min(top, Math.max(0, Math.round((value * top) / 255)));
const pack = (red: number, green: number, blue: number): number =>
  (level(red, 31) << 11) | (level(green, 63) << 5) | level(blue, 31);

const widen5 = (bits: number): number => (bits << 3) | (bits >> 2);
const widen6 = (bits: number): number => (bits << 2) | (bits >> 4);

/** Gives each pixel its nearest mix, which lies on the line between the two colours. */
function fit(rgb: Float64Array, one: number, other: number): Fit {
  // The larger goes first, or some decoders would take the block for BC1's other mode.
  const first = Math.max(one, other);
  const second = Math.min(one, other);
  const startRed = widen5(first >> 11);
  const startGreen = widen6((first >> 5) & 63);
  const startBlue = widen5(first & 31);
  const stepRed = (widen5(second >> 11) - startRed) / 3;
  const stepGreen = (widen6((second >> 5) & 63) - startGreen) / 3;
  const stepBlue = (widen5(second & 31) - startBlue) / 3;
  const stepSquared = stepRed * stepRed + stepGreen * stepGreen + stepBlue * stepBlue;
  let mixes = 0;
  let error = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const red = rgb[pixel * 3] - startRed;
    const green = rgb[pixel * 3 + 1] - startGreen;
    const blue = rgb[pixel * 3 + 2] - startBlue;
    const along = red * stepRed + green * stepGreen + blue * stepBlue;
    const steps = +(along > 0.5 * stepSquared) + +(along > 1.5 * stepSquared) + +(along > 2.5 * stepSquared);
    mixes |= MIX_AT_STEP[steps] << (pixel * 2);
    error += red * red + green * green + blue * blue - steps * (2 * along - steps * stepSquared);
  }
  return { first, second, mixes, error };
}

/** The pixel least like the one at `from`. Both are offsets in `rgb`. */
function farthestFrom(rgb: Float64Array, from: number): number {
  let farthest = from;
  for (let at = 0, most = 0; at < 48; at += 3) {
    const red = rgb[at] - rgb[from];
    const green = rgb[at + 1] - rgb[from + 1];
    const blue = rgb[at + 2] - rgb[from + 2];
    const distance = red * red + green * green + blue * blue;
    if (distance > most) {
      most = distance;
      farthest = at;
    }
  }
  return farthest;
}

const sums = new Float64Array(6);

/** The two colours that suit these mixes best, by least squares. */
function refit(rgb: Float64Array, { mixes }: Fit): Fit | undefined {
  let firsts = 0;
  let seconds = 0;
  let both = 0;
  for (let index = 0; index < 6; index++) sums[index] = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const share = SHARES[(mixes >>> (pixel * 2)) & 3];
    firsts += share * share;
    seconds += (1 - share) * (1 - share);
    both += share * (1 - share);
    for (let channel = 0; channel < 3; channel++) {
      sums[channel] += share * rgb[pixel * 3 + channel];
      sums[channel + 3] += (1 - share) * rgb[pixel * 3 + channel];
    }
  }
  const determinant = firsts * seconds - both * both;
  if (determinant < 1e-6) return undefined;
  const first = (channel: number) => (sums[channel] * seconds - sums[channel + 3] * both) / determinant;
  const second = (channel: number) => (sums[channel + 3] * firsts - sums[channel] * both) / determinant;
  return fit(rgb, pack(first(0), first(1), first(2)), pack(second(0), second(1), second(2)));
}

function between(rgb: Float64Array, a: number, b: number, share: number): number {
  const rest = 1 - share;
  return pack(
    rgb[a] * rest + rgb[b] * share,
    rgb[a + 1] * rest + rgb[b + 1] * share,
    rgb[a + 2] * rest + rgb[b + 2] * share,
  );
}

function refine(rgb: Float64Array, start: Fit): Fit {
  let best = start;
  while (best.error > GOOD) {
    const next = refit(rgb, best);
    if (!next || next.error >= best.error) break;
    const isSettled = next.mixes === best.mixes;
    best = next;
    if (isSettled) break;
  }
  return best;
}

/** Writes 8 bytes for 16 pixels of red, green and blue. */
export function writeColorBlock(rgb: Float64Array, file: Buffer, offset: number): void {
  const a = farthestFrom(rgb, 0);
  const b = farthestFrom(rgb, a);
  let best = refine(rgb, fit(rgb, between(rgb, a, b, 0), between(rgb, a, b, 1)));
  if (best.error > POOR) {
    for (const [from, to] of RETRIES) {
      const other = refine(rgb, fit(rgb, between(rgb, a, b, from), between(rgb, a, b, to)));
      if (other.error < best.error) best = other;
    }
  }
  file.writeUInt16LE(best.first, offset);
  file.writeUInt16LE(best.second, offset + 2);
  file.writeInt32LE(best.mixes, offset + 4);
}
