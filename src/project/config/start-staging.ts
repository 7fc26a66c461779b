import { readFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve } from 'node:path';
import type { Config } from '../../api/config.js';
import { kindOf } from '../../storage/cache/inputs.js';
import { decodeText } from '../../storage/files/decode-text.js';
import { NO_PROJECT_FILE } from '../../storage/output/file-list.js';
import { type OtherProject, SharedFolder } from '../../storage/output/shared-folder.js';
import { Staging } from '../../storage/output/staging.js';
import { WrittenFiles } from '../../storage/output/written-files.js';
import { expandPath } from './expand-path.js';
import { DEFAULT_OUT } from './locate.js';

/** A project file that cannot be read is taken to write where it did, so that its maps are safe. */
async function writesInto(file: string, out: string): Promise<boolean> {
  const { Source } = await import('./source.js');
  try {
    const typed = String(new Source(file, decodeText(readFileSync(file))).data().out ?? DEFAULT_OUT);
    const expanded = expandPath(typed, (name) => process.env[name]);
    return relative(resolve(dirname(file), expanded), out) === '';
  } catch {
    return true;
  }
}

async function stateOf(id: string, written: WrittenFiles, ownFile: string): Promise<OtherProject | undefined> {
  if (id === NO_PROJECT_FILE) return undefined;
  // Windows takes -c Semap.yaml for semap.yaml.
  if (id.toLowerCase() === written.id.toLowerCase()) return 'gone';
  const way = posix.dirname(id);
  if (way !== posix.dirname(written.id))
    return way.startsWith('.') && !kindOf(join(written.out, id)) ? 'gone' : undefined;
  const file = join(dirname(ownFile), posix.basename(id));
  if (!kindOf(file)) return 'gone';
  return (await writesInto(file, written.out)) ? 'active' : undefined;
}

/** Looks up the other projects that have files in the output folder. Most folders have none. */
export async function findOtherProjects(written: WrittenFiles, ownFile: string | undefined): Promise<SharedFolder> {
  const states = new Map<string, OtherProject>();
  for (const id of written.others.keys()) {
    const state = ownFile && (await stateOf(id, written, ownFile));
    if (state) states.set(id, state);
  }
  return new SharedFolder(written, states);
}

/** Prepares to write a build's files. The caller holds the cache lock. */
export async function startStaging(config: Config, force = false): Promise<Staging> {
  const written = new WrittenFiles(config, config.out);
  return new Staging(written, force, await findOtherProjects(written, config.file));
}
