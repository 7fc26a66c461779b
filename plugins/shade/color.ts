import { SemapError } from 'semap/plugin';

export type Rgb = readonly [red: number, green: number, blue: number];

export const hexColor = (description: string) => ({ description, type: 'string', pattern: '^#([0-9a-fA-F]{3}){1,2}$' });

export function rgb(color: string): Rgb {
  const digits = /^#((?:[0-9a-f]{3}){1,2})$/i.exec(color.trim())?.[1];
  if (!digits)
    throw new SemapError(`"${color}" cannot be used in a palette. Write the colour like "#7fb069", in quotes.`);
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export const mix = (a: Rgb, b: Rgb, t: number): Rgb => [
  a[0] + (b[0] - a[0]) * t,
  a[1] + (b[1] - a[1]) * t,
  a[2] + (b[2] - a[2]) * t,
];

export const packed = (color: Rgb): number =>
  Math.round(color[0]) | (Math.round(color[1]) << 8) | (Math.round(color[2]) << 16);

export const css = ([red, green, blue]: Rgb): string =>
  `rgb(${Math.round(red)},${Math.round(green)},${Math.round(blue)})`;

/** The colour at `t`, from 0 to 1, along evenly spaced colours. */
export function along(colors: readonly Rgb[], t: number): Rgb {
  const position = Math.max(0, Math.min(1, t)) * (colors.length - 1);
  const index = Math.floor(position);
  return mix(colors[index], colors[index + 1] ?? colors[index], position - index);
}
