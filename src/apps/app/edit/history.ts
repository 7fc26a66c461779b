import { existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { merge } from 'node-diff3';
import { SemapError } from '../../../api/errors.js';
import { writeAtomically } from '../../../storage/files/atomic.js';
import { decodeText } from '../../../storage/files/decode-text.js';
import { errorCode, fileError } from '../../../storage/files/file-error.js';

/** A file's text before and after a change. No text means no file. */
export interface FileChange {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

/** A file's text with `\n` for its line ends, or nothing if there is no such file. */
export function readText(file: string): string | undefined {
  try {
    return decodeText(readFileSync(file)).replace(/\r+\n?/g, '\n');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileError('read', file, error);
  }
}

/** Writes UTF-8, with the line ends that the file had, and with a byte-order mark if it had one. */
function writeText(file: string, text: string): void {
  const old = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  const mark = /^(efbbbf|fffe|feff)/.test(old.toString('hex', 0, 3)) ? '\ufeff' : '';
  writeAtomically(file, [Buffer.from(mark + (old.includes('\r') ? text.replaceAll('\n', '\r\n') : text))]);
}

/** Where a path leads once links are followed, even if its end does not exist yet. */
const realPath = (path: string): string =>
  existsSync(path) || dirname(path) === path ? realpathSync(path) : join(realPath(dirname(path)), basename(path));

/** The text without one change, keeping what was edited elsewhere in the file since. */
function reverted({ file, before, after }: FileChange): FileChange {
  const current = readText(file);
  if (current === after) return { file, before: current, after: before };
  const [mine, base, theirs] = [current, after, before].map((text = '') => text.split('\n'));
  const { conflict, result } = merge(mine, base, theirs);
  if (!conflict) return { file, before: current, after: result.join('\n') };
  throw new SemapError(
    `That change cannot be undone, because ${basename(file)} has since been edited at the same place. Your edit was kept.`,
  );
}

/** Writes the app's changes to a project's files, and undoes them, last first. */
export class History {
  private readonly steps: FileChange[][] = [];

  constructor(private readonly folder: string) {}

  get length(): number {
    return this.steps.length;
  }

  /** Writes the changes as one step. Gives false, and writes nothing, if a file is no longer as it was `before`. */
  apply(changes: FileChange[]): boolean {
    if (changes.some(({ file, before }) => readText(file) !== before)) return false;
    const step = changes.filter(({ before, after }) => before !== after);
    this.write(step);
    if (step.length) this.steps.push(step);
    return true;
  }

  undo(): void {
    const step = this.steps.pop();
    if (!step) throw new SemapError('There is nothing to undo.');
    this.write(step.map(reverted).reverse());
  }

  private write(changes: FileChange[]): void {
    const outside = changes.find(({ file }) => !realPath(file).startsWith(join(realPath(this.folder), sep)));
    if (outside)
      throw new SemapError(`${outside.file} is a link that leads out of the project, so the app does not change it.`);
    for (const { file, after } of changes) {
      try {
        if (after === undefined) rmSync(file, { force: true });
        else writeText(realPath(file), after);
      } catch (error) {
        throw fileError('write', file, error);
      }
    }
  }
}
