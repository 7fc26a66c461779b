import { rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ancestors, thisMachine } from '../../../../plugins/load/install/machine.js';
import { type SaveFiles, saveIn } from '../../../../plugins/load/install/worlds.js';
import { listWorlds } from '../../../../plugins/load/save/list-worlds.js';
import { locateSave } from '../../../../plugins/load/save/locate.js';
import { readSave } from '../../../../plugins/load/save/read-save.js';
import type { Context } from '../../../api/context.js';
import { ConfigError } from '../../../api/errors.js';
import { expandPath } from '../../../project/config/expand-path.js';
import { parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { errorCode, fileError } from '../../../storage/files/file-error.js';
import { askWorld, worldList } from '../ask-world.js';
import { printable, printWarnings } from '../print.js';
import { portablePath, projectText, provideSchema } from '../project-template.js';

const OPTIONS = {
  example: { type: 'boolean' },
  plugin: { type: 'string' },
  save: { type: 'string' },
  content: { type: 'string' },
  workshop: { type: 'string' },
} as const;

function refuseSaveFolder(context: Context, folder: string): void {
  const machine = thisMachine(context);
  // A folder below a save goes when the world is deleted or restored.
  const save = ancestors(machine, folder).find((above) => saveIn(machine, above));
  if (!save) return;
  throw new ConfigError(
    `${save} is a save folder. The game deletes other files there each time it saves, so nothing was written. ` +
      'Make a folder somewhere else, such as in Documents, and run "semap init" in that.',
  );
}

const alreadyThere = (file: string): ConfigError =>
  new ConfigError(`${file} is already there, and was left as it is. Edit it, or run "semap init" in another folder.`);

async function chooseWorld(context: Context, folder: string, given: string | undefined): Promise<SaveFiles> {
  const locate = (typed: string) =>
    locateSave(context, expandPath(typed.replace(/^([^"]*)"$/, '$1'), context.env), folder);
  if (given && !/^\d+$/.test(given)) return locate(given);
  const worlds = await listWorlds(context, folder);
  const numbered = async (typed: string): Promise<SaveFiles> => {
    if (!/^\d+$/.test(typed) || !worlds.length) return locate(typed);
    const world = worlds[+typed - 1];
    if (!world) throw new ConfigError(`There is no world ${typed}. The list goes from 1 to ${worlds.length}.`);
    return locate(world.folder);
  };
  // As an argument, a world that is named 2 comes before the second world.
  if (given) return locate(given).catch(() => numbered(given));
  if (process.stdin.isTTY) return askWorld(worlds, numbered);
  if (worlds.length === 1) return numbered('1');
  if (!worlds.length) {
    throw new ConfigError(
      'No world was found on this computer. Give its folder, as in: semap init "D:\\Saves\\My World"\n' +
        'Or, to try semap without the game: semap init --example',
    );
  }
  console.log(worldList(worlds));
  throw new ConfigError(`Say which world, by name or by number, as in: semap init "${worlds[0].name}"`);
}

/** The world's name where that finds it again, since a name holds on any computer. */
async function saveReference(context: Context, folder: string, save: SaveFiles): Promise<string> {
  const name = basename(save.folder);
  const isLiteral = expandPath(name, () => '') === name;
  const found = isLiteral && (await locateSave(context, name, folder).catch(() => undefined));
  const { realPath } = thisMachine(context);
  if (found && realPath(found.checkpoint) === realPath(save.checkpoint)) return name;
  return portablePath(folder, /^Sandbox\.sbc$/i.test(basename(save.checkpoint)) ? save.folder : save.checkpoint);
}

async function initProject(
  context: Context,
  folder: string,
  given: { save?: string; content?: string; workshop?: string },
): Promise<void> {
  const taken = context.list(folder).find(({ name }) => /^semap\.ya?ml$/i.test(name));
  if (taken) throw alreadyThere(join(folder, taken.name));
  const files = await chooseWorld(context, folder, given.save);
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
  if (!planets.length) printWarnings([`${name} has no planet yet, so there is nothing to map.`]);
  console.log(printable(`Wrote semap.yaml for ${name}. Now run: semap build`));
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = await parseArguments('init', args, OPTIONS, 1);
  const { example, plugin, content, workshop } = values;
  const save = positionals[0] ?? values.save;
  if ([example, plugin, save ?? content ?? workshop].filter(Boolean).length > 1) {
    throw new ConfigError('Give "semap init" only one of these: a world, --example or --plugin.');
  }
  const folder = process.cwd();
  const context = createContext({ root: folder });
  refuseSaveFolder(context, folder);

  if (plugin) {
    const { initPlugin } = await import('../init-plugin.js');
    console.log((await initPlugin(plugin, folder)).message);
  } else if (example) {
    const { initExample } = await import('../init-example.js');
    await initExample(folder);
    console.log('Wrote the example project. Now run: semap build');
  } else await initProject(context, folder, { save, content, workshop });
  return 0;
}
