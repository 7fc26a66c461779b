import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MINUTE } from '../../project/config/recordings/clock.js';
import type { TimeZone } from '../../project/config/recordings/time-zone.js';
import { writeAtomically } from '../../storage/files/atomic.js';
import { decodeText } from '../../storage/files/decode-text.js';
import { errorCode, fileError } from '../../storage/files/file-error.js';
import { readTime } from '../../world/tracks/cell-time.js';
import { FIRST_LINE, HEADER, readText, splitRow } from '../../world/tracks/cells.js';
import { parseTrack } from '../../world/tracks/parse-track.js';
import type { Sample } from '../../world/tracks/sample.js';

const HAS_HEADER = new RegExp(`^\ufeff?(#.*\r?\n)?${HEADER}\r?\n`);

/** Whose a row of the mod or of semap is, and its time. */
export function identifyRow(row: string): Pick<Sample, 'time' | 'owner'> {
  const [timeCell, ownerCell] = splitRow(row);
  const clock = readTime(timeCell, () => undefined);
  return {
    time: typeof clock === 'object' ? clock.local - (clock.offset ?? 0) * MINUTE : 0,
    owner: readText(
      ownerCell
        .replace(/^"(.*)"$/, '$1')
        .replaceAll('""', '"')
        .trim(),
    ),
  };
}

/** Rows are written to a tenth of a second. */
const keyOf = ({ time, owner }: Pick<Sample, 'time' | 'owner'>): string => `${Math.floor(time / 100)} ${owner}`;

/**
 * Adds rows to the files of the tracks folder. It reads them past the build's record of inputs, which is to see only
 * what they hold once collecting is done.
 */
export class TracksFolder {
  /** In a dry run, the text that each changed file would have. */
  readonly unwritten = new Map<string, string>();
  readonly written = new Set<string>();
  added = 0;

  constructor(
    readonly path: string,
    private readonly isDryRun: boolean,
    private readonly zone?: TimeZone,
  ) {}

  /** Removes the temporary files of builds that were killed. A fresh one may be another project's, still in use. */
  removeLeftovers(): void {
    try {
      for (const name of this.isDryRun ? [] : readdirSync(this.path)) {
        const path = join(this.path, name);
        if (/\.(csv|json)\.\d+-\d+\.tmp$/.test(name) && Date.now() - statSync(path).mtimeMs > MINUTE) rmSync(path);
      }
    } catch {
      // The folder does not exist yet, or the file is in use. The next build tries again.
    }
  }

  read(name: string): Buffer | undefined {
    const text = this.unwritten.get(name);
    try {
      return text === undefined ? readFileSync(join(this.path, name)) : Buffer.from(text);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw fileError('read', join(this.path, name), error);
    }
  }

  /** Replaces the whole file at once, so that a build that is killed leaves no half of a row. */
  write(name: string, ...pieces: Buffer[]): void {
    const path = join(this.path, name);
    if (this.isDryRun) this.unwritten.set(name, decodeText(Buffer.concat(pieces)));
    else {
      try {
        writeAtomically(path, pieces);
      } catch (error) {
        throw fileError('write', path, error);
      }
      this.written.add(path);
    }
  }

  /**
   * Adds the rows that a file lacks. If a spreadsheet has saved it in another form, or holds it open, they go into
   * `NAME (2).csv` instead.
   */
  append(name: string, rows: readonly string[]): void {
    const nameOf = (number: number): string => (number === 1 ? name : name.replace(/\.csv$/i, ` (${number}).csv`));
    const present = new Set<string>();
    let [number, last] = [1, undefined as Buffer | undefined];
    for (let bytes = this.read(name); bytes; bytes = this.read(nameOf(++number))) {
      const options = { file: join(this.path, nameOf(number)), zone: this.zone, warn: () => {} };
      parseTrack(decodeText(bytes), options, (sample) => present.add(keyOf(sample)));
      last = bytes;
    }
    const fresh = present.size ? rows.filter((row) => !present.has(keyOf(identifyRow(row)))) : rows;
    if (fresh.length === 0) return;
    const added = Buffer.from(`${fresh.join('\n')}\n`);
    this.added += fresh.length;
    if (last && isUtf8(last) && HAS_HEADER.test(last.toString('utf8', 0, 200))) {
      try {
        this.write(nameOf(number - 1), last, Buffer.from(last.at(-1) === 10 ? '' : '\n'), added);
        return;
      } catch {}
    }
    this.write(nameOf(number), Buffer.from(`${FIRST_LINE}\n${HEADER}\n`), added);
  }
}
