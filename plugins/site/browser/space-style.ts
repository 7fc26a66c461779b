// How things between the planets are drawn. No layer draws them, so the page has its own pens.
import type { Mark, Pen } from 'semap/plugin';
import type { SpacePoint } from '../common/data.js';
import { GPS_COLOR } from './viewer-marks.js';

/** A flight is a thin line in its own colour on this one, as the `paths` layer draws it. */
export const FLIGHT_EDGE: Pen = { stroke: '#ffffff', width: 3, opacity: 0.8 };
export const WELL_PEN: Pen = { stroke: '#8fb4e0', width: 1, dash: [4, 5], opacity: 0.55 };

const EDGE = { stroke: '#0b1017', width: 1.2 };

export const POINT_NAMES: Record<SpacePoint['kind'], string> = {
  marker: 'Marker',
  place: 'Place',
  grid: 'Station or ship',
  player: 'Player',
};

export function pointMark({ kind, color }: Pick<SpacePoint, 'kind' | 'color'>): Mark {
  if (kind === 'grid')
    return { type: 'path', lines: [[-4, -4, 4, -4, 4, 4, -4, 4]], closed: true, fill: '#e9eef3', ...EDGE };
  const fill = { marker: '#ffb066', place: color ?? GPS_COLOR, player: '#7be08a' }[kind];
  return { type: 'circle', x: 0, y: 0, radius: 4, fill, ...EDGE };
}
