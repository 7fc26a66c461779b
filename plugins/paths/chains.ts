import type { Segment, SystemMarker } from 'semap/plugin';

export const metres = ({ from: { position: a }, to: { position: b } }: Segment): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** A sheet may hold a copy of a marker. A track's names are not unique, so its markers are told apart by position too. */
const isSame = (a: SystemMarker, b: SystemMarker): boolean =>
  a === b || (a.name === b.name && a.owner.id === b.owner.id && (!b.track || a.position === b.position));

/** Groups segments into unbroken lines, in which each starts where the one before it ends. Side trips get their own. */
export function chainsOf<End extends SystemMarker>(segments: readonly Segment<End>[]): Segment<End>[][] {
  const chains: Segment<End>[][] = [];
  const open: Record<'route' | 'trip', Segment<End>[]> = { route: [], trip: [] };
  for (const segment of segments) {
    const kind = segment.to.flags.includes('sideTrip') ? 'trip' : 'route';
    const last = open[kind].at(-1)?.to;
    if (!last || !isSame(last, segment.from)) {
      open[kind] = [];
      chains.push(open[kind]);
    }
    open[kind].push(segment);
  }
  return chains;
}

/** Splits a chain wherever its part or `kindOf` changes. Each run is its first index and the one after its last. */
export function runsOf(
  chain: readonly Segment[],
  kindOf: (segment: Segment) => unknown,
): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; start < chain.length; start = end++) {
    const [kind, { part, track }] = [kindOf(chain[start]), chain[start].to];
    const isAlike = (next: Segment): boolean =>
      kindOf(next) === kind && next.to.part === part && !next.to.track === !track;
    while (end < chain.length && isAlike(chain[end])) end++;
    runs.push([start, end]);
  }
  return runs;
}
