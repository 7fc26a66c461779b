import type { Segment } from 'semap/plugin';

/** Segments that follow on from one another, in order. Side trips are chains of their own. */
export function chainsOf(segments: readonly Segment[]): Segment[][] {
  const chains: Segment[][] = [];
  const open: Segment[][] = [[], []];
  for (const segment of segments) {
    const track = segment.to.flags.includes('sideTrip') ? 1 : 0;
    const last = open[track].at(-1)?.to;
    if (last?.name !== segment.from.name || last.owner.id !== segment.from.owner.id) {
      open[track] = [];
      chains.push(open[track]);
    }
    open[track].push(segment);
  }
  return chains;
}

/** The stretches of a chain over which `kindOf` stays the same, as the first index and the one after the last. */
export function runsOf(
  chain: readonly Segment[],
  kindOf: (segment: Segment) => unknown,
): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; start < chain.length; start = end++) {
    const kind = kindOf(chain[start]);
    while (end < chain.length && kindOf(chain[end]) === kind && chain[end].to.part === chain[start].to.part) end++;
    runs.push([start, end]);
  }
  return runs;
}
