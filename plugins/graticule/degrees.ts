import type { Coordinates, Frame, LabelShape, Planet, Point } from 'semap/plugin';

/** Pixels between the samples along an edge. */
const STEP = 12;

function written(degrees: number, [positive, negative]: string): string {
  const size = Number(Math.abs(degrees).toFixed(4));
  return size === 0 || size === 180 ? `${size}°` : `${size}°${degrees > 0 ? positive : negative}`;
}

/** Longitudes along the top edge, and latitudes down the right. */
export function edgeDegrees(frame: Frame, interval: number, planet: Planet): LabelShape[] {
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
    for (let along = 0, start = valueAt(0); along + STEP <= length; along += STEP) {
      const next = valueAt(along + STEP);
      const end = next + 360 * Math.round((start - next) / 360);
      const line = Math.floor(Math.max(start, end) / interval) * interval;
      // A change by more than the interval is a seam or a pole, not a line.
      if (line > Math.min(start, end) && Math.abs(end - start) < interval) {
        labels.push({
          type: 'label',
          at: { ...pointAt(along + (STEP * (line - start)) / (end - start)), frame: 'top-left' },
          text: written(line - 360 * Math.round(line / 360), letters),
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
  walk(frame.width, (x) => ({ x, y: 1 }), 'longitude', 'EW', 'vv');
  walk(frame.height, (y) => ({ x: frame.width - 1, y }), 'latitude', 'NS', '<-');
  return labels;
}
