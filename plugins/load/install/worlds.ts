import { ConfigError, SemapError } from 'semap/plugin';
import { findPath, type Machine, subfolders } from './machine.js';
import { findUserFolders } from './user-folders.js';

export interface SaveFiles {
  folder: string;
  checkpoint: string;
  settings?: string;
  sector?: string;
}

export const SECTOR = 'SANDBOX_0_0_0_.sbs';

/** Refuses a save that cannot be mapped because it has no sector file. */
export function requireSector({ folder, sector }: SaveFiles): void {
  if (sector) return;
  throw new SemapError(
    `The save ${folder} has no ${SECTOR}, the sector file, which says where the planets are. Copy the whole save, or use one in its Backup folder.`,
  );
}

/** Gives the name that the game shows for a world, which need not be its folder's. */
export type NameOf = (save: SaveFiles) => Promise<string | undefined>;

/** The files of the save in a folder, if it holds one. */
export function saveIn(machine: Machine, folder: string, checkpointName = 'Sandbox.sbc'): SaveFiles | undefined {
  const file = (name: string): string | undefined => findPath(machine, folder, [name], 'file');
  const checkpoint = file(checkpointName);
  return checkpoint ? { folder, checkpoint, settings: file('Sandbox_config.sbc'), sector: file(SECTOR) } : undefined;
}

/** The worlds in a `Saves` folder. The game has a subfolder for each Steam account there, and a server does not. */
function worldsIn(machine: Machine, saves: string): SaveFiles[] {
  return subfolders(machine, saves).flatMap(
    (folder) => saveIn(machine, folder) ?? subfolders(machine, folder).flatMap((world) => saveIn(machine, world) ?? []),
  );
}

/** Every world of the game and of servers on this computer. */
export async function findWorlds(machine: Machine, near?: string): Promise<SaveFiles[]> {
  const users = await findUserFolders(machine, near);
  return users.flatMap((user) => worldsIn(machine, machine.path.join(user, 'Saves')));
}

function saveAt(machine: Machine, path: string): SaveFiles | undefined {
  const { basename, dirname } = machine.path;
  if (machine.kind(path) === 'file') {
    const name = basename(path);
    const isCheckpoint = /\.sbc$/i.test(name) && !/^Sandbox_config\.sbc$/i.test(name);
    if (isCheckpoint) return saveIn(machine, dirname(path), name);
    return /\.(sbc|sbs|sbsB5)$/i.test(name) ? saveIn(machine, dirname(path)) : undefined;
  }
  const save = saveIn(machine, path);
  if (save || basename(path).toLowerCase() !== 'backup') return save;
  // Backups are named by date, the year first.
  return subfolders(machine, path)
    .flatMap((folder) => saveIn(machine, folder) ?? [])
    .at(-1);
}

const isSequelSave = (machine: Machine, path: string): boolean =>
  machine.kind(path) === 'file'
    ? /\.vrb$/i.test(path)
    : findPath(machine, path, ['savegame.vrb'], 'file') !== undefined;

const lines = (paths: string[]): string =>
  [...paths.slice(0, 20), ...(paths.length > 20 ? [`and ${paths.length - 20} more`] : [])]
    .map((path) => `\n  ${path}`)
    .join('');

async function worldsNamed(machine: Machine, worlds: SaveFiles[], name: string, nameOf: NameOf): Promise<SaveFiles[]> {
  const folderName = (world: SaveFiles): string => machine.path.basename(world.folder);
  const isIt = (other?: string): boolean => other?.normalize().toLowerCase() === name.normalize().trim().toLowerCase();
  const exact = worlds.filter((world) => folderName(world) === name);
  const byFolder = exact.length ? exact : worlds.filter((world) => isIt(folderName(world)));
  if (byFolder.length) return byFolder;
  const byName: SaveFiles[] = [];
  for (const world of worlds) if (isIt(await nameOf(world))) byName.push(world);
  return byName;
}

/** Finds what `save:` names: a path from `root` to a save, one of its files or a backup; or a world's name. */
export async function findSave(machine: Machine, typed: string, root: string, nameOf: NameOf): Promise<SaveFiles> {
  const path = machine.path.resolve(root, typed);
  const here = machine.kind(path) && saveAt(machine, path);
  if (here) return here;

  const worlds = machine.path.isAbsolute(typed) ? [] : await findWorlds(machine, root);
  const named = await worldsNamed(machine, worlds, typed, nameOf);
  if (named.length === 1) return named[0];
  if (named.length) {
    const folders = lines(named.map((world) => world.folder));
    throw new ConfigError(`Several worlds are named "${typed}". Give one of these folders as the save:${folders}`);
  }

  if (isSequelSave(machine, path)) {
    throw new SemapError(
      `${path} is a save of Space Engineers 2. semap reads only saves of the first Space Engineers.`,
    );
  }
  if (machine.kind(path) === 'file') {
    throw new SemapError(`${path} is not a save. Give the folder that holds Sandbox.sbc, unpacked if it is in a zip.`);
  }
  if (machine.kind(path)) {
    const inside = worldsIn(machine, path).map((world) => world.folder);
    const hint = inside.length ? ` These folders in it are saves:${lines(inside)}` : '';
    throw new SemapError(`${path} is not a save: it has no Sandbox.sbc.${hint}`);
  }
  if (/[\\/]/.test(typed)) throw new SemapError(`The save ${path} does not exist.`);
  const known = worlds.length
    ? `The worlds on this computer are:${lines(worlds.map((world) => machine.path.basename(world.folder)))}`
    : "No world was found on this computer, so give the save's folder.";
  throw new SemapError(`There is no world named "${typed}", and no folder ${path}. ${known}`);
}
