import type { Vec3 } from 'semap/plugin';
import type { Spot } from './data.js';

const two = (value: number): string => String(value).padStart(2, '0');

export function clockParts(seconds: number): [hours: number, minutes: number, seconds: number] {
  const whole = Math.round(seconds);
  return [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
}

/** As a video player shows it: 12:30, or 1:02:30. */
export function clock(time: number): string {
  const [hours, minutes, seconds] = clockParts(time);
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds)}`;
}

export const metres = (value: number): string => `${String(Math.round(value) + 0).replace('-', '−')} m`;

export function degrees([latitude, longitude]: Spot): string {
  const one = (value: number, [plus, minus]: string): string =>
    `${Math.abs(value).toFixed(3)}° ${value < 0 ? minus : plus}`;
  return `${one(latitude, 'NS')}, ${one(longitude, 'EW')}`;
}

/** What the game's "New from clipboard" takes. A colon would end the name, which may have 32 characters. */
export function gpsString(name: string, position: Vec3): string {
  const safe =
    name
      .replace(/[:\s]+/g, ' ')
      .slice(0, 32)
      .replace(/[\ud800-\udbff]$/, '')
      .trim() || 'Map point';
  return `GPS:${safe}:${position.map((value) => value.toFixed(2)).join(':')}:#FF75C9F1:`;
}

/** The name and position of every `GPS:` string in some text. The game's own names hold no colon. */
export function parseGps(text: string): { name: string; position: Vec3; color?: string }[] {
  const number = String.raw`\s*([-+−]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)\s*`;
  const pattern = new RegExp(
    `GPS:([^:\\r\\n]*):${number}:${number}:${number}(?::#(?:[\\da-f]{2})?([\\da-f]{6})\\b)?`,
    'gi',
  );
  return [...text.matchAll(pattern)].flatMap(([, name, ...fields]) => {
    const [x, y, z] = fields.slice(0, 3).map((field) => Number(field.replace(',', '.').replace('−', '-')));
    const color = fields[3] && `#${fields[3]}`;
    return Math.hypot(x, y, z) < 1e15 ? { name: name.trim() || 'GPS', position: [x, y, z], color } : [];
  });
}

const POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

/** Such as `47° NE`. */
export const bearingText = (bearing: number): string =>
  `${Math.round(bearing) % 360}° ${POINTS[Math.round(bearing / 45) % 8]}`;
