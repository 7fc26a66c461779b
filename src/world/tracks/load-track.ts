import type { Context } from '../../api/context.js';
import type { Part } from '../../api/world.js';
import { MINUTE } from '../../project/config/recordings/clock.js';
import { timeZoneNamed } from '../../project/config/recordings/time-zone.js';
import { reportUncovered } from './coverage.js';
import { type Footage, readFootage } from './footage.js';
import { readSittings } from './read-sittings.js';
import { overlaps } from './sample.js';
import { offsetAt, type Sitting } from './sitting.js';
import { type Span, spansOf } from './spans.js';

/** Which stretch of the clock is where in which part. */
export interface Timeline {
  /** In the order of the clock. No two overlap. */
  spans: Span[];
  parts: Part[];
}

/** A project's whole track, and what its recordings say. */
export interface Track {
  sittings: Sitting[];
  footage: Footage[];
  suggestedZone?: string;
  /** The recordings' timeline. Without recordings the sittings are the parts, unless the project has markers. */
  timeline(hasMarkers: boolean): Timeline;
}

/** A part's name has at most three digits. */
const MOST_PARTS = 999;

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** Such as `2026-03-01T19:04`, by the players' own clock. */
const localText = (sitting: Sitting, time: number): string =>
  new Date(time + offsetAt(sitting, time) * MINUTE).toISOString().slice(0, 16);

function sittingsAsParts(sittings: readonly Sitting[]): Timeline {
  const timeline: Timeline = { spans: [], parts: [] };
  for (const [index, sitting] of sittings.slice(0, MOST_PARTS).entries()) {
    const { from, to } = sitting;
    const name = `P${String(index + 1).padStart(2, '0')}`;
    const [date, time] = localText(sitting, from).split('T');
    const [year, month, day] = date.split('-').map(Number);
    const title = `${day} ${MONTHS[month - 1]} ${year}${timeline.parts.at(-1)?.date === date ? `, ${time}` : ''}`;
    timeline.parts.push({ name, title, seconds: (to - from) / 1000, date });
    timeline.spans.push({ from, to, part: name, seconds: 0, rate: 1 });
  }
  return timeline;
}

function recordedParts(spans: Span[], lengths: Map<string, number>, sittings: readonly Sitting[]): Timeline {
  const dates = new Map<string, string>();
  for (const span of spans) {
    const sitting = dates.has(span.part) ? undefined : sittings.find((one) => overlaps(one, span));
    if (sitting) dates.set(span.part, localText(sitting, Math.max(span.from, sitting.from)).slice(0, 10));
  }
  const parts = [...dates].map(([name, date]) => {
    return { name, seconds: Math.round((lengths.get(name) as number) * 1000) / 1000, date };
  });
  return { spans, parts };
}

/** Reads the files of the tracks folder and the project's recordings. `unwritten` is as `readSittings` takes it. */
export async function loadTrack(
  context: Context,
  folder: string,
  unwritten: ReadonlyMap<string, string> = new Map(),
): Promise<Track> {
  const { recordings, timezone } = context.config;
  const sittings = await readSittings(context, folder, unwritten);
  if (!recordings) {
    const timeline = (hasMarkers: boolean): Timeline => {
      if (!hasMarkers && sittings.length > MOST_PARTS) {
        context.warn(`Only the first ${MOST_PARTS} sittings can be parts. The rest are drawn on the overall map.`);
      }
      return sittingsAsParts(hasMarkers ? [] : sittings);
    };
    return { sittings, footage: [], timeline };
  }
  const zone = timezone === undefined ? undefined : timeZoneNamed(timezone);
  const { footage, lengths } = await readFootage(context, sittings, zone);
  const spans = spansOf(footage);
  const suggestedZone = reportUncovered(footage, spans, sittings, context.warn);
  return { sittings, footage, suggestedZone, timeline: () => recordedParts(spans, lengths, sittings) };
}
