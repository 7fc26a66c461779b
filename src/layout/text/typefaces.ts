import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import type { TextStyle } from '../../api/text.js';
import { packageFile } from '../../storage/package.js';
import { type CanvasModule, loadCanvas } from './canvas.js';
import { configuredFace, MONO, readFont, SANS, SYMBOLS } from './font-files.js';
import { TextMeasurer } from './measurer.js';

interface ProjectFont {
  family: string;
  /** What the font calls its family, in lower case. */
  name: string;
  bold: boolean;
  italic: boolean;
  has(code: number): boolean;
}

/** The families that a style may draw on, in order of fallback, and a way to measure in them. */
export interface Typeface {
  fonts: string[];
  bold: boolean;
  italic: boolean;
  measurer: TextMeasurer;
}

const described = new Map<string, ProjectFont>();
const PLAIN_ASCII = /^[ -~]*$/;
const PLACEHOLDER = '\ufffd';
let notBundledPattern: RegExp | undefined;

/** Matches each character that the bundled fonts lack. */
function notBundled(): RegExp {
  notBundledPattern ??= new RegExp(`[^${readFileSync(packageFile('fonts/coverage.txt'), 'utf8').trim()}]`, 'gu');
  return notBundledPattern;
}

async function describe(path: string): Promise<ProjectFont> {
  const { family } = configuredFace(path);
  const known = described.get(family);
  if (known) return known;
  const { create } = await import('fontkit');
  try {
    const file = create(readFont(path));
    const font = 'fonts' in file ? file.fonts[0] : file;
    const characters = new Set(font.characterSet.filter((code) => font.hasGlyphForCodePoint(code)));
    const description = {
      family,
      name: (font.familyName ?? family).toLowerCase(),
      bold: /bold/i.test(font.subfamilyName ?? ''),
      italic: /italic|oblique/i.test(font.subfamilyName ?? ''),
      has: (code: number) => characters.has(code),
    };
    described.set(family, description);
    return description;
  } catch (error) {
    throw new SemapError(`Cannot use the font ${path}: it is damaged.`, { cause: error });
  }
}

/** The fonts of one project: which to use, and which characters they have. */
export class Typefaces {
  private readonly chosen = new Map<string, Typeface>();

  private constructor(
    readonly canvas: CanvasModule,
    private readonly context: Context,
    private readonly fonts: (ProjectFont & { file: string })[],
  ) {}

  static async load(context: Context): Promise<Typefaces> {
    const paths = (context.config.fonts ?? []).map((file) => resolve(context.config.root, file));
    for (const path of paths) context.depend(path);
    const canvas = await loadCanvas(paths);
    const fonts = paths.map(async (path) => ({ ...(await describe(path)), file: basename(path).toLowerCase() }));
    return new Typefaces(canvas, context, await Promise.all(fonts));
  }

  choose({ font = 'sans', bold = false, italic = false }: TextStyle): Typeface {
    const key = bold || italic ? `${bold}/${italic}/${font}` : font;
    let typeface = this.chosen.get(key);
    if (!typeface) {
      const misfit = (file: ProjectFont) => Number(file.bold !== bold) + Number(file.italic !== italic);
      const rank = (file: ProjectFont) => this.fonts.findIndex(({ name }) => name === file.name) * 3 + misfit(file);
      const own = this.fonts.toSorted((a, b) => rank(a) - rank(b));
      const fonts = [...new Set([...this.named(font, own), SANS, ...own.map(({ family }) => family), SYMBOLS])];
      typeface = { fonts, bold, italic, measurer: TextMeasurer.for(this.canvas, { fonts, bold, italic }) };
      this.chosen.set(key, typeface);
    }
    return typeface;
  }

  /** Replaces what no font has. Left to itself, the canvas would borrow from any font that it has ever been given. */
  covered(text: string): string {
    return PLAIN_ASCII.test(text) ? text : text.replace(notBundled(), (character) => this.substitute(character));
  }

  /** The different characters of a text that no font has, and that `covered` therefore shows as a placeholder. */
  missingIn(text: string): string[] {
    if (PLAIN_ASCII.test(text)) return [];
    return [...new Set(text.match(notBundled()))].filter((character) => this.substitute(character) === PLACEHOLDER);
  }

  /** What is drawn for a character that the bundled fonts lack. */
  private substitute(character: string): string {
    if (/\p{Cc}/u.test(character)) return character === '\t' ? ' ' : '';
    if (this.fonts.some((font) => font.has(character.codePointAt(0) ?? 0))) return character;
    if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return '';
    return /\s/.test(character) ? ' ' : PLACEHOLDER;
  }

  private named(font: string, own: typeof this.fonts): string[] {
    const wanted = basename(font.replaceAll('\\', '/')).toLowerCase();
    const byFile = own.filter(({ file }) => file === wanted || file.replace(/\.\w+$/, '') === wanted);
    const found = [...own.filter(({ name }) => name === wanted), ...byFile];
    if (found.length > 0) return found.map(({ family }) => family);
    if (['mono', 'monospace', MONO.toLowerCase()].includes(wanted)) return [MONO];
    if (!['sans', 'sans-serif', SANS.toLowerCase()].includes(wanted)) {
      this.context.warn(
        `There is no font "${font}". Use sans, mono, or one that is listed under fonts: in the project file.`,
      );
    }
    return [];
  }
}
