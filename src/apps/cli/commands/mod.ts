import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { thisMachine } from '../../../../plugins/load/install/machine.js';
import { findUserFolders } from '../../../../plugins/load/install/user-folders.js';
import { ConfigError, SemapError } from '../../../api/errors.js';
import { parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { writeAtomically } from '../../../storage/files/atomic.js';
import { fileError } from '../../../storage/files/file-error.js';
import { packageFile } from '../../../storage/package.js';

const NAME = 'SemapMarkers';
const SCRIPTS = join('Data', 'Scripts', NAME);
/** Tells semap's files from the user's, in this version and in later ones. */
const FIRST_LINE = '// Written by "semap mod", which replaces any file here that starts with this line.';

function writeMod(folder: string): void {
  const source = packageFile('mod/Data/Scripts/SemapMarkers');
  const target = join(folder, SCRIPTS);
  const names = readdirSync(source);
  const isOurs = (name: string) => readFileSync(join(target, name), 'utf8').trimStart().startsWith(FIRST_LINE);
  const present = existsSync(target) ? readdirSync(target).filter((name) => /\.cs$/i.test(name)) : [];
  const isWanted = (name: string) => names.some((wanted) => wanted.toLowerCase() === name.toLowerCase());

  const inTheWay = present.find((name) => isWanted(name) && !isOurs(name));
  if (inTheWay) {
    throw new SemapError(
      `${join(target, inTheWay)} is not a file that semap wrote. Move it away, or name another folder.`,
    );
  }
  for (const name of names) {
    writeAtomically(join(target, name), [Buffer.from(`${FIRST_LINE}\n`), readFileSync(join(source, name))]);
  }
  // The game compiles every script that it finds, so one left by another version would break the mod.
  for (const name of present) if (!isWanted(name) && isOurs(name)) rmSync(join(target, name));
}

async function modsFolder(): Promise<string> {
  const root = process.cwd();
  const [userFolder] = await findUserFolders(thisMachine(createContext({ root })), root);
  if (userFolder) return join(userFolder, 'Mods');
  throw new ConfigError("The game's Mods folder was not found. Start the game once, or name the folder: semap mod DIR");
}

export async function run(args: string[]): Promise<number> {
  const { positionals } = await parseArguments('mod', args, {}, 1);
  const given = positionals[0] ? resolve(positionals[0].replace(/"$/, '')) : await modsFolder();
  const folder = basename(given).toLowerCase() === 'mods' ? join(given, NAME) : given;
  try {
    writeMod(folder);
  } catch (error) {
    throw fileError('write the mod to', folder, error);
  }
  console.log(`Wrote the marker mod to ${folder}
Add "${basename(folder)}" under Mods in your world's settings, then type /semapgps help in the game's chat.`);
  return 0;
}
