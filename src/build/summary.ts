import { relative } from 'node:path';
import type { BuildOptions, BuildResult } from '../api/build.js';
import type { ProjectLocation } from '../project/config/locate.js';
import { hashJson } from '../storage/cache/hash.js';
import type { Facts, Inputs } from '../storage/cache/inputs.js';
import { WrittenFiles } from '../storage/output/written-files.js';
import { packageFile } from '../storage/package.js';

/** All that the last build read, wrote and returned. If none of it has changed, a build loads no plugin. */
interface Summary {
  request: string;
  facts: Facts;
  written: string;
  result: BuildResult;
}

export const UNCHANGED = 'nothing changed';

/** The name of a record in the cache. Project files in one folder share a cache, so the name includes the file's. */
export const recordName = (kind: string, { file, root }: ProjectLocation): string =>
  `${kind}-${hashJson(file && relative(root, file))}`;

function requestOf(options: BuildOptions, { root }: ProjectLocation): string {
  const { config, cwd, save, content, workshop, sheets, extraOutputs } = options;
  const overrides = (save ?? content ?? workshop) === undefined ? [] : [cwd, process.cwd(), save, content, workshop];
  return hashJson([root, packageFile(''), typeof config === 'object' && config, overrides, sheets, extraOutputs]);
}

/** The last result, if everything that it read and wrote is as it was. */
export function unchangedResult(
  options: BuildOptions,
  location: ProjectLocation,
  inputs: Inputs,
): BuildResult | undefined {
  const summary = inputs.store.json<Summary>('records', recordName('summary', location));
  if (options.force || summary?.request !== requestOf(options, location)) return undefined;
  if (Object.entries(summary.facts).some(([fact, value]) => inputs.current(fact) !== value)) return undefined;
  const { result } = summary;
  const written = new WrittenFiles(location, result.out);
  if (written.hash !== summary.written || !written.isUntouched()) return undefined;
  inputs.save();
  return {
    ...result,
    tilesPainted: 0,
    sheets: result.sheets.map((sheet) => ({ ...sheet, status: 'cached', reason: UNCHANGED })),
  };
}

export function keepSummary(
  options: BuildOptions,
  location: ProjectLocation,
  inputs: Inputs,
  written: WrittenFiles,
  result: BuildResult,
): void {
  const name = recordName('summary', location);
  if (inputs.unstable || result.skippedClips) inputs.store.remove('records', name);
  else
    inputs.store.put('records', name, {
      request: requestOf(options, location),
      facts: inputs.seen,
      written: written.hash,
      result,
    } satisfies Summary);
  inputs.save();
}
