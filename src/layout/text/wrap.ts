import type { TextAlign } from '../../api/text.js';
import { directionOf, visualOrder } from './direction.js';
import { ASCENT, DESCENT, type Line, measure, type Piece, type RunStyle } from './line.js';
import type { TextPicture } from './pictures.js';

/** Text in one style, or a picture, whose text is then one placeholder. */
export interface Run {
  text: string;
  runStyle: RunStyle;
  picture?: TextPicture;
}

/** A line may break after spaces and dashes, and after pictures and the characters of scripts that have no spaces. */
const BREAKS = / +|(?<=\S)[-–—](?=\p{L})|[\u200b\ufffc\u3001-\u9fff\uff01-\uff60](?![ 、。，！？」）])/gu;

/** Tells the shaper which way punctuation at the ends of a piece runs. */
const RIGHT_TO_LEFT_MARK = '\u200f';

/** Rounding must not wrap a line that is set again at exactly its own width. */
const SLACK = 1e-6;

let graphemes: Intl.Segmenter | undefined;

export function characters(text: string): string[] {
  graphemes ??= new Intl.Segmenter('en');
  const segmenter = graphemes;
  // In stretches, because on Node 20 its time and memory grow with the square of the length.
  const stretches = text.match(/.{1,200}\p{M}*/gsu) ?? [];
  return stretches.flatMap((stretch) => Array.from(segmenter.segment(stretch), ({ segment }) => segment));
}

/** The runs between two forced breaks, as one text that can be cut into lines anywhere. */
class RunSequence {
  readonly text: string;
  readonly direction: ReturnType<typeof directionOf>;

  constructor(private readonly runs: readonly Run[]) {
    this.text = runs.reduce((whole, { text }) => whole + text, '');
    this.direction = directionOf(this.text);
  }

  /** The text between two offsets, from left to right, in stretches that each have one style and one direction. */
  stretches(start: number, end: number): (Run & { level: number })[] {
    const levels = this.direction?.levels;
    const found = [];
    let offset = 0;
    for (const run of this.runs) {
      const stop = Math.min(end, offset + run.text.length);
      for (let from = Math.max(start, offset), to = from; from < stop; from = to) {
        if (!levels) to = stop;
        else while (to < stop && levels[to] === levels[from]) to++;
        found.push({
          text: this.text.slice(from, to),
          runStyle: run.runStyle,
          picture: run.picture,
          level: levels?.[from] ?? 0,
        });
      }
      offset += run.text.length;
    }
    return levels ? visualOrder(found) : found;
  }

  advance({ text, runStyle, picture }: Run): number {
    return picture?.width ?? measure(text, runStyle);
  }

  width(start: number, end: number): number {
    return this.stretches(start, end).reduce((sum, run) => sum + this.advance(run), 0);
  }

  /** `end`, less the spaces before it. */
  trimmed(start: number, end: number): number {
    let last = end;
    while (last > start && this.text[last - 1] === ' ') last--;
    return last;
  }
}

/** Where each line starts and ends. A word longer than a line is cut between its letters. */
function cut(sequence: RunSequence, maxWidth: number): [start: number, end: number][] {
  const { text } = sequence;
  const fits = (start: number, end: number) => sequence.width(start, sequence.trimmed(start, end)) <= maxWidth + SLACK;
  if (maxWidth === Infinity || fits(0, text.length)) return [[0, text.length]];
  const spans: [number, number][] = [];
  let start = 0;
  let end = 0;
  const extend = (to: number) => {
    if (end > start && !fits(start, to)) {
      spans.push([start, end]);
      start = end;
    }
    end = to;
  };
  for (const stop of [...Array.from(text.matchAll(BREAKS), (match) => match.index + match[0].length), text.length]) {
    if (stop === end) continue;
    if (fits(end, stop)) extend(stop);
    else for (const character of characters(text.slice(end, stop))) extend(end + character.length);
  }
  return [...spans, [start, end]];
}

/** Makes a line of the text between two offsets. With `fillWidth`, the spaces grow until the line is that wide. */
function setLine(sequence: RunSequence, start: number, end: number, blank: RunStyle, fillWidth?: number): Line {
  let stretches = sequence.stretches(start, end);
  const spaces = fillWidth ? sequence.text.slice(start, end).split(' ').length - 1 : 0;
  const extra = fillWidth && spaces ? (fillWidth - sequence.width(start, end)) / spaces : 0;
  if (extra) {
    stretches = stretches.flatMap((run) => {
      const words = (run.text.match(/ |[^ ]+/g) ?? []).map((text) => ({ ...run, text }));
      return run.level % 2 ? words.reverse() : words;
    });
  }
  const size = stretches.reduce((most, { runStyle }) => Math.max(most, runStyle.size), 0) || blank.size;
  // A picture hangs a little below the baseline, so that an icon sits level with the letters.
  const drop = size * DESCENT * 0.75;
  const ascent = stretches.reduce((most, { picture }) => Math.max(most, (picture?.height ?? 0) - drop), size * ASCENT);
  let x = 0;
  const pieces = stretches.map((run): Piece => {
    const width = sequence.advance(run) + (run.text === ' ' ? extra : 0);
    const text = run.level % 2 ? RIGHT_TO_LEFT_MARK + run.text + RIGHT_TO_LEFT_MARK : run.text;
    x += width;
    return {
      x: x - width,
      y: ascent + (run.picture ? drop : 0),
      width,
      text,
      runStyle: run.runStyle,
      picture: run.picture,
    };
  });
  return { width: x, height: ascent + size * DESCENT, pieces, align: undefined };
}

/** Breaks runs into lines no wider than `maxWidth`. `blank` is the style that gives an empty line its height. */
export function wrap(runs: readonly Run[], blank: RunStyle, maxWidth: number, align: TextAlign | undefined): Line[] {
  const sequence = new RunSequence(runs);
  const spans = cut(sequence, maxWidth);
  const readsLeftwards = sequence.direction?.rightToLeft && (align ?? 'fill') === 'fill';
  return spans.map(([start, end], i) => {
    const fillWidth = align === 'fill' && i < spans.length - 1 ? maxWidth : undefined;
    const line = setLine(sequence, start, sequence.trimmed(start, end), blank, fillWidth);
    line.align = readsLeftwards && spans.length > 1 ? 'right' : align;
    return line;
  });
}
