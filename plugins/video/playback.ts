import type { Sheet, VideoTime } from 'semap/plugin';
import { distance } from '../paths/straight-line.js';
import { momentOf, PART } from './journey.js';

/**
 * Gives the moment at which a share of a sheet's route, from 0 to 1, has been drawn. It goes by distance and not by the
 * clock, so that the line never stops while the player builds.
 */
export function byDistance(sheet: Sheet): (share: number) => number {
  const steps = sheet.segments
    .filter(({ to }) => to.owner.isPlayer && !to.flags.includes('sideTrip'))
    .map(({ from, to }) => {
      const left = from.until ?? from;
      const start = momentOf(left.part === to.part ? left : { part: to.part, seconds: 0 }, sheet);
      const end = momentOf(to, sheet);
      // A stretch that was cut from the video has no time in which to grow.
      return { start, end, metres: end > start ? distance(from.position, to.position) : 0, before: 0 };
    })
    .sort((a, b) => a.end - b.end);
  let total = 0;
  for (const [i, step] of steps.entries()) {
    step.start = Math.max(step.start, steps[i - 1]?.end ?? 0);
    step.before = total;
    total += step.metres;
  }
  return (share) => {
    const step = steps.find(({ before, metres }) => metres > 0 && before + metres >= share * total);
    return step ? step.start + ((step.end - step.start) * (share * total - step.before)) / step.metres : 0;
  };
}

export const timeOf = (moment: number, { parts }: Sheet): VideoTime => ({
  part: parts[Math.floor(moment / PART)].name,
  seconds: moment % PART,
});
