import { requireSector, type SaveFiles } from '../../../../plugins/load/install/worlds.js';
import { listWorlds } from '../../../../plugins/load/save/list-worlds.js';
import { locateSave } from '../../../../plugins/load/save/locate.js';
import type { Context } from '../../../api/context.js';
import { ConfigError } from '../../../api/errors.js';
import { expandPath } from '../../../project/config/expand-path.js';
import { parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { createProject, type GameFolders, refuseProjectFolder, refuseSaveFolder } from '../../setup/create-project.js';
import { askWorld, worldList } from '../ask-world.js';
import { printable, printWarnings } from '../print.js';

const OPTIONS = {
  example: { type: 'boolean' },
  plugin: { type: 'string' },
  save: { type: 'string' },
  content: { type: 'string' },
  workshop: { type: 'string' },
} as const;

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
  // "semap init 2" means a world that is named 2 if there is one, and otherwise the second in the list.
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

async function initProject(context: Context, folder: string, given: GameFolders & { save?: string }): Promise<void> {
  refuseProjectFolder(context, folder);
  const files = await chooseWorld(context, folder, given.save);
  const name = await createProject(context, folder, files, given);
  try {
    requireSector(files);
  } catch (error) {
    // The project is written all the same, since the rest of the save may be on its way.
    printWarnings([(error as Error).message]);
  }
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
    const { createExample } = await import('../../setup/create-example.js');
    createExample(folder);
    console.log('Wrote the example project. Now run: semap build');
  } else await initProject(context, folder, { save, content, workshop });
  return 0;
}
