import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { BuildOptions, BuildResult } from '../../api/build.js';
import { locateProject } from '../../project/config/locate.js';
import { kindOf } from '../../storage/cache/inputs.js';
import { loadBuiltIns } from '../library/built-ins.js';
import { allFiles, MAPS_FOLDER } from './virtual-module.js';

/** What Rollup's and Vite's plugin contexts have in common. */
interface Bundler {
  addWatchFile(path: string): void;
  emitFile(file: { type: 'asset'; fileName: string; source: Uint8Array }): string;
  warn(message: string): void;
}

export interface Assets {
  result: BuildResult;
  /** An expression for the maps folder's URL, wherever the bundle is put. */
  folder: string;
}

/** The paths for a bundler to watch. It watches a folder recursively, so folders outside the project are left out. */
function watchable(inputs: string[], root: string): string[] {
  const files = inputs.filter((path) => kindOf(path) === 'file');
  const holders = new Set(files.map(dirname));
  return [...files, ...inputs.filter((path) => holders.has(path) && path.startsWith(root + sep))];
}

/** Builds the maps and adds them to the bundle. */
export async function emitMaps(bundler: Bundler, options: BuildOptions): Promise<Assets> {
  const { root } = locateProject(options);
  const { Builder } = await import('../../build/builder.js');
  const builder = new Builder(options, loadBuiltIns);
  const result = await builder.build(options.signal).finally(() => {
    for (const path of watchable(builder.inputs(), root)) bundler.addWatchFile(path);
    return builder.close();
  });
  for (const warning of result.warnings) bundler.warn(warning);
  const emitted = allFiles(result).map((file) => ({
    file,
    id: bundler.emitFile({ type: 'asset', fileName: MAPS_FOLDER + file, source: readFileSync(join(result.out, file)) }),
  }));
  // Bundlers do not escape an asset's URL, so every URL is made from that of one plainly named file.
  const known = emitted.find(({ file }) => !/[#?%]/.test(file));
  const up = '../'.repeat(known ? known.file.split('/').length - 1 : 0) || './';
  return {
    result,
    folder: known ? `new URL('${up}', import.meta.ROLLUP_FILE_URL_${known.id}).href` : `'${MAPS_FOLDER}'`,
  };
}
