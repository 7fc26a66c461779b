import { beginsRun, isFromSaves } from './file-names.js';
import { metresBetween, type Period, type Sample, SITTING_GAP } from './sample.js';

/** One file's samples in one sitting, by time. */
export interface FileSamples {
  name: string;
  samples: Sample[];
}

/** Metres a second. The game allows 110, and mods several times that. */
const TOP_SPEED = 200;
const TOP_MODDED_SPEED = 5000;
/** A ship cannot be this many times as fast for one step as it is both before and after. */
const SPIKE = 4;
/** Metres. A shorter step is no jump, however little time it took. */
const SHORTEST_JUMP = 100;

/** Milliseconds. In a track with rows as close as the first, a step as long as the second is a hole. */
const DENSE = 3000;
const HOLE = 30_000;

function byOwner(samples: readonly Sample[]): Map<string, Sample[]> {
  const owners = new Map<string, Sample[]>();
  for (const sample of samples) {
    const own = owners.get(sample.owner);
    if (own) own.push(sample);
    else owners.set(sample.owner, [sample]);
  }
  return owners;
}

/** The time in which a file follows an owner from moment to moment, which a file from saves never does. */
function followedPeriod({ name, samples }: FileSamples): Period[] {
  const isFollowed = ({ mode }: Sample): boolean => mode !== 'seen' && mode !== 'dead';
  if (isFromSaves(name) || !samples.some(isFollowed)) return [];
  return [{ from: samples[0].time, to: samples[samples.length - 1].time }];
}

/** One owner's samples from all files, by time and once each, and the times at which a world had just been loaded. */
function merge(files: readonly FileSamples[]): { samples: Sample[]; loads: Set<number> } {
  const followed = files.map(followedPeriod);
  const loads = new Set<number>();
  const kept = files.map(({ name, samples }, index) => {
    const byOthers = followed.flatMap((periods, other) => (other === index ? [] : periods));
    const isCovered = ({ time, mode }: Sample): boolean =>
      (mode === 'seen' || isFromSaves(name)) && byOthers.some(({ from, to }) => from <= time && time <= to);
    if (beginsRun(name) && !isCovered(samples[0])) loads.add(samples[0].time);
    return byOthers.length ? samples.filter((sample) => !isCovered(sample)) : samples;
  });
  const sorted = kept.length === 1 ? kept[0] : kept.flat().sort((a, b) => a.time - b.time);
  const isRepeat = ({ time, mode }: Sample, index: number): boolean =>
    time === sorted[index - 1]?.time && (mode !== 'dead' || sorted[index - 1].mode === 'dead');
  return { samples: sorted.filter((sample, index) => !isRepeat(sample, index)), loads };
}

/** Whether the player got to a sample by no way that the track knows: by a jump, or in rows that have been deleted. */
function isJump(samples: readonly Sample[], index: number): boolean {
  const metres = (at: number): number => metresBetween(samples[at - 1].position, samples[at].position);
  if (metres(index) < SHORTEST_JUMP) return false;
  const duration = (at: number): number => samples[at]?.time - samples[at - 1]?.time;
  const isHole = duration(index) > HOLE && duration(index - 1) <= DENSE && duration(index + 1) <= DENSE;
  if (isHole && samples[index].mode !== 'seen') return true;
  const speed = (at: number): number => (duration(at) > 0 ? (metres(at) * 1000) / duration(at) : 0);
  const own = speed(index);
  if (own <= TOP_SPEED) return false;
  const isSpike = own > SPIKE * Math.max(speed(index - 1), speed(index + 1));
  return isSpike || own > TOP_MODDED_SPEED || samples[index].mode === 'seen';
}

const isSameDeath = (first: Sample, second: Sample): boolean =>
  second.time - first.time < 10_000 || metresBetween(first.position, second.position) < SHORTEST_JUMP;

/** Each owner's unbroken lines in one sitting. A line ends at a death, a jump, a long absence or a loaded backup. */
export function linesOf(files: readonly FileSamples[]): Map<string, Sample[][]> {
  const owners = new Map<string, FileSamples[]>();
  for (const { name, samples: all } of files) {
    for (const [owner, samples] of byOwner(all)) owners.set(owner, [...(owners.get(owner) ?? []), { name, samples }]);
  }
  const linesOfOwner = (own: FileSamples[]): Sample[][] => {
    const { samples, loads } = merge(own);
    const lines: Sample[][] = [];
    for (const [index, sample] of samples.entries()) {
      const before = samples[index - 1];
      // A body that lies dead for a while, or slides down a hill, died once.
      if (before?.mode === 'dead' && sample.mode === 'dead' && isSameDeath(before, sample)) continue;
      const isBroken =
        !before ||
        before.mode === 'dead' ||
        loads.has(sample.time) ||
        sample.time - before.time > SITTING_GAP ||
        isJump(samples, index);
      if (isBroken) lines.push([]);
      lines[lines.length - 1].push(sample);
    }
    return lines;
  };
  return new Map([...owners].map(([owner, own]) => [owner, linesOfOwner(own)]));
}
