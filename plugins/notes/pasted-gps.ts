import type { GpsPoint } from 'semap/plugin';

const NUMBER = String.raw` ?[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;

// A name may hold colons and end in a number, so the coordinates are the last three numbers in a row.
const GPS = new RegExp(
  String.raw`^(.*?):(${NUMBER}):(${NUMBER}):(${NUMBER})(?::(?!${NUMBER}(?::|\s*$))|\s*$)(?:#(?:[\da-f]{2})?([\da-f]{6})(?![\da-f]))?`,
  'i',
);

/** The points that were pasted into one line, and the attempts that cannot be read. */
export function readPastedGps(line: string): { points: GpsPoint[]; broken: string[] } {
  const points: GpsPoint[] = [];
  const broken: string[] = [];
  for (const rest of line.split('GPS:').slice(1)) {
    const [, name, x, y, z, color] = GPS.exec(rest) ?? [];
    if (name !== undefined)
      points.push({ name, position: [+x, +y, +z], ...(color && { color: `#${color.toLowerCase()}` }) });
    else if (/:-?\d[\d.,]*:/.test(rest)) broken.push(`GPS:${rest.trim().slice(0, 80)}`);
  }
  return { points, broken };
}
