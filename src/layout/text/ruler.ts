import type { SKRSContext2D } from '@napi-rs/canvas';
import { type CanvasModule, cssFont, type Font, setFont } from './canvas.js';
import { SANS } from './font-files.js';

/** Text is measured once, at this size, because widths are in proportion to it. */
const SIZE = 100;
const MAX_WORDS_KEPT = 50_000;

/** In the bundled font, ASCII is only kerned in pairs, apart from the ligatures of f. */
const BEYOND_PAIRS = /[^ -~]|f[fil]/;

const rulers = new Map<string, Ruler>();

/** Measures text in one font. The canvas takes long over each string, so this asks it as seldom as it can. */
export class Ruler {
  private readonly context: SKRSContext2D;
  private readonly words = new Map<string, number>();
  /** By the codes of two ASCII characters: how much longer the second makes the text. The first may be 0, for none. */
  private readonly steps?: Float64Array;

  private constructor(canvas: CanvasModule, css: string, isBundled: boolean) {
    this.context = canvas.createCanvas(1, 1).getContext('2d');
    setFont(this.context, css);
    if (isBundled) this.steps = new Float64Array(128 * 128).fill(Number.NaN);
  }

  /** Rulers last from sheet to sheet and from build to build. */
  static for(canvas: CanvasModule, font: Omit<Font, 'size'>): Ruler {
    const css = cssFont({ ...font, size: SIZE });
    const ruler = rulers.get(css) ?? new Ruler(canvas, css, font.fonts[0] === SANS);
    rulers.set(css, ruler);
    return ruler;
  }

  measure(text: string, size: number): number {
    const { steps } = this;
    let total = 0;
    if (!steps || BEYOND_PAIRS.test(text)) {
      // The canvas shapes text word by word too.
      for (const word of text.match(/ |[^ ]+/g) ?? []) total += this.word(word);
    } else {
      for (let i = 0, last = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        const pair = code === 32 ? code : last * 128 + code;
        if (Number.isNaN(steps[pair]))
          steps[pair] = pair < 128 ? this.word(text[i]) : this.word(text[i - 1] + text[i]) - this.word(text[i - 1]);
        total += steps[pair];
        last = code === 32 ? 0 : code;
      }
    }
    return (total * size) / SIZE;
  }

  private word(word: string): number {
    let width = this.words.get(word);
    if (width === undefined) {
      if (this.words.size >= MAX_WORDS_KEPT) this.words.clear();
      width = this.context.measureText(word).width;
      this.words.set(word, width);
    }
    return width;
  }
}
