import type { Point } from '../api/geometry.js';
import type { Mark, PathMark, TextMark } from '../api/scene.js';
import type { Ink, Piece } from './line.js';

/** How one pass over the pieces is coloured: a colour, and how far it reaches past the letters. */
type Pass = (ink: Ink) => { color: string; spread: number } | undefined;

function passMarks(pieces: readonly Piece[], origin: Point, pass: Pass, marks: Mark[]): void {
  for (const { ink, text, width, ...piece } of pieces) {
    const pen = piece.picture ? undefined : pass(ink);
    if (!pen) continue;
    const [x, y] = [origin.x + piece.x, origin.y + piece.y];
    const thickness = Math.max(1, Math.round(ink.font.size / 14));
    const line = (level: number): PathMark => {
      // On the pixel grid, or a thin line would be a grey smear.
      const snapped = Math.round(level - thickness / 2) + thickness / 2;
      const ends = [x + thickness / 2, snapped, x + width - thickness / 2, snapped];
      return { type: 'path', lines: [ends], stroke: pen.color, width: thickness + pen.spread * (piece.rule ? 1 : 2) };
    };
    if (piece.rule) marks.push(line(y));
    if (ink.underline && !piece.rule) marks.push(line(y + ink.font.size * 0.13));
    if (/[^\s\u200f]/.test(text)) {
      const mark: TextMark = { type: 'text', x, y, text, ...ink.font, advance: width };
      marks.push(Object.assign(mark, pen.spread ? { stroke: pen.color, width: 2 * pen.spread } : { fill: pen.color }));
    }
    if (ink.strike && !piece.rule) marks.push(line(y - ink.font.size * 0.28));
  }
}

/** All halos come before any letter, so that no run's halo eats into its neighbour. */
export function pieceMarks(
  pieces: readonly Piece[],
  origin: Point,
  shadow?: { color: string; offset: number },
): Mark[] {
  const marks: Mark[] = [];
  if (shadow) {
    const shifted = { x: origin.x + shadow.offset, y: origin.y + shadow.offset };
    passMarks(pieces, shifted, (ink) => ({ color: shadow.color, spread: ink.haloWidth }), marks);
  }
  passMarks(
    pieces,
    origin,
    (ink) => (ink.haloWidth > 0 ? { color: ink.halo, spread: ink.haloWidth } : undefined),
    marks,
  );
  passMarks(pieces, origin, (ink) => ({ color: ink.color, spread: 0 }), marks);
  for (const { picture, x, y } of pieces) {
    if (picture) marks.push({ type: 'image', ...picture, x: origin.x + x, y: origin.y + y - picture.height });
  }
  return marks;
}
