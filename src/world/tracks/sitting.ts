import type { Vec3 } from '../../api/geometry.js';
import { byText } from '../order.js';
import { type FileSamples, linesOf } from './lines.js';
import { collapsePottering } from './pottering.js';
import { MODES, type Period } from './sample.js';
import { simplify } from './simplify.js';

/** An unbroken way that one player went. */
export interface Line {
  owner: string;
  /** For each point its time, x, y and z, then the step to it: its mode as an index into `MODES`, and its winding. */
  points: number[];
  endsInDeath: boolean;
}

export const POINT_SIZE = 6;

/** A stretch of track with no long gap, simplified. The cache keeps it as JSON. */
export interface Sitting extends Period {
  samples: number;
  /** In the order in which they appear. */
  owners: string[];
  /** The minutes by which the clock was ahead of UTC. There is a second entry when summer time began or ended. */
  offsets: (Period & { offset: number })[];
  lines: Line[];
  notes: { owner: string; time: number; position: Vec3; text: string }[];
}

function offsetsOf(files: readonly FileSamples[]): Sitting['offsets'] {
  const offsets = new Map<number, Sitting['offsets'][number]>();
  for (const { samples } of files) {
    for (const { time, offset } of samples) {
      const period = offsets.get(offset) ?? { from: time, to: time, offset };
      period.from = Math.min(period.from, time);
      period.to = Math.max(period.to, time);
      offsets.set(offset, period);
    }
  }
  return [...offsets.values()].sort((a, b) => a.from - b.from);
}

function notesOf(files: readonly FileSamples[]): Sitting['notes'] {
  const noted = files.flatMap(({ samples }) => samples.filter(({ note }) => note));
  const distinct = new Map(noted.map((sample) => [JSON.stringify([sample.owner, sample.time, sample.note]), sample]));
  return [...distinct.values()]
    .sort((a, b) => a.time - b.time)
    .map(({ owner, time, position, note }) => ({ owner, time, position, text: note }));
}

export function sittingOf({ from, to }: Period, files: readonly FileSamples[]): Sitting {
  // Notes are taken first, so that they stay where they were made when pottering is collapsed.
  const notes = notesOf(files);
  const owners = [...linesOf(files)].sort(([a, [[one]]], [b, [[other]]]) => one.time - other.time || byText(a, b));
  const whole = owners.flatMap(([, own]) => own);
  for (const line of whole) collapsePottering(line);
  const lines = simplify(whole, { from, to }).map((kept, index) => ({
    owner: kept[0].owner,
    points: kept.flatMap(({ time, position, mode, winding }) => [time, ...position, MODES.indexOf(mode), winding]),
    endsInDeath: whole[index].at(-1)?.mode === 'dead',
  }));
  const samples = whole.reduce((sum, line) => sum + line.length, 0);
  return { from, to, samples, owners: owners.map(([owner]) => owner), offsets: offsetsOf(files), lines, notes };
}

/** The minutes by which the players' clock was ahead of UTC at a moment in or near a sitting. */
export const offsetAt = ({ offsets }: Sitting, time: number): number =>
  (offsets.findLast(({ from }) => from <= time) ?? offsets[0]).offset;
