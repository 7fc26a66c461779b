import type { GpsPoint } from '../api/world.js';

export type Warn = (message: string) => void;

export const counted = (count: number): string => `${count} GPS ${count === 1 ? 'point' : 'points'}`;

/** The first ten names, in quotes, for a warning. */
export function someNames(points: readonly GpsPoint[]): string {
  const names = [...new Set(points.map((point) => JSON.stringify(point.name)))].sort();
  return names.slice(0, 10).join(', ') + (names.length > 10 ? ` and ${names.length - 10} more` : '');
}
