import type { Shape, Sheet } from 'semap/plugin';
import { chainsOf } from './chains.js';
import { markerDots } from './dots.js';
import { linesOf } from './lines.js';
import type { Pens } from './pens.js';

const OPACITY = 0.42;

/** The track that no recording covers, drawn faintly, with its deaths and notes. */
export function unrecordedShapes({ unrecorded }: Sheet, pens: Pens): Shape[] {
  if (!unrecorded) return [];
  const lines = linesOf(
    chainsOf(unrecorded.segments),
    ({ to }) => to.track?.mode === 'seen',
    (first) => ({
      stroke: pens.of(first).stroke,
      width: 1.3,
      ...(first.to.track?.mode === 'seen' && { dash: pens.of(first).dash }),
      opacity: OPACITY,
      avoid: false,
      legend: 'Not recorded',
    }),
  );
  const dots = markerDots(unrecorded.markers, pens, false).map((dot) => ({
    ...dot,
    opacity: OPACITY,
    legend: undefined,
  }));
  const labels = unrecorded.markers.flatMap(({ description: text, position: at }): Shape[] =>
    text ? [{ type: 'label', at, text, markup: 'plain', origin: "A track's note", gap: 7, maxWidth: 170 }] : [],
  );
  return [...lines, ...dots, ...labels];
}
