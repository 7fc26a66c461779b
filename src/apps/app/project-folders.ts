import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { registryValue } from '../../../plugins/load/install/registry.js';
import { expandPath } from '../../project/config/expand-path.js';
import { kindOf } from '../../storage/cache/inputs.js';
import { errorCode, fileError } from '../../storage/files/file-error.js';

const SHELL_FOLDERS = 'HKEY_CURRENT_USER\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';

/** Letters. It leaves room for the paths of the maps within the 260 that older Windows programs allow. */
const LONGEST_NAME = 60;

function linuxDocuments(): string | undefined {
  try {
    const file = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'user-dirs.dirs');
    return /^XDG_DOCUMENTS_DIR="(.+)"/m.exec(readFileSync(file, 'utf8'))?.[1].replace('$HOME', '~');
  } catch {
    return undefined;
  }
}

/** `Documents/semap`, wherever the system keeps Documents: it may have been moved, as OneDrive does, or translated. */
export async function findProjectsFolder(): Promise<string> {
  const stated = process.platform === 'win32' ? await registryValue(SHELL_FOLDERS, 'Personal') : linuxDocuments();
  const documents = expandPath(stated ?? '', (name) => process.env[name]);
  const isThere = isAbsolute(documents) && kindOf(documents) === 'folder';
  return join(isThere ? documents : join(homedir(), 'Documents'), 'semap');
}

/** A world's name as a folder name that Windows allows. */
export function folderName(worldName: string): string {
  const spaced = worldName.replace(/[<>:"/\\|?*%\p{Cc}\p{Cf}\p{Co}\p{Cs}\s]+/gu, ' ');
  const name = [...spaced.trim()]
    .slice(0, LONGEST_NAME)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name) ? `World ${name}` : name || 'World';
}

/** Makes an empty folder named after a world, with a number added if that name is taken. */
export function makeProjectFolder(parent: string, worldName: string): string {
  for (let count = 1; ; count++) {
    const folder = join(parent, folderName(worldName) + (count > 1 ? ` (${count})` : ''));
    try {
      mkdirSync(parent, { recursive: true });
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST' || kindOf(parent) !== 'folder')
        throw fileError('make the folder', folder, error);
    }
  }
}
