import { ancestors, belowVariable, distinctPaths, type Machine, subfolders } from './machine.js';
import { APP_ID, findLibraries } from './steam.js';

const PROTON = `compatdata/${APP_ID}/pfx/drive_c/users/steamuser/AppData/Roaming/SpaceEngineers`;

/**
 * The folders that hold `Saves` and `Mods`: the game's first, then servers'. Torch keeps no record of where it is, so
 * it is found only from a folder `near` it.
 */
export async function findUserFolders(machine: Machine, near?: string): Promise<string[]> {
  const { join } = machine.path;
  const libraries = machine.platform === 'win32' ? [] : await findLibraries(machine);
  const services = belowVariable(machine, 'ProgramData', 'SpaceEngineersDedicated');
  const folders = [
    belowVariable(machine, 'APPDATA', 'SpaceEngineers'),
    ...libraries.map((library) => join(library, PROTON)),
    belowVariable(machine, 'APPDATA', 'SpaceEngineersDedicated'),
    ...(services ? subfolders(machine, services) : []),
    ...(near ? ancestors(machine, near) : []).flatMap((folder) => [
      join(folder, 'Instance'),
      join(folder, 'Torch', 'Instance'),
    ]),
  ];
  return distinctPaths(machine, folders).filter((folder) => machine.kind(folder) === 'folder');
}

/** The user folder that a save, or a backup of one, lies in. */
export function userFolderAround(machine: Machine, save: string): string | undefined {
  const { basename, dirname } = machine.path;
  const saves = ancestors(machine, dirname(save)).find((folder) => basename(folder).toLowerCase() === 'saves');
  return saves && dirname(saves);
}
