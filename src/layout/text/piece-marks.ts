import type { Point } from '../../api/geometry.js';
import type { Mark, PathMark, TextMark } from '../../api/scene.js';
import type { Piece } from './line.js';

/** Draws a piece in one colour, reaching `spread` pixels past its letters. */
function drawPiece(piece: Piece, origin: Point, color: string, spread: number, marks: Mark[]): void {
  if (piece.picture) return;
  const { runStyle, text, width: advance } = piece;
  const { size, typeface } = runStyle;
  const x = origin.x + piece.x;
  const y = origin.y + piece.y;
  const line = (level: number): PathMark => {
    const thickness = Math.max(1, Math.round(size / 14));
    // On the pixel grid, or a thin line would be a grey smear.
    const snapped = Math.round(level - thickness / 2) + thickness / 2;
    const ends = [x + thickness / 2, snapped, x + advance - thickness / 2, snapped];
    return { type: 'path', lines: [ends], stroke: color, width: thickness + spread * (piece.rule ? 1 : 2) };
  };
  if (piece.rule || runStyle.underline) marks.push(line(piece.rule ? y : y + size * 0.13));
  if (!/[^\s\u200f]/.test(text)) return;
  const { fonts, bold, italic } = typeface;
  const mark: TextMark = spread
    ? { type: 'text', x, y, text, fonts, size, advance, stroke: color, width: 2 * spread }
    : { type: 'text', x, y, text, fonts, size, advance, fill: color };
  if (bold) mark.bold = true;
  if (italic) mark.italic = true;
  marks.push(mark);
  if (runStyle.strike) marks.push(line(y - size * 0.28));
}

/** Adds the marks that draw the pieces to `marks`. All halos come before any letter, so that no run's halo eats into its neighbour. */
export function addPieces(
  marks: Mark[],
  pieces: readonly Piece[],
  origin: Point,
  shadow?: { color: string; offset: number },
): void {
  if (shadow) {
    const shifted = { x: origin.x + shadow.offset, y: origin.y + shadow.offset };
    for (const piece of pieces) drawPiece(piece, shifted, shadow.color, piece.runStyle.haloWidth, marks);
  }
  for (const piece of pieces)
    if (piece.runStyle.haloWidth > 0) drawPiece(piece, origin, piece.runStyle.halo, piece.runStyle.haloWidth, marks);
  for (const piece of pieces) drawPiece(piece, origin, piece.runStyle.color, 0, marks);
  for (const { picture, x, y } of pieces) {
    if (picture) marks.push({ type: 'image', ...picture, x: origin.x + x, y: origin.y + y - picture.height });
  }
}
