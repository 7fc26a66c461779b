import type { Marker, Segment, TrackPoint, TravelMode } from 'semap/plugin';

export interface RoutePen {
  stroke: string;
  width: number;
  dash?: number[];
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

/** Dark enough for a white casing, unlike any ground, and apart also for those who confuse red and green. */
const PLAYER_COLORS = ['#1237c8', '#d81159', '#111111', '#e06c00', '#7a1fc2', '#007f86', '#7a4410', '#d040c8'];

/** The colour of a track's player, by `TrackPoint.player`. The ninth has the first's again. */
export const trackColor = (player: number): string => PLAYER_COLORS[player % PLAYER_COLORS.length];

const MODE_PENS: Record<TravelMode | 'unknown', Omit<RoutePen, 'stroke'>> = {
  walk: { width: 2.2, dash: [0.1, 3.6], legend: 'Walking' },
  drive: { width: 2.4, legend: 'Driving' },
  fly: { width: 1.2, legend: 'Flying' },
  seen: { width: 1.6, dash: [6, 5], legend: 'Between saves' },
  unknown: { width: 2, legend: 'Route' },
};

/** Pixels. On a crowded sheet, lines are still told apart by their widths and dashes. */
const THIN_WIDTHS: Record<keyof typeof MODE_PENS, number> = { walk: 1.4, drive: 1, fly: 0.5, seen: 1, unknown: 1 };

/** Chooses the pens of one sheet. Segments that look alike get the same object, and so are drawn as one line. */
export class Pens {
  private readonly route?: RoutePen;
  private readonly byPlayer: Record<string, RoutePen>[] = [];

  /** `color` takes the place of black and blue by turns, and of the colour of a track's first player. */
  constructor(
    private readonly color?: string,
    private readonly isCrowded = false,
  ) {
    if (color) this.route = { ...PENS.evenMinute, stroke: color };
  }

  playerColor({ player }: TrackPoint): string {
    return (player === 0 && this.color) || trackColor(player);
  }

  readonly of = ({ from, to, kind }: Segment): RoutePen => {
    if (to.track) return this.ofTrack(to.track);
    if (kind === 'missile') return PENS.missile;
    if (!to.owner.isPlayer) return PENS.nonPlayer;
    if (kind !== 'ground') return PENS[kind];
    // A stop that lasts into the next part is left at its second time.
    return this.route ?? (Math.floor((from.until ?? from).seconds / 60) % 2 ? PENS.oddMinute : PENS.evenMinute);
  };

  /** The colour of the arrows and ticks on a segment, which does not change by the minute. */
  readonly signColor = (segment: Segment): string => {
    const pen = this.of(segment);
    return (pen === PENS.oddMinute ? PENS.evenMinute : pen).stroke;
  };

  private ofTrack(point: TrackPoint): RoutePen {
    const mode = point.mode ?? 'unknown';
    this.byPlayer[point.player] ??= {};
    this.byPlayer[point.player][mode] ??= {
      ...MODE_PENS[mode],
      ...(this.isCrowded && { width: THIN_WIDTHS[mode] }),
      stroke: this.playerColor(point),
    };
    return this.byPlayer[point.player][mode];
  }
}

export function dotFor({ flags, description }: Marker): { fill: string; legend: string } {
  if (flags.includes('waypoint') && !flags.includes('interest')) return { fill: '#9400d3', legend: 'Waypoint' };
  if (description.trimStart().startsWith('[Bot]')) return { fill: '#8b0000', legend: 'Non-player site' };
  return { fill: '#006400', legend: 'Point of interest' };
}
