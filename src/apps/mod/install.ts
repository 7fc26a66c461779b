import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { thisMachine } from '../../../plugins/load/install/machine.js';
import { findUserFolders } from '../../../plugins/load/install/user-folders.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import { createContext } from '../../storage/cache/recorder.js';
import { writeAtomically } from '../../storage/files/atomic.js';
import { fileError } from '../../storage/files/file-error.js';
import { packageFile } from '../../storage/package.js';
import { postAssets, postDefinitions } from './post-files.js';

export interface InstallOptions {
  /** The mod's folder, or a folder named Mods to put it in. Left out: the game's Mods folder. */
  folder?: string;
  /** Adds or removes the marker post. Left out: a post that is there stays, since worlds may have some built. */
  post?: boolean;
}

export interface InstalledMod {
  folder: string;
  /** What the game's list of mods calls it. */
  name: string;
  post: boolean;
}

type Files = Record<string, Uint8Array>;

const NAME = 'SemapMarkers';
const SCRIPTS = `Data/Scripts/${NAME}`;
const POST_DEFINITIONS = 'Data/CubeBlocks_SemapPost.sbc';
/** These tell semap's files from the user's, in this version and in later ones. */
const NOTICE = 'Written by "semap mod", which replaces any file here that starts with this line.';
const SCRIPT_START = `// ${NOTICE}`;
const XML_START = `<!-- ${NOTICE} -->`;

function scripts(packageFolder: string): Files {
  const source = packageFile(`${packageFolder}/${SCRIPTS}`);
  const marked = (name: string) => Buffer.concat([Buffer.from(`${SCRIPT_START}\n`), readFileSync(join(source, name))]);
  return Object.fromEntries(readdirSync(source).map((name) => [`${SCRIPTS}/${name}`, marked(name)]));
}

function hasNotice(path: string): boolean {
  const text = existsSync(path) ? readFileSync(path, 'utf8').trimStart() : '';
  return text.startsWith(SCRIPT_START) || text.startsWith(XML_START);
}

/** Gives whether the mod now has the post. Nothing is written if a file of the user's is in the way. */
function writeMod(folder: string, wantsPost: boolean | undefined): boolean {
  const at = (path: string) => join(folder, path);
  const hadPost = hasNotice(at(POST_DEFINITIONS));
  const post = wantsPost ?? hadPost;
  const assets = post || hadPost ? postAssets() : {};
  const definitions = { [POST_DEFINITIONS]: Buffer.from(`${XML_START}\n${postDefinitions()}`) };
  const files: Files = { ...scripts('mod'), ...(post && { ...scripts('mod/post'), ...definitions, ...assets }) };

  const presentScripts = existsSync(at(SCRIPTS)) ? readdirSync(at(SCRIPTS)).filter((name) => /\.cs$/i.test(name)) : [];
  const presentPost = [...Object.keys(assets), POST_DEFINITIONS].filter((path) => existsSync(at(path)));
  const present = [...presentScripts.map((name) => `${SCRIPTS}/${name}`), ...presentPost];
  // Models and textures have no room for the notice, so that of their definitions counts for them.
  const isOurs = (path: string) => (path in assets ? hadPost : hasNotice(at(path)));
  const isWanted = (path: string) => Object.keys(files).some((wanted) => wanted.toLowerCase() === path.toLowerCase());

  const inTheWay = present.find((path) => isWanted(path) && !isOurs(path));
  if (inTheWay)
    throw new SemapError(`${at(inTheWay)} is not a file that semap wrote. Move it away, or name another folder.`);
  for (const [path, bytes] of Object.entries(files)) writeAtomically(at(path), [bytes]);
  // The game compiles every script that it finds, so one left by another version would break the mod.
  for (const path of present) if (!isWanted(path) && isOurs(path)) rmSync(at(path));
  return post;
}

async function gameModsFolder(): Promise<string> {
  const root = process.cwd();
  const [userFolder] = await findUserFolders(thisMachine(createContext({ root })), root);
  if (userFolder) return join(userFolder, 'Mods');
  throw new ConfigError("The game's Mods folder was not found. Start the game once, or name the folder: semap mod DIR");
}

/** Writes semap's mod, or brings it up to date. It replaces and removes only files that semap wrote. */
export async function installMod(options: InstallOptions = {}): Promise<InstalledMod> {
  const given = options.folder ? resolve(options.folder) : await gameModsFolder();
  const folder = basename(given).toLowerCase() === 'mods' ? join(given, NAME) : given;
  try {
    return { folder, name: basename(folder), post: writeMod(folder, options.post) };
  } catch (error) {
    throw fileError('write the mod to', folder, error);
  }
}
