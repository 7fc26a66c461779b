import type { SKRSContext2D } from '@napi-rs/canvas';
import { type CanvasModule, cssFont, type Font, setFont } from './canvas.js';
import { SANS } from './font-files.js';

/** Text is measured once, at this size, because widths are in proportion to it. */
const SIZE = 100;
const MAX_WORDS_KEPT = 50_000;

/** In the bundled font, ASCII is only kerned in pairs, apart from the ligatures of f. */
const BEYOND_PAIRS = /[^ -~]|f[fil]/;

const measurers = new Map<string, TextMeasurer>();

/** Measures text in one font. The canvas takes long over each string, so this asks it as seldom as it can. */
export class TextMeasurer {
  private readonly context: SKRSContext2D;
  private readonly words = new Map<string, number>();
  /** How much longer a character makes the text, indexed by its code and that of the one before it (0 at a word's start). */
  private readonly steps?: Float64Array;

  private constructor(canvas: CanvasModule, css: string, isBundled: boolean) {
    this.context = canvas.createCanvas(1, 1).getContext('2d');
    setFont(this.context, css);
    if (isBundled) this.steps = new Float64Array(128 * 128).fill(Number.NaN);
  }

  /** The measurer of a font. It is kept, with the widths that it knows, from sheet to sheet and from build to build. */
  static for(canvas: CanvasModule, font: Omit<Font, 'size'>): TextMeasurer {
    const css = cssFont({ ...font, size: SIZE });
    const measurer = measurers.get(css) ?? new TextMeasurer(canvas, css, font.fonts[0] === SANS);
    measurers.set(css, measurer);
    return measurer;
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
