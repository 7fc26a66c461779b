import { parseLibraryList } from './library-list.js';
import { ancestors, belowVariable, distinctPaths, findPath, type Machine } from './machine.js';

/** Space Engineers' number on Steam. */
export const APP_ID = '244850';

const HOMES = [
  '.steam/steam',
  '.local/share/Steam',
  '.steam/root',
  '.var/app/com.valvesoftware.Steam/.local/share/Steam',
  'snap/steam/common/.local/share/Steam',
];

/** Where Steam itself may be. */
export async function steamFolders(machine: Machine): Promise<string[]> {
  const folders =
    machine.platform === 'win32'
      ? [
          ...(await machine.registry()),
          ...['ProgramFiles(x86)', 'ProgramFiles'].map((name) => belowVariable(machine, name, 'Steam')),
        ]
      : [
          ...HOMES.map((home) => belowVariable(machine, 'HOME', home)),
          belowVariable(machine, 'XDG_DATA_HOME', 'Steam'),
        ];
  return distinctPaths(machine, folders);
}

function listedLibraries(machine: Machine, steam: string): string[] {
  return ['steamapps', 'config'].flatMap((folder) => {
    const file = findPath(machine, steam, [folder, 'libraryfolders.vdf'], 'file');
    try {
      return file ? parseLibraryList(machine.readText(file)).filter(machine.path.isAbsolute) : [];
    } catch {
      // An unreadable list is passed over, because the other list, or Steam's own folder, may still lead to the game.
      return [];
    }
  });
}

/** The `steamapps` folder of every library. */
export async function findLibraries(machine: Machine): Promise<string[]> {
  const steams = (await steamFolders(machine)).filter((folder) => machine.kind(folder) === 'folder');
  const libraries = steams.flatMap((steam) => [steam, ...listedLibraries(machine, steam)]);
  return distinctPaths(
    machine,
    libraries.map((library) => findPath(machine, library, ['steamapps'], 'folder')),
  );
}

/** The `steamapps` folder that a path lies in. */
export const libraryAround = (machine: Machine, path: string): string | undefined =>
  ancestors(machine, path).find((folder) => machine.path.basename(folder).toLowerCase() === 'steamapps');
