import type { Coordinates, Frame, LabelShape, Planet, Point } from 'semap/plugin';
import type { MeridianEnd } from './lines.js';

/** Pixels between the samples along an edge. */
const STEP = 12;

function written(degrees: number, [positive, negative]: string): string {
  const size = Number(Math.abs(degrees).toFixed(4));
  return size === 0 || size === 180 ? `${size}°` : `${size}°${degrees > 0 ? positive : negative}`;
}

/** Longitudes along the top edge, and latitudes down the right: the image's edges, or the map's where it ends sooner. */
export function edgeDegrees(frame: Frame, interval: number, endOf: MeridianEnd, planet: Planet): LabelShape[] {
  const labels: LabelShape[] = [];
  const walk = (
    length: number,
    pointAt: (along: number) => Point,
    which: keyof Coordinates,
    letters: string,
    anchor: LabelShape['anchor'],
  ): void => {
    const valueAt = (along: number): number => {
      const position = frame.toWorld(pointAt(along));
      return position ? planet.locate(position)[which] : NaN;
    };
    const isDrawn = (degrees: number, point: Point): boolean => {
      if (which === 'latitude') return Math.abs(degrees) < 90;
      const position = frame.toWorld(point);
      return position !== undefined && Math.abs(planet.locate(position).latitude) <= endOf(degrees);
    };
    for (let along = 0, start = valueAt(0); along + STEP <= length; along += STEP) {
      const next = valueAt(along + STEP);
      const end = next + 360 * Math.round((start - next) / 360);
      const line = Math.floor(Math.max(start, end) / interval) * interval;
      // A change by more than the interval is a seam or a pole, not a line.
      const degrees = line - 360 * Math.round(line / 360);
      if (line > Math.min(start, end) && Math.abs(end - start) < interval && isDrawn(degrees, pointAt(along))) {
        labels.push({
          type: 'label',
          at: { ...pointAt(along + (STEP * (line - start)) / (end - start)), frame: 'top-left' },
          text: written(degrees, letters),
          anchor,
          gap: 3,
          leader: false,
          optional: true,
          priority: -5,
          size: 9,
          color: '#3d4650',
          halo: 'rgba(255,255,255,0.7)',
          haloWidth: 1.5,
        });
      }
      start = next;
    }
  };
  const top = Math.max(0, Math.min(...frame.panes.map(({ y }) => y)));
  const right = Math.min(frame.width, Math.max(...frame.panes.map(({ x, width }) => x + width)));
  walk(frame.width, (x) => ({ x, y: top + 1 }), 'longitude', 'EW', 'vv');
  walk(frame.height, (y) => ({ x: right - 1, y }), 'latitude', 'NS', '<-');
  return labels;
}
