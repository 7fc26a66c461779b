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
