import { SemapError } from '../api/errors.js';
import type { Json } from '../api/geometry.js';
import type { OutputFile } from '../api/output.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import { LazyClip } from '../render/clip/lazy-clip.js';
import type { JobScheduler } from '../render/job-scheduler.js';
import { LazyPicture } from '../render/picture.js';
import { hashBytes } from '../storage/cache/hash.js';
import { outputPath } from '../storage/output/safe-path.js';
import { type Staging, writeOutput } from '../storage/output/staging.js';

/** A file in a sheet's record. */
export interface EmittedFile {
  path: string;
  key: string;
  meta?: Json;
  /** For a clip that has been made: the hash of what it shows. */
  madeFrom?: string;
}

/** A file that a hook returned, with its path from the output folder and the plugin that it came from. */
export interface CheckedFile extends OutputFile {
  output?: PluginInstance;
}

/** Checks a hook's files, and makes their paths start from the output folder. */
export function checkFiles(result: unknown, folder: string, output?: PluginInstance): CheckedFile[] {
  const files = (result ?? []) as OutputFile[];
  if (!Array.isArray(files)) throw new SemapError('it must return a list of { path, content }.');
  return files.map((file) => {
    const path = outputPath(folder, file?.path);
    const { content, meta } = file;
    const isLazy = content instanceof LazyPicture || content instanceof LazyClip;
    if (typeof content === 'string' || content instanceof Uint8Array || isLazy) {
      return { path, content, output, meta: meta === undefined ? undefined : JSON.parse(JSON.stringify(meta)) };
    }
    throw new SemapError(`the content of ${path} must be a string, a Uint8Array, a picture or a clip.`);
  });
}

/** Stages those of a sheet's files that the output folder does not have already. Clips are left to `ClipQueue`. */
export async function stageFiles(
  files: readonly OutputFile[],
  sheet: string,
  staging: Staging,
  scheduler: JobScheduler,
): Promise<EmittedFile[]> {
  const planned = await Promise.all(
    files
      .filter(({ content }) => !(content instanceof LazyClip))
      .map(async ({ path, content, meta }) => {
        const picture = content instanceof LazyPicture ? await LazyPicture.specOf(content) : undefined;
        const bytes = typeof content === 'string' ? Buffer.from(content) : (content as Uint8Array);
        return { path, meta, picture, bytes, key: picture?.key ?? hashBytes(bytes) };
      }),
  );
  const wanted = planned.filter(({ path, key }) => staging.claim(path, key, sheet) && !staging.has(path, key));
  scheduler.compress(wanted.flatMap(({ picture }) => picture ?? []));
  await Promise.all(
    wanted.map(({ path, key, picture, bytes }) =>
      staging.stage(path, key, async (to) =>
        picture
          ? scheduler.run('write', { picture: await scheduler.compressed(picture), to })
          : writeOutput(to, [bytes]),
      ),
    ),
  );
  return [...new Map(planned.map(({ path, key, meta }) => [path, { path, key, meta }])).values()];
}
