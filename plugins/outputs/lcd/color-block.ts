// The colour half of a BC3 block: two 5:6:5 colours, and for each of 16 pixels one of four mixes of them.

/** The first colour's share in each mix. */
const SHARES = [1, 0, 2 / 3, 1 / 3];
const REFINEMENTS = 4;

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

const palette = new Float64Array(12);

function addToPalette(color: number, isFirst: boolean): void {
  const red = color >> 11;
  const green = (color >> 5) & 63;
  const blue = color & 31;
  for (let mix = 0; mix < 4; mix++) {
    const share = isFirst ? SHARES[mix] : 1 - SHARES[mix];
    palette[mix * 3] += share * ((red << 3) | (red >> 2));
    palette[mix * 3 + 1] += share * ((green << 2) | (green >> 4));
    palette[mix * 3 + 2] += share * ((blue << 3) | (blue >> 2));
  }
}

/** Gives each pixel its nearest mix. The larger colour goes first, or some decoders would take the block for BC1's other mode. */
function fit(rgb: Float64Array, one: number, other: number): Fit {
  const first = Math.max(one, other);
  const second = Math.min(one, other);
  palette.fill(0);
  addToPalette(first, true);
  addToPalette(second, false);
  let mixes = 0;
  let error = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    let nearest = 0;
    let least = Infinity;
    for (let mix = 0; mix < (first === second ? 1 : 4); mix++) {
      const red = rgb[pixel * 3] - palette[mix * 3];
      const green = rgb[pixel * 3 + 1] - palette[mix * 3 + 1];
      const blue = rgb[pixel * 3 + 2] - palette[mix * 3 + 2];
      const distance = red * red + green * green + blue * blue;
      if (distance < least) {
        least = distance;
        nearest = mix;
      }
    }
    mixes |= nearest << (pixel * 2);
    error += least;
  }
  return { first, second, mixes, error };
}

/** The two pixels that differ most: nearly always the ends of the line that the block's colours lie along. */
function firstFit(rgb: Float64Array): Fit {
  const farthestFrom = (from: number) => {
    let farthest = from;
    for (let at = 0, most = 0; at < 48; at += 3) {
      const distance =
        (rgb[at] - rgb[from]) ** 2 + (rgb[at + 1] - rgb[from + 1]) ** 2 + (rgb[at + 2] - rgb[from + 2]) ** 2;
      if (distance > most) {
        most = distance;
        farthest = at;
      }
    }
    return farthest;
  };
  const a = farthestFrom(0);
  const b = farthestFrom(a);
  return fit(rgb, pack(rgb[a], rgb[a + 1], rgb[a + 2]), pack(rgb[b], rgb[b + 1], rgb[b + 2]));
}

const sums = new Float64Array(6);

/** The two colours that suit these mixes best, by least squares. */
function refit(rgb: Float64Array, { mixes }: Fit): Fit | undefined {
  let firsts = 0;
  let seconds = 0;
  let both = 0;
  sums.fill(0);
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

/** Writes 8 bytes for 16 pixels of red, green and blue. */
export function writeColorBlock(rgb: Float64Array, file: Buffer, offset: number): void {
  let best = firstFit(rgb);
  for (let round = 0; round < REFINEMENTS; round++) {
    const next = refit(rgb, best);
    if (!next || next.error >= best.error) break;
    best = next;
  }
  file.writeUInt16LE(best.first, offset);
  file.writeUInt16LE(best.second, offset + 2);
  file.writeInt32LE(best.mixes, offset + 4);
}
