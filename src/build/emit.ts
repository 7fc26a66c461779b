import { SemapError } from '../api/errors.js';
import type { Json } from '../api/geometry.js';
import type { OutputFile } from '../api/output.js';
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
}

/** Checks a hook's files, and makes their paths start from the output folder. */
export function checkFiles(result: unknown, folder: string): OutputFile[] {
  const files = (result ?? []) as OutputFile[];
  if (!Array.isArray(files)) throw new SemapError('it must return a list of { path, content }.');
  return files.map((file) => {
    const path = outputPath(folder, file?.path);
    const { content, meta } = file;
    if (typeof content === 'string' || content instanceof Uint8Array || content instanceof LazyPicture) {
      return { path, content, meta: meta === undefined ? undefined : JSON.parse(JSON.stringify(meta)) };
    }
    throw new SemapError(`the content of ${path} must be a string, a Uint8Array or a picture.`);
  });
}

/** Stages those of a sheet's files that the output folder does not have already. */
export async function stageFiles(
  files: readonly OutputFile[],
  sheet: string,
  staging: Staging,
  scheduler: JobScheduler,
): Promise<EmittedFile[]> {
  const planned = await Promise.all(
    files.map(async ({ path, content, meta }) => {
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
