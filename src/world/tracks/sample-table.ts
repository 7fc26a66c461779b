import { joinPeriods, overlaps, type Period, type Sample, SITTING_GAP } from './sample.js';

/** What mostly stays the same from one of a player's samples to the next. */
type Traits = Omit<Sample, 'time' | 'position'>;

/**
 * The numbers that one sample takes: x, y and z, and one that has the index of its traits, times `SITTING_GAP`, plus
 * its milliseconds since its group's half hour began.
 */
const STRIDE = 4;

interface Group extends Period {
  numbers: Float64Array;
  used: number;
}

/** V8 keeps a whole file's text alive for as long as a piece that was cut from it. A copy does not. */
const copyOf = (text: string): string => text && Buffer.from(text).toString();

/** Holds a file's samples as bare numbers, in a sixth of the memory that objects take, grouped by the half hour. */
export class SampleTable {
  private readonly groups = new Map<number, Group>();
  private readonly traits: Traits[] = [];
  /** For each owner, the index of their latest traits. */
  private readonly latest = new Map<string, number>();

  add(sample: Sample): void {
    const { time, position } = sample;
    const halfHour = Math.floor(time / SITTING_GAP);
    const group = this.groupWithRoom(halfHour, time);
    group.from = Math.min(group.from, time);
    group.to = Math.max(group.to, time);
    const { numbers, used } = group;
    for (let axis = 0; axis < 3; axis++) numbers[used + axis] = position[axis];
    numbers[used + 3] = (this.indexOf(sample) - halfHour) * SITTING_GAP + time;
    group.used += STRIDE;
  }

  /** The sittings that this file would have by itself. */
  periods(): Period[] {
    return joinPeriods([...this.groups.values()]);
  }

  /** The samples of one or more whole sittings, by time. Those of one moment stay in the file's order. */
  samplesIn(period: Period): Sample[] {
    const samples: Sample[] = [];
    for (const [halfHour, group] of this.groups) {
      if (!overlaps(group, period)) continue;
      const { numbers, used } = group;
      for (let i = 0; i < used; i += STRIDE) {
        const index = Math.floor(numbers[i + 3] / SITTING_GAP);
        const { offset, owner, mode, note } = this.traits[index];
        const time = numbers[i + 3] + (halfHour - index) * SITTING_GAP;
        samples.push({ time, offset, owner, position: [numbers[i], numbers[i + 1], numbers[i + 2]], mode, note });
      }
    }
    const isSorted = samples.every(({ time }, index) => index === 0 || samples[index - 1].time <= time);
    return isSorted ? samples : samples.sort((a, b) => a.time - b.time);
  }

  private groupWithRoom(halfHour: number, time: number): Group {
    let group = this.groups.get(halfHour);
    if (!group) {
      group = { from: time, to: time, numbers: new Float64Array(STRIDE), used: 0 };
      this.groups.set(halfHour, group);
    }
    if (group.used === group.numbers.length) {
      const larger = new Float64Array(group.used * 2);
      larger.set(group.numbers);
      group.numbers = larger;
    }
    return group;
  }

  private indexOf({ offset, owner, mode, note }: Traits): number {
    const index = this.latest.get(owner);
    const last = index === undefined ? undefined : this.traits[index];
    if (last?.offset === offset && last.mode === mode && last.note === note) return index as number;
    const traits = { offset, owner: last?.owner ?? copyOf(owner), mode, note: copyOf(note) };
    this.latest.set(traits.owner, this.traits.length);
    return this.traits.push(traits) - 1;
  }
}
