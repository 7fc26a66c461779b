import { joinPeriods, MODES, overlaps, type Period, type Sample, SITTING_GAP } from './sample.js';

/** The numbers that one sample takes: time, offset, owner, x, y, z, mode and note. */
const STRIDE = 8;

/** Holds a file's samples as bare numbers, in a third of the memory that objects take, grouped by the half hour. */
export class SampleTable {
  private readonly groups = new Map<number, Period & { numbers: number[] }>();
  private readonly texts: string[] = [''];
  private readonly indexes = new Map([['', 0]]);

  add({ time, offset, owner, position, mode, note }: Sample): void {
    const key = Math.floor(time / SITTING_GAP);
    let group = this.groups.get(key);
    if (!group) {
      group = { from: time, to: time, numbers: [] };
      this.groups.set(key, group);
    }
    group.from = Math.min(group.from, time);
    group.to = Math.max(group.to, time);
    const [x, y, z] = position;
    group.numbers.push(time, offset, this.indexOf(owner), x, y, z, MODES.indexOf(mode), this.indexOf(note));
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
      const { numbers } = group;
      for (let i = 0; i < numbers.length; i += STRIDE) {
        samples.push({
          time: numbers[i],
          offset: numbers[i + 1],
          owner: this.texts[numbers[i + 2]],
          position: [numbers[i + 3], numbers[i + 4], numbers[i + 5]],
          mode: MODES[numbers[i + 6]],
          note: this.texts[numbers[i + 7]],
        });
      }
    }
    return samples.sort((a, b) => a.time - b.time);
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
