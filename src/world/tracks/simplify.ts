import { MINUTE } from '../../project/config/recordings/clock.js';
import { type Mode, metresBetween, type Period, type Sample } from './sample.js';

const HOUR = 60 * MINUTE;

/** A simplified line passes within this many metres of every sample, and within this many milliseconds of its time. */
const TOLERANCE = 4;
const SLACK = 2000;
/**
 * Where that takes more points than a sitting may have, all its lines stray further. It may have this many for each
 * hour that it has begun, and more when over four players share them.
 */
const POINTS_PER_HOUR = 400;
const POINTS_PER_PLAYER_HOUR = 100;
/** Every so many samples one is kept, since the search is quadratic at worst. */
const LONGEST_SEARCH = 2048;
/** Metres. A shorter stretch in another mode, such as a hop with the jetpack, counts as what came before it. */
const SHORTEST_MODE = 50;

/** The mode of the step to each sample, with no `dead`, no gaps, and no short changes. */
function steadyModes(line: readonly Sample[]): Mode[] {
  let last = line.find(({ mode }) => mode !== 'dead' && mode !== '')?.mode ?? '';
  const modes = line.map(({ mode }) => (last = mode === 'dead' || mode === '' ? last : mode));
  let steady: Mode | undefined;
  for (let start = 1, end = 1; start < line.length; start = end) {
    let metres = 0;
    for (; end < line.length && modes[end] === modes[start]; end++) {
      metres += metresBetween(line[end - 1].position, line[end].position);
    }
    if (metres >= SHORTEST_MODE) steady = modes[start];
    else if (steady || start > 1) modes.fill(steady ?? modes[1], start, end);
  }
  return modes;
}

/** How far a sample lies from where a player who went straight from `from` to `to` was at about its time. */
function deviation({ time, position: p }: Sample, from: Sample, to: Sample): number {
  const [a, b] = [from.position, to.position];
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const dz = b[2] - a[2];
  const px = p[0] - a[0];
  const py = p[1] - a[1];
  const pz = p[2] - a[2];
  const nearest = (px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz) || 0;
  const duration = to.time - from.time || 1;
  const earliest = Math.max(0, (time - SLACK - from.time) / duration);
  const share = Math.min(Math.max(nearest, earliest), 1, (time + SLACK - from.time) / duration);
  return Math.sqrt((px - dx * share) ** 2 + (py - dy * share) ** 2 + (pz - dz * share) ** 2);
}

/** For each sample, the tolerance in metres below which the Douglas-Peucker method keeps it. */
function importanceOf(line: readonly Sample[], modes: readonly Mode[]): Float64Array {
  const importance = new Float64Array(line.length);
  const pending: [first: number, last: number, limit: number][] = [];
  importance[0] = Infinity;
  for (let first = 0, last = 1; last < line.length; last++) {
    if (modes[last] === modes[last + 1] && last - first < LONGEST_SEARCH) continue;
    importance[last] = Infinity;
    pending.push([first, last, Infinity]);
    first = last;
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [first, last, limit] = next;
    let [worst, furthest] = [0, TOLERANCE];
    for (let index = first + 1; index < last; index++) {
      const metres = deviation(line[index], line[first], line[last]);
      if (metres > furthest) [worst, furthest] = [index, metres];
    }
    if (!worst) continue;
    importance[worst] = Math.min(furthest, limit);
    pending.push([first, worst, importance[worst]], [worst, last, importance[worst]]);
  }
  return importance;
}

/** A sample that a line is drawn through, with the mode of the step to it. */
export interface KeptSample extends Sample {
  /** How many times as long as that step the way was, by the points that there was no room for. */
  winding: number;
}

function keep(line: readonly Sample[], modes: readonly Mode[], importance: Float64Array, least: number): KeptSample[] {
  const kept: KeptSample[] = [];
  let [metres, before] = [0, line[0]];
  for (let index = 0; index < line.length; index++) {
    if (importance[index] === 0) continue;
    const sample = line[index];
    metres += metresBetween(before.position, sample.position);
    before = sample;
    if (importance[index] <= least) continue;
    const step = metresBetween((kept.at(-1) ?? sample).position, sample.position);
    kept.push({
      ...sample,
      mode: modes[index],
      winding: step > TOLERANCE ? Math.round((metres / step) * 1e3) / 1e3 : 1,
    });
    metres = 0;
  }
  return kept;
}

/** Reduces the lines of one sitting to the samples that they are drawn through. */
export function simplify(lines: readonly Sample[][], { from, to }: Period): KeptSample[][] {
  const modes = lines.map(steadyModes);
  const importance = lines.map((line, index) => importanceOf(line, modes[index]));
  const played = lines.reduce((sum, line) => sum + line[line.length - 1].time - line[0].time, 0) / HOUR;
  const allowed = Math.max(
    Math.ceil((to - from) / HOUR) * POINTS_PER_HOUR,
    Math.round(played * POINTS_PER_PLAYER_HOUR),
  );
  const ranked = Float64Array.from(importance.flatMap((each) => [...each.filter((one) => one > 0 && one < Infinity)]));
  const least = ranked.sort().at(-allowed - 1) ?? 0;
  return lines.map((line, index) => keep(line, modes[index], importance[index], least));
}
