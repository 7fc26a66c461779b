import { joinPeriods, MODES, overlaps, type Period, type Sample, SITTING_GAP } from './sample.js';

/** The numbers that one sample takes: time, offset, owner, x, y, z, mode and note. */
const STRIDE = 8;

interface Group extends Period {
  numbers: Float64Array;
  used: number;
}

/** Holds a file's samples as bare numbers, in a third of the memory that objects take, grouped by the half hour. */
export class SampleTable {
  private readonly groups = new Map<number, Group>();
  private readonly texts: string[] = [''];
  private readonly indexes = new Map([['', 0]]);

  add({ time, offset, owner, position, mode, note }: Sample): void {
    const group = this.groupWithRoom(time);
    group.from = Math.min(group.from, time);
    group.to = Math.max(group.to, time);
    const { numbers, used } = group;
    numbers[used] = time;
    numbers[used + 1] = offset;
    numbers[used + 2] = this.indexOf(owner);
    for (let axis = 0; axis < 3; axis++) numbers[used + 3 + axis] = position[axis];
    numbers[used + 6] = MODES.indexOf(mode);
    numbers[used + 7] = note ? this.indexOf(note) : 0;
    group.used += STRIDE;
  }

  /** The sittings that this file would have by itself. */
  periods(): Period[] {
    return joinPeriods([...this.groups.values()]);
  }

  /** The samples of one or more whole sittings, by time. Those of one moment stay in the file's order. */
  samplesIn(period: Period): Sample[] {
    const samples: Sample[] = [];
    for (const group of this.groups.values()) {
      if (!overlaps(group, period)) continue;
      const { numbers, used } = group;
      for (let i = 0; i < used; i += STRIDE) {
        samples.push({
          time: numbers[i],
          offset: numbers[i + 1] | 0,
          owner: this.texts[numbers[i + 2]],
          position: [numbers[i + 3], numbers[i + 4], numbers[i + 5]],
          mode: MODES[numbers[i + 6]],
          note: this.texts[numbers[i + 7]],
        });
      }
    }
    const isSorted = samples.every(({ time }, index) => index === 0 || samples[index - 1].time <= time);
    return isSorted ? samples : samples.sort((a, b) => a.time - b.time);
  }

  private groupWithRoom(time: number): Group {
    const key = Math.floor(time / SITTING_GAP);
    let group = this.groups.get(key);
    if (!group) {
      group = { from: time, to: time, numbers: new Float64Array(STRIDE), used: 0 };
      this.groups.set(key, group);
    }
    if (group.used === group.numbers.length) {
      const larger = new Float64Array(group.used * 2);
      larger.set(group.numbers);
      group.numbers = larger;
    }
    return group;
  }

  private indexOf(text: string): number {
    let index = this.indexes.get(text);
    if (index === undefined) {
      // V8 keeps a whole file's text alive for as long as a piece that was cut from it, so the piece is copied.
      index = this.texts.push(Buffer.from(text).toString()) - 1;
      this.indexes.set(this.texts[index], index);
    }
    return index;
  }
}
