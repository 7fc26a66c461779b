import { formatOffset, formatTime } from '../../project/config/recordings/clock.js';
import { type TimeZone, timeZoneNamed } from '../../project/config/recordings/time-zone.js';
import type { Warn } from '../wording.js';
import { type Footage, momentOf, sittingAt } from './footage.js';
import { overlaps } from './sample.js';
import { offsetAt, type Sitting } from './sitting.js';
import type { Span } from './spans.js';

/** One well-known zone for nearly every offset and rule of summer time. Of two that fit alike, the first is named. */
const ZONES = [
  ...['London', 'Berlin', 'Helsinki', 'Moscow'].map((city) => `Europe/${city}`),
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles', 'Phoenix', 'Anchorage', 'Halifax', 'St_Johns', 'Sao_Paulo'].map(
    (city) => `America/${city}`,
  ),
  ...['Dubai', 'Karachi', 'Kolkata', 'Kathmandu', 'Dhaka', 'Bangkok', 'Shanghai', 'Tokyo', 'Tehran'].map(
    (city) => `Asia/${city}`,
  ),
  ...['Sydney', 'Brisbane', 'Adelaide', 'Darwin'].map((city) => `Australia/${city}`),
  'Pacific/Auckland',
  'Pacific/Honolulu',
  ...Array.from({ length: 27 }, (_, hour) => `UTC${formatOffset((hour - 12) * 60)}`),
];

/** How many seconds of track each recording gives its part. A lone sample counts as one. */
export function trackedSeconds(spans: readonly Span[], sittings: readonly Sitting[]): Map<Footage | undefined, number> {
  const tracked = new Map<Footage | undefined, number>();
  for (const span of spans) {
    for (const { from, to } of sittings.filter((sitting) => overlaps(sitting, span))) {
      const seconds = (Math.min(to, span.to) - Math.max(from, span.from)) / 1000;
      tracked.set(span.footage, (tracked.get(span.footage) ?? 0) + (from === to ? 1 : seconds));
    }
  }
  return tracked;
}

/** The zone in which most recordings fall on a sitting, and nearest to its start, if that is more than do now. */
export function suggestZone(footage: readonly Footage[], sittings: readonly Sitting[]): string | undefined {
  const fit = (starts: number[]): { count: number; gap: number } => {
    const gaps = starts.flatMap((start) => {
      const sitting = sittingAt(start, sittings);
      return sitting ? [Math.abs(start - sitting.from)] : [];
    });
    return { count: gaps.length, gap: gaps.reduce((sum, gap) => sum + gap, 0) };
  };
  const [best] = ZONES.map((name) => {
    const zone = timeZoneNamed(name) as TimeZone;
    return { name, ...fit(footage.map(({ typed }) => momentOf(typed, sittings, zone))) };
  }).sort((a, b) => b.count - a.count || a.gap - b.gap);
  return best.count > fit(footage.map(({ from }) => from)).count ? best.name : undefined;
}

const readable = (sitting: Sitting, time: number): string =>
  formatTime(time, offsetAt(sitting, time)).replace(/T(.{5}).{3}/, ' $1 UTC');

/** Tells the user of each recording that covers no track. Gives the time zone that would fit better, if there is one. */
export function reportUncovered(
  footage: readonly Footage[],
  spans: readonly Span[],
  sittings: readonly Sitting[],
  warn: Warn,
): string | undefined {
  const tracked = trackedSeconds(spans, sittings);
  const hasTrack = (one: Footage): boolean => sittings.some((sitting) => overlaps(sitting, one));
  // An edit may borrow a few seconds from another episode's recording, which keeps them.
  const isBorrowed = (one: Footage): boolean =>
    hasTrack(one) && footage.some((other) => other.part === one.part && tracked.get(other));
  const uncovered = footage.filter((one) => !tracked.get(one) && !isBorrowed(one));
  const zone = uncovered.every(hasTrack) ? undefined : suggestZone(footage, sittings);
  for (const one of uncovered) {
    const [nearest] = sittings.toSorted((a, b) => Math.abs(a.from - one.from) - Math.abs(b.from - one.from));
    const rival = spans.find((span) => span.footage !== one && overlaps(span, one));
    const wouldFit = zone && sittingAt(momentOf(one.typed, sittings, timeZoneNamed(zone)), sittings);
    const reason = !nearest
      ? 'Nothing has been collected yet.'
      : hasTrack(one) && rival
        ? `That time already belongs to ${rival.part}.`
        : `The nearest sitting lasts from ${readable(nearest, nearest.from)} to ${readable(nearest, nearest.to)}.`;
    const ownZone = !wouldFit && !hasTrack(one) && suggestZone([one], sittings);
    const advice = wouldFit
      ? ` It would fit with the line "timezone: ${zone}" in the project file.`
      : ownZone
        ? ` It would fit the time zone ${ownZone}, but other recordings would not.`
        : '';
    warn(`The recording "${one.name}" of ${one.part} covers no track. ${reason}${advice}`);
  }
  return zone;
}
