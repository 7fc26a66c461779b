import type { SKRSContext2D } from '@napi-rs/canvas';
import { SemapError } from '../../api/errors.js';
import type { TextMark } from '../../api/scene.js';
import { loadNative } from '../../storage/native.js';
import { type FontFace, fontFaces, readFont } from './font-files.js';

export type CanvasModule = typeof import('@napi-rs/canvas');

export type Font = Pick<TextMark, 'fonts' | 'size' | 'bold' | 'italic'>;

let loaded: CanvasModule | undefined;
const registered = new Set<string>();

/** The canvas package, which is loaded when first needed. */
export function canvasModule(): CanvasModule {
  if (loaded) return loaded;
  // Installed fonts are slow to list, and would make the maps differ from one machine to the next.
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  loaded = loadNative<CanvasModule>('@napi-rs/canvas');
  return loaded;
}

function register({ GlobalFonts }: CanvasModule, { family, path, bold, italic }: FontFace): void {
  const name = `${family}/${bold}/${italic}`;
  if (registered.has(name)) return;
  const descriptors = { weight: bold ? '700' : '400', style: italic ? 'italic' : 'normal' } as const;
  // From bytes, because Windows would keep the file locked.
  if (!GlobalFonts.register(readFont(path), family, descriptors)) {
    throw new SemapError(`Cannot use the font ${path}: it is not a TrueType, OpenType or WOFF font.`);
  }
  registered.add(name);
}

/** The canvas, with the bundled fonts and the project's, which are given as absolute paths. */
export async function loadCanvas(fontFiles: readonly string[] = []): Promise<CanvasModule> {
  const canvas = canvasModule();
  for (const face of fontFaces(fontFiles)) register(canvas, face);
  return canvas;
}

export function cssFont({ fonts, size, bold, italic }: Font): string {
  return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size}px ${fonts.map((family) => `"${family}"`).join(',')}`;
}

/** Makes text come out the same in any locale, and keep its proportions at any size. */
export function setFont(context: SKRSContext2D, font: string): void {
  context.lang = 'en';
  context.textRendering = 'geometricPrecision';
  context.font = font;
}

export function drawText(context: SKRSContext2D, mark: TextMark): void {
  context.save();
  setFont(context, cssFont(mark));
  context.globalAlpha *= mark.opacity ?? 1;
  context.translate(mark.x, mark.y);
  if (mark.rotation) context.rotate((mark.rotation * Math.PI) / 180);
  if (mark.stroke) {
    context.strokeStyle = mark.stroke;
    context.lineWidth = mark.width ?? 1;
    context.lineJoin = 'round';
    context.setLineDash([]);
    context.strokeText(mark.text, 0, 0);
  }
  if (mark.fill) {
    context.fillStyle = mark.fill;
    context.fillText(mark.text, 0, 0);
  }
  context.restore();
}
