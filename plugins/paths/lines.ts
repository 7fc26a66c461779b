import type { LineShape, Segment } from 'semap/plugin';
import { runsOf } from './chains.js';

/**
 * One run of a chain as a line. Between typed markers it is curved as the whole chain is, and a track is straight.
 * `data.seconds` has the video time of each point, so that the site and clips can draw the line bit by bit.
 */
function lineOf(chain: readonly Segment[], [start, end]: [number, number]): LineShape {
  const { from, to } = chain[start];
  const left = from.until ?? from;
  const points = [from.position];
  const seconds = [left.part === to.part ? left.seconds : 0];
  for (let i = start; i < end; i++) {
    points.push(chain[i].to.position);
    seconds.push(chain[i].to.seconds);
  }
  return {
    type: 'line',
    points,
    ...(!to.track && { smooth: { before: chain[start - 1]?.from.position, after: chain[end]?.to.position } }),
    ...(to.part !== '' && { time: { part: to.part, seconds: chain[end - 1].to.seconds }, data: { seconds } }),
  };
}

/** A line for each run of the chains over which `kindOf` stays the same, styled by the run's first segment. */
export function linesOf(
  chains: readonly Segment[][],
  kindOf: (segment: Segment) => unknown,
  style: (first: Segment) => Partial<LineShape>,
): LineShape[] {
  return chains.flatMap((chain) =>
    runsOf(chain, kindOf).map((run) => Object.assign(lineOf(chain, run), style(chain[run[0]]))),
  );
}
