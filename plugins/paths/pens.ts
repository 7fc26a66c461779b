import type { Marker, Segment } from 'semap/plugin';

export interface RoutePen {
  stroke: string;
  width: number;
  legend: string;
}

export const PENS = {
  missile: { stroke: '#ff4500', width: 1, legend: 'Missile' },
  nonPlayer: { stroke: '#c04000', width: 2, legend: 'Non-player' },
  sideTrip: { stroke: '#8b0000', width: 2, legend: 'Side trip' },
  flight: { stroke: '#202040', width: 1, legend: 'Flight' },
  evenMinute: { stroke: '#000000', width: 2, legend: 'Route' },
  oddMinute: { stroke: '#0000ff', width: 2, legend: 'Route' },
} satisfies Record<string, RoutePen>;

/** `route` replaces the two pens that alternate by the minute. */
export function penFor({ from, to, kind }: Segment, route?: RoutePen): RoutePen {
  if (kind === 'missile') return PENS.missile;
  if (!to.owner.isPlayer) return PENS.nonPlayer;
  if (kind !== 'ground') return PENS[kind];
  // A two-part stop is left at its second time.
  return route ?? (Math.floor((from.until ?? from).seconds / 60) % 2 ? PENS.oddMinute : PENS.evenMinute);
}

export function dotFor({ flags, description }: Marker): { fill: string; legend: string } {
  if (flags.includes('waypoint') && !flags.includes('interest')) return { fill: '#9400d3', legend: 'Waypoint' };
  if (description.trimStart().startsWith('[Bot]')) return { fill: '#8b0000', legend: 'Non-player site' };
  return { fill: '#006400', legend: 'Point of interest' };
}
