import { rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ancestors, thisMachine } from '../../../plugins/load/install/machine.js';
import { type SaveFiles, saveIn } from '../../../plugins/load/install/worlds.js';
import { locateSave } from '../../../plugins/load/save/locate.js';
import { readSave } from '../../../plugins/load/save/read-save.js';
import type { Context } from '../../api/context.js';
import { ConfigError } from '../../api/errors.js';
import { expandPath } from '../../project/config/expand-path.js';
import { errorCode, fileError } from '../../storage/files/file-error.js';
import { portablePath, projectText, provideSchema } from '../cli/project-template.js';

/** The game's folders as the user typed them, for when Steam does not have them. */
export interface GameFolders {
  content?: string;
  workshop?: string;
}

/** Refuses a save's folder and any folder below it, since those go when the world is saved, deleted or restored. */
export function refuseSaveFolder(context: Context, folder: string): void {
  const machine = thisMachine(context);
  const save = ancestors(machine, folder).find((above) => saveIn(machine, above));
  if (!save) return;
  throw new ConfigError(
    `${save} is a save folder. The game deletes other files there each time it saves, so nothing was written. ` +
      'Make a folder somewhere else, such as in Documents, and run "semap init" in that.',
  );
}

const alreadyThere = (file: string): ConfigError =>
  new ConfigError(`${file} is already there, and was left as it is. Edit it, or run "semap init" in another folder.`);

/** The path of the project file in a folder, if it has one. */
export function projectFileIn(context: Context, folder: string): string | undefined {
  const found = context.list(folder).find(({ name }) => /^semap\.ya?ml$/i.test(name));
  return found && join(folder, found.name);
}

export function refuseProjectFolder(context: Context, folder: string): void {
  const file = projectFileIn(context, folder);
  if (file) throw alreadyThere(file);
}

/** What to write after `save:`. A world's name works on any computer, so it is used if it leads to this save alone. */
async function saveReference(context: Context, folder: string, save: SaveFiles): Promise<string> {
  const name = basename(save.folder);
  const isLiteral = expandPath(name, () => '') === name;
  const found = isLiteral && (await locateSave(context, name, folder).catch(() => undefined));
  const { realPath } = thisMachine(context);
  if (found && realPath(found.checkpoint) === realPath(save.checkpoint)) return name;
  return portablePath(folder, /^Sandbox\.sbc$/i.test(basename(save.checkpoint)) ? save.folder : save.checkpoint);
}

/** Writes a first `semap.yaml` for a save into `folder`, and gives the world's name. */
export async function createProject(
  context: Context,
  folder: string,
  files: SaveFiles,
  given: GameFolders = {},
): Promise<string> {
  const { name, planets } = await readSave(context, files);
  const path = (typed?: string) => typed && portablePath(folder, resolve(folder, expandPath(typed, context.env)));
  const text = projectText({
    title: name,
    save: await saveReference(context, folder, files),
    content: path(given.content),
    workshop: path(given.workshop),
    planets: [...new Set(planets.map((planet) => planet.generator))],
    schema: provideSchema(folder),
  });

  const file = join(folder, 'semap.yaml');
  try {
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw alreadyThere(file);
    // An empty file, as on a full disk, would block the next try.
    if ((error as NodeJS.ErrnoException).syscall === 'write') rmSync(file, { force: true });
    throw fileError('write', file, error);
  }
  return name;
}
