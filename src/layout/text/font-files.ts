import { readFileSync } from 'node:fs';
import { hashBytes } from '../../storage/cache/hash.js';
import { fileError } from '../../storage/files/file-error.js';
import { stampOf } from '../../storage/files/stamp.js';
import { packageFile } from '../../storage/package.js';

/** A font file, and the family under which text marks name it. */
export interface FontFace {
  family: string;
  path: string;
  bold?: boolean;
  italic?: boolean;
}

export const SANS = 'Noto Sans';
export const MONO = 'Noto Sans Mono';
export const SYMBOLS = 'DejaVu Sans';

const bundled = (name: string): string => packageFile(`fonts/${name}.ttf`);

export const BUNDLED_FACES: readonly FontFace[] = [
  { family: SANS, path: bundled('NotoSans-Medium') },
  { family: SANS, path: bundled('NotoSans-MediumItalic'), italic: true },
  { family: SANS, path: bundled('NotoSans-Bold'), bold: true },
  { family: SANS, path: bundled('NotoSans-BoldItalic'), bold: true, italic: true },
  { family: MONO, path: bundled('NotoSansMono-Medium') },
  { family: SYMBOLS, path: bundled('DejaVuSans-Symbols') },
];

const known = new Map<string, { stamp: string; face: FontFace }>();

export function readFont(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError('read the font', path, error);
  }
}

/** A project's font is named after its content, so a changed file is a new family and no cache can confuse the two. */
export function configuredFace(path: string): FontFace {
  const stamp = stampOf(path);
  const entry = known.get(path);
  if (entry && entry.stamp === stamp?.text) return entry.face;
  const face = { family: `font-${hashBytes(readFont(path)).slice(0, 12)}`, path };
  if (stamp?.settled) known.set(path, { stamp: stamp.text, face });
  return face;
}

/** Every face that a text mark can name, given the absolute paths of the project's fonts. */
export const fontFaces = (fontFiles: readonly string[]): FontFace[] => [
  ...BUNDLED_FACES,
  ...fontFiles.map(configuredFace),
];
