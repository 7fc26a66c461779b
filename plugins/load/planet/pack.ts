import { join } from 'node:path';
import type { Context, ImageFile } from 'semap/plugin';
import type { Pieces } from '../xml/stream.js';

export interface DataFile {
  /** Its name in messages. */
  name: string;
  read(): Pieces;
}

/** The game's Content or a mod, as a folder or an archive. */
export interface Pack {
  /** The .sbc files under Data, in the order in which they load. */
  dataFiles(): AsyncIterable<DataFile> | Iterable<DataFile>;
  /** The PNG and DDS files of a folder, by lower-case name. The folder's own letter case does not matter. */
  images(folder: string[]): Promise<Map<string, ImageFile>>;
}

export const byLowerCase = (a: { name: string }, b: { name: string }): number =>
  a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1;

/**
 * Whether a folder has a filled `Data` folder, as nearly every mod does. Each build checks again all that was looked
 * at, so for such a mod nothing but `Data` is looked at.
 */
export const hasData = ({ list }: Pick<Context, 'list'>, folder: string): boolean =>
  list(join(folder, 'Data')).length > 0;

/** How many folders deep the search goes. No mod nests so far, but links may lead in a circle. */
const DEEPEST = 16;

/** `ignored` names a folder in Data that is known to define no planet. */
export function folderPack(context: Context, root: string, ignored?: string): Pack {
  const foldersAt = (names: string[]): string[] =>
    names.reduce(
      (folders, name) =>
        folders.flatMap((folder) =>
          context
            .list(folder)
            .filter((entry) => entry.kind === 'folder' && entry.name.toLowerCase() === name.toLowerCase())
            .map((entry) => join(folder, entry.name)),
        ),
      [root],
    );

  function* below(folder: string, depth: number): Generator<DataFile> {
    for (const { name, kind } of context.list(folder).sort(byLowerCase)) {
      const path = join(folder, name);
      if (kind === 'file' && /\.sbc$/i.test(name)) yield { name: path, read: () => context.readChunks(path) };
      if (kind === 'folder' && depth < DEEPEST && (depth > 0 || name !== ignored)) yield* below(path, depth + 1);
    }
  }

  return {
    dataFiles: () =>
      (hasData(context, root) ? [join(root, 'Data')] : foldersAt(['Data'])).flatMap((data) => [...below(data, 0)]),
    images: async (names) =>
      new Map(
        foldersAt(names).flatMap((folder) =>
          context
            .list(folder)
            .filter(({ name, kind }) => kind === 'file' && /\.(png|dds)$/i.test(name))
            .map(({ name }) => [name.toLowerCase(), { path: join(folder, name) }] as const),
        ),
      ),
  };
}
