import type { Point } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import type { TextAlign, TextBlock, TextNode } from '../../api/text.js';
import { cutOff } from './ellipsis.js';
import { flow } from './flow.js';
import { heightOf, type Line, stackLines, type TextResources, widthOf } from './line.js';
import { addPieces } from './piece-marks.js';
import { paddingOf, plateMarks } from './plate.js';

export interface Size {
  width: number;
  height: number;
}

/** A text that is measured and ready to be put anywhere. Its size includes its padding. */
export interface Typeset extends Size {
  /** Whether lines were left out because the text was too high. */
  isCut: boolean;
  /** Draws the text with its top left at `corner`. `align` is for lines that have none of their own. The box may be made wider than the text. */
  marks(corner: Point, align: TextAlign, width?: number): Mark[];
}

const UNLIMITED: Size = { width: Infinity, height: Infinity };
const SHRINK_STEPS = 10;
const SMALLEST = 0.5;
/** Pixels before the scale. */
const SHADOW_OFFSET = 1.5;

/** Measures and wraps a text. `room` is in the image's pixels, and limits the text as its own `maxWidth` and `maxHeight` do. */
export function typeset(block: TextBlock, tree: TextNode, resources: TextResources, room: Size = UNLIMITED): Typeset {
  const { scale } = resources;
  const [background, shadow] = [block.background, block.shadow].map((color) => (color === 'none' ? undefined : color));
  const padding = paddingOf({ padding: block.padding ?? (background || block.border ? [2, 4] : 0) }, scale);
  const maxWidth = Math.min((block.maxWidth ?? Infinity) * scale, room.width - 2 * padding.x);
  const maxHeight = Math.min((block.maxHeight ?? Infinity) * scale, room.height - 2 * padding.y);
  // Text on a background needs no halo.
  const style = background && block.halo === undefined ? { haloWidth: 0, ...block } : block;

  let lines: Line[] = [];
  for (let step = 0; step <= (block.overflow === 'shrink' ? SHRINK_STEPS : 0); step++) {
    const smaller =
      step === 0 ? resources : { ...resources, scale: scale * (1 - ((1 - SMALLEST) * step) / SHRINK_STEPS) };
    lines = flow([tree], { style, align: block.align, maxWidth }, smaller);
    if (heightOf(lines) <= maxHeight + 1e-6) break;
  }
  const allLines = lines;
  lines = cutOff(allLines, maxWidth, maxHeight);

  const width = widthOf(lines) + 2 * padding.x;
  const height = heightOf(lines) + 2 * padding.y;
  const marks: Typeset['marks'] = ({ x, y }, align, given = width) => {
    const offset = SHADOW_OFFSET * scale;
    const plate = plateMarks(block, { x, y, width: given, height }, scale);
    const cast = { x: x + offset, y: y + offset, width: given, height };
    const all: Mark[] =
      background && shadow
        ? [...plateMarks({ background: shadow, radius: block.radius }, cast, scale), ...plate]
        : plate;
    const origin = { x: x + padding.x, y: y + padding.y };
    addPieces(
      all,
      stackLines(lines, given - 2 * padding.x, align),
      origin,
      shadow && !background ? { color: shadow, offset } : undefined,
    );
    return all;
  };
  return { width, height, isCut: lines !== allLines, marks };
}
