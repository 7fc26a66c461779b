import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Context } from '../../api/context.js';
import { canvasModule } from './canvas.js';

const TEXT_COLORS = ['color', 'halo', 'background', 'border', 'shadow'] as const;
const ADVICE = 'Use a name such as darkred, or digits such as "#8b0000".';

/** The forms that built-in layers use, which are known to be right without loading the canvas. */
const USUAL = /^(?:#[\da-f]{6}|rgba?\(\d+, ?\d+, ?\d+(?:, ?\d*\.?\d+)?\)|none)$/i;

const known = new Map<string, boolean>();
let probe: SKRSContext2D | undefined;

/** The canvas ignores a colour that it cannot read, and keeps the one before. */
function canvasReads(color: string): boolean {
  probe ??= canvasModule().createCanvas(1, 1).getContext('2d');
  const context = probe;
  return ['#000000', '#ffffff'].some((before) => {
    context.fillStyle = before;
    context.fillStyle = color;
    return context.fillStyle !== before;
  });
}

function isColor(color: string): boolean {
  let result = known.get(color);
  if (result === undefined) {
    result = USUAL.test(color) || canvasReads(String(color));
    known.set(color, result);
  }
  return result;
}

/** Warns of each colour of a text or its background that is not one. */
export function checkColors(style: Partial<Record<(typeof TEXT_COLORS)[number], string>>, context: Context): void {
  for (const key of TEXT_COLORS) {
    const color = style[key];
    if (color && !isColor(color)) context.warn(`The ${key} "${color}" is not a colour. ${ADVICE}`);
  }
}

/** The colour to draw a stroke or a fill in: nothing for `none`, and black, with a warning, for what is no colour. */
export function penColor(color: string | undefined, shapeType: string, context: Context): string | undefined {
  if (!color || color === 'none') return undefined;
  if (isColor(color)) return color;
  context.warn(`A plugin's ${shapeType} is drawn in black, because "${color}" is not a colour. ${ADVICE}`);
  return '#000000';
}
