import type { Footage } from './footage.js';
import type { Period } from './sample.js';

/** A stretch of the clock that belongs to one part, and runs at one speed in its video. */
export interface Span extends Period {
  part: string;
  /** The second of the video at `from`. */
  seconds: number;
  /** Seconds of video for each second of the clock. It is 0 for what was cut. */
  rate: number;
  footage?: Footage;
}

export const secondsAt = ({ from, seconds, rate }: Span, time: number): number =>
  seconds + ((time - from) / 1000) * rate;

/** The index of the first span that ends at or after a time. */
export function firstReaching(spans: readonly Span[], time: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].to < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The pieces of a period that no span has, each with the index at which its own span would go. */
export function gapsIn(spans: readonly Span[], { from, to }: Period): (Period & { index: number })[] {
  const gaps = [];
  let index = firstReaching(spans, from);
  if (from === to) return spans[index]?.from <= from ? [] : [{ from, to, index }];
  for (let start = from; start < to; start = spans[index++]?.to ?? to) {
    const end = Math.min(spans[index]?.from ?? to, to);
    if (start < end) gaps.push({ from: start, to: end, index });
  }
  return gaps;
}

/**
 * Gives each moment of the recordings one place in the videos, in the order of the clock. Footage that is shown twice,
 * as in a teaser or a recap, counts in its longer showing. What was cut goes with the shot before it, or else after it.
 */
export function spansOf(allFootage: readonly Footage[]): Span[] {
  const shown = allFootage.flatMap((footage) =>
    footage.shots
      .filter(({ speed }) => speed > 0)
      .map(({ start, end, source, speed }): Span => {
        const from = Math.round(footage.from + source * 1000);
        const to = Math.round(footage.from + (source + (end - start) * speed) * 1000);
        return { from, to, part: footage.part, seconds: start, rate: 1 / speed, footage };
      }),
  );
  const spans: Span[] = [];
  for (const span of shown.sort((a, b) => b.to - b.from - (a.to - a.from))) {
    for (const { from, to, index } of gapsIn(spans, span).reverse()) {
      spans.splice(index, 0, { ...span, from, to, seconds: secondsAt(span, from) });
    }
  }
  for (const footage of allFootage) {
    for (const { from, to, index } of gapsIn(spans, footage).reverse()) {
      const [before, after] = [spans[index - 1], spans[index]];
      const beside = [before, after].find((span) => span?.footage?.from === footage.from);
      if (!beside) continue;
      const seconds = secondsAt(beside, beside === before ? beside.to : beside.from);
      spans.splice(index, 0, { ...beside, from, to, seconds, rate: 0 });
    }
  }
  return spans;
}
