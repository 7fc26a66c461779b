import { MINUTE } from '../../project/config/recordings/clock.js';
import { type Mode, metresBetween, type Sample } from './sample.js';

/** A simplified line passes within this many metres of every sample, and within this many milliseconds of its time. */
const TOLERANCE = 4;
const SLACK = 2000;
/** Where that takes more points than this for one player, the line is allowed to stray further. */
const POINTS_PER_HOUR = 240;
const POINTS_PER_SHORT_SITTING = 120;
/** Every so many samples one is kept, since the search is quadratic at worst. */
const LONGEST_SEARCH = 2048;
/** Metres. A shorter stretch in another mode, such as a hop with the jetpack, counts as what came before it. */
const SHORTEST_MODE = 50;

/** The mode of the step to each sample, with no `dead`, no gaps, and no short changes. */
export function steadyModes(line: readonly Sample[]): Mode[] {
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

/** The samples that one player's lines in one sitting are drawn through, each with the mode of the step to it. */
export function simplify(lines: readonly Sample[][]): Sample[][] {
  const modes = lines.map(steadyModes);
  const importance = lines.map((line, index) => importanceOf(line, modes[index]));
  const minutes = lines.reduce((sum, line) => sum + line[line.length - 1].time - line[0].time, 0) / MINUTE;
  const allowed = Math.max(POINTS_PER_SHORT_SITTING, Math.round((minutes / 60) * POINTS_PER_HOUR));
  const ranked = Float64Array.from(importance.flatMap((each) => [...each.filter((one) => one > 0 && one < Infinity)]));
  const least = ranked.sort().at(-allowed - 1) ?? 0;
  return lines.map((line, i) =>
    line.flatMap((sample, j) => (importance[i][j] > least ? [{ ...sample, mode: modes[i][j] }] : [])),
  );
}
