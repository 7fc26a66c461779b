import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Context } from '../../api/context.js';
import type { CanvasModule } from './canvas.js';

const KEYS = ['color', 'halo', 'background', 'border', 'shadow'] as const;

const known = new Map<string, boolean>([['none', true]]);
let probe: SKRSContext2D | undefined;

/** The canvas ignores a colour that it cannot read, and keeps the one before. */
function isColor(color: string, canvas: CanvasModule): boolean {
  probe ??= canvas.createCanvas(1, 1).getContext('2d');
  const context = probe;
  return ['#000000', '#ffffff'].some((before) => {
    context.fillStyle = before;
    context.fillStyle = color;
    return context.fillStyle !== before;
  });
}

export function checkColors(
  style: Partial<Record<(typeof KEYS)[number], string>>,
  canvas: CanvasModule,
  context: Context,
): void {
  for (const key of KEYS) {
    const color = style[key];
    if (!color) continue;
    if (!known.has(color)) known.set(color, isColor(color, canvas));
    if (!known.get(color))
      context.warn(`The ${key} "${color}" is not a colour. Use a name such as darkred, or digits such as "#8b0000".`);
  }
}
