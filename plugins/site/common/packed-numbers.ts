// Long lists of numbers are written as text, which takes a quarter of JSON's room: each number as its difference from
// the one before, five bits to a character.

/** The fields that are packed, with the decimals that they keep and how many numbers make up one item. */
const FIELDS: Record<string, [decimals: number, stride: number]> = {
  points: [4, 2],
  positions: [1, 3],
  times: [1, 1],
  elevations: [0, 1],
  distances: [1, 1],
};

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const VALUES = new Map([...DIGITS].map((digit, value) => [digit, value]));

function pack(values: readonly number[], decimals: number, stride: number): string {
  const whole = values.map((value) => Math.round(value * 10 ** decimals));
  let text = '';
  for (let i = 0; i < whole.length; i++) {
    const difference = whole[i] - (i < stride ? 0 : whole[i - stride]);
    let rest = difference < 0 ? -2 * difference - 1 : 2 * difference;
    for (; rest >= 32; rest = Math.floor(rest / 32)) text += DIGITS[32 + (rest % 32)];
    text += DIGITS[rest];
  }
  return text;
}

function unpack(text: string, decimals: number, stride: number): number[] {
  const whole: number[] = [];
  let [sum, weight] = [0, 1];
  for (const digit of text) {
    const value = VALUES.get(digit) ?? 0;
    sum += (value % 32) * weight;
    weight *= 32;
    if (value >= 32) continue;
    whole.push((whole[whole.length - stride] ?? 0) + (sum % 2 ? -(sum + 1) / 2 : sum / 2));
    [sum, weight] = [0, 1];
  }
  return whole.map((value) => value / 10 ** decimals);
}

function convert<T extends object, From>(
  items: T[],
  change: (value: From, ...format: [number, number]) => unknown,
): T[] {
  return items.map((item) => {
    const copy = { ...item } as Record<string, unknown>;
    for (const key in FIELDS) if (copy[key] !== undefined) copy[key] = change(copy[key] as From, ...FIELDS[key]);
    return copy as T;
  });
}

/** Copies of lines or routes with their lists packed. Only `unpackLists` can use the result. */
export const packLists = <T extends object>(items: T[]): T[] => convert(items, pack);

export const unpackLists = <T extends object>(items: T[]): T[] => convert(items, unpack);
