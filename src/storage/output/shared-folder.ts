import { join, posix } from 'node:path';
import { ConfigError } from '../../api/errors.js';
import { kindOf } from '../cache/inputs.js';
import type { WrittenFiles } from './written-files.js';

/**
 * What has become of another project that has files in the output folder.
 * - `active`: its project file lies beside this one's, and still names this output folder.
 * - `gone`: its project file is no longer where it was.
 */
export type OtherProject = 'active' | 'gone';

/** Decides what happens when this project writes a file that another project wrote before. */
export class SharedFolder {
  /** The other projects' files, by their paths in lower case. */
  private readonly owners = new Map<string, { id: string; path: string }>();

  constructor(
    private readonly written: WrittenFiles,
    /** By `projectId`. A project that is in neither state just loses the files that this one writes. */
    private readonly states: ReadonlyMap<string, OtherProject>,
  ) {
    const nameOf = (id: string): string => posix.basename(id).toLowerCase();
    for (const [id, files] of written.others) {
      // The same name at another distance means that the output folder was moved.
      if (states.get(id) === 'gone' && nameOf(id) === nameOf(written.id)) this.adoptAll(id);
      else for (const path of files.keys()) this.owners.set(path.toLowerCase(), { id, path });
    }
  }

  /** Makes a file this project's, or throws if another project still needs it. */
  takeOver(path: string): void {
    const owner = this.owners.get(path.toLowerCase());
    if (!owner) return;
    const { out, others, id } = this.written;
    const state = this.states.get(owner.id);
    if (state === 'active' && kindOf(join(out, owner.path))) {
      const [own, other] = [id, owner.id].map((each) => posix.basename(each));
      throw new ConfigError(
        `${own} and ${other} would both write ${join(out, path)}. Give one of them another "out" folder. ` +
          `If ${other} no longer makes that file, build ${other} first.`,
      );
    }
    // A project file that is gone and made the same maps is this one under its old name.
    if (state === 'gone') this.adoptAll(owner.id);
    else others.get(owner.id)?.delete(owner.path);
  }

  private adoptAll(id: string): void {
    this.written.adopt(this.written.others.get(id) ?? new Map());
    this.written.others.delete(id);
  }
}
