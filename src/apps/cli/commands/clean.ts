import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { ConfigError } from '../../../api/errors.js';
import { type CleanResult, clean, cleanAfterFlags, isBuiltByFlags } from '../../../build/clean.js';
import { projectFilesIn } from '../../../project/config/locate.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { locateFlags } from '../../../project/flags/project.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { counted, printWarnings, shortPath } from '../print.js';

/** Where there is no project file: this folder or the one directly in it that was built by the original's flags. */
function findFlagsOutput(folder: string): string | undefined {
  if (projectFilesIn(folder).length > 0) return undefined;
  if (isBuiltByFlags(folder)) return folder;
  const found = readdirSync(folder)
    .map((name) => resolve(folder, name))
    .filter(isBuiltByFlags);
  if (found.length <= 1) return found[0];
  const names = found.map((path) => basename(path));
  throw new ConfigError(`semap has written into ${names.join(', ')}. Choose one: semap clean --outdir "${names[0]}"`);
}

async function cleanChosen({ config, outdir }: { config?: string; outdir?: string }): Promise<CleanResult> {
  if (config && outdir) throw new ConfigError('--outdir is for builds with no project file. It does not go with -c.');
  if (outdir) {
    const out = resolve(locateFlags({ outdir: [outdir] }, process.cwd()).location.cache, '..');
    if (!isBuiltByFlags(out)) throw new ConfigError(`No build with --outdir has left anything in ${out}.`);
    return cleanAfterFlags(out);
  }
  const out = config ? undefined : findFlagsOutput(process.cwd());
  if (out) return cleanAfterFlags(out);
  // Cleaning reads no save, so it also serves a project whose save is given only by --save.
  return clean({ config, save: '.', content: '.', workshop: '.' }, await loadBuiltIns());
}

export async function run(args: string[]): Promise<number> {
  const { values } = await parseArguments('clean', args, { ...PROJECT_OPTIONS, outdir: { type: 'string' } });
  const { out, removed, kept } = await cleanChosen(values);
  printWarnings(kept.map((file) => `${file} was changed after semap wrote it, so it stays.`));
  console.log(`Removed the cache, and ${counted(removed.length, 'file')} from ${shortPath(out)}`);
  return 0;
}
