import { type Segment, type SymbolShape, smoothCurve } from 'semap/plugin';
import { metres } from './chains.js';

const TICK_SECONDS = 600;
/** Pixels between arrows, and the least between ticks. */
const ARROW_SPACING = 90;
const TICK_SPACING = 14;
/** At most this many arrows are made for a sheet. Those that fall too near another in the picture are then left out. */
const MOST_ARROWS = 400;

/** Where a sign goes that lies a share `t` along a segment as it is drawn, and faces the way that the route runs. */
function onCurve(
  chain: readonly Segment[],
  index: number,
  t: number,
): Pick<SymbolShape, 'type' | 'at' | 'towards' | 'time' | 'frames'> {
  const { from, to } = chain[index];
  const [before, after] = to.track ? [] : [chain[index - 1]?.from.position, chain[index + 1]?.to.position];
  const curve = smoothCurve(before, from.position, to.position, after);
  return {
    type: 'symbol',
    at: curve(t),
    towards: curve(t + 0.01),
    time: { part: to.part, seconds: to.seconds },
    frames: false,
  };
}

/** A stroke across the route at every tenth minute of the video. */
export function ticks(chain: readonly Segment[], colorOf: (segment: Segment) => string): SymbolShape[] {
  const shapes: SymbolShape[] = [];
  chain.forEach((segment, index) => {
    const { to, kind } = segment;
    const start = segment.from.until ?? segment.from;
    if (start.part !== to.part || !to.owner.isPlayer || kind === 'missile' || kind === 'sideTrip') return;
    // Where a player stood still, or went an unknown way, a tick would mark nothing.
    if (to.track && (to.track.mode === 'seen' || metres(segment) === 0)) return;
    for (
      let time = (Math.floor(start.seconds / TICK_SECONDS) + 1) * TICK_SECONDS;
      time <= to.seconds;
      time += TICK_SECONDS
    ) {
      const where = onCurve(chain, index, (time - start.seconds) / (to.seconds - start.seconds));
      shapes.push({
        ...where,
        symbol: 'tick',
        size: 9,
        fill: colorOf(segment),
        spacing: TICK_SPACING,
        legend: 'Ten minutes',
      });
    }
  });
  return shapes;
}

/** Arrows that show which way the route runs. They keep off waypoints' dots. */
export function arrows(chains: readonly Segment[][], colorOf: (segment: Segment) => string): SymbolShape[] {
  const length = chains.reduce((sum, chain) => chain.reduce((total, segment) => total + metres(segment), sum), 0);
  // The gap grows in steps and is counted anew in each part, so an edit to one part seldom moves another's arrows.
  const gap = 2 ** (Math.ceil(4 * Math.log2(length / MOST_ARROWS)) / 4);
  const shapes: SymbolShape[] = [];
  for (const chain of chains) {
    let travelled = -10 * gap;
    chain.forEach((segment, index) => {
      if (index > 0 && segment.from.part !== segment.to.part) travelled = gap / 2;
      travelled += metres(segment);
      if (travelled <= gap || segment.kind === 'sideTrip' || segment.kind === 'missile') return;
      if (segment.to.track && metres(segment) === 0) return;
      const crowded =
        metres(segment) < 12 * gap &&
        chain.slice(Math.max(0, index - 6), index + 6).some(({ to }) => to.flags.includes('waypoint'));
      if (crowded) return;
      travelled = 0;
      shapes.push({
        ...onCurve(chain, index, 0.5),
        symbol: 'arrow',
        size: 8,
        fill: colorOf(segment),
        spacing: ARROW_SPACING,
      });
    });
  }
  return shapes;
}
