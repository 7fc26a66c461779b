interface Command {
  /** What follows the command's name. */
  usage: string;
  summary: string;
  /** Flags and arguments, with their meanings. */
  options?: Record<string, string>;
  /** `run` settles when the command is over, with the exit status. */
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

const FILE = { '-c, --config FILE': 'The project file. Default: semap.yaml in this folder' };
const PROJECT = {
  ...FILE,
  '--save PATH': "The world's folder or name, instead of the project file's",
  '--content DIR': "The game's Content folder, instead of the project file's",
  '--workshop DIR': "The folder of downloaded mods, instead of the project file's",
};
const SHEETS = { 'SHEET...': 'Only these sheets, such as P03, a chapter, or all for the overall map' };
const JSON_OUTPUT = { '--json': 'Print the result as JSON, and nothing else' };

/** In the order of the help. */
export const commands: Record<string, Command> = {
  app: {
    usage: '[-c FILE] [--port N] [--no-open]',
    summary: 'Choose a world, and see and change its maps in a browser',
    options: {
      '-c, --config FILE': 'The project to open. Default: semap.yaml in this folder, else the list of worlds',
      '--port N': 'Default: 8471. If it is busy, any port that is free',
      '--no-open': 'Print the address, but do not open the browser',
    },
    load: () => import('./commands/app.js'),
  },
  init: {
    usage: '[WORLD | --example | --plugin NAME]',
    summary: 'Start a project in this folder',
    options: {
      WORLD: "A world's name, folder, or number in the list. Left out: choose from the list",
      '--content DIR': "The game's Content folder, if Steam does not have it",
      '--workshop DIR': 'The folder of downloaded mods, likewise',
      '--example': 'Write the example project, which needs no game',
      '--plugin NAME': 'Write a small working plugin to start from',
    },
    load: () => import('./commands/init.js'),
  },
  build: {
    usage: '[-c FILE] [--json] [--force] [SHEET...]',
    summary: 'Build the maps that have changed',
    options: { ...SHEETS, ...PROJECT, '--force': 'Use nothing from the cache', ...JSON_OUTPUT },
    load: () => import('./commands/build.js'),
  },
  watch: {
    usage: '[-c FILE] [SHEET...]',
    summary: 'Build after every save or edit, until Ctrl-C',
    options: { ...SHEETS, ...PROJECT },
    load: () => import('./commands/watch.js'),
  },
  serve: {
    usage: '[-c FILE] [--port N] [--host ADDRESS]',
    summary: 'Watch, and show the site and a live map for OBS in a browser',
    options: {
      ...PROJECT,
      '--port N': 'Default: 8470. With 0, any port that is free',
      '--host ADDRESS': 'Default: 127.0.0.1, this computer alone. With 0.0.0.0, the whole network',
    },
    load: () => import('./commands/serve.js'),
  },
  check: {
    usage: '[-c FILE] [--json]',
    summary: 'Check the project, and say which planet, mod and files it uses',
    options: { ...PROJECT, ...JSON_OUTPUT },
    load: () => import('./commands/check.js'),
  },
  inspect: {
    usage: '[SAVE] [--json]',
    summary: "List a save's planets, owners and GPS",
    options: { SAVE: "A world's name or folder. Left out: the project's", ...JSON_OUTPUT },
    load: () => import('./commands/inspect.js'),
  },
  tracks: {
    usage: '[-c FILE] [--json]',
    summary: 'Collect where the players have been, and list the sittings and their recordings',
    options: { ...PROJECT, ...JSON_OUTPUT },
    load: () => import('./commands/tracks.js'),
  },
  clean: {
    usage: '[-c FILE | --outdir DIR]',
    summary: 'Remove the cache and the files that semap wrote',
    options: { ...FILE, '--outdir DIR': "The output folder of a build by the original tool's flags" },
    load: () => import('./commands/clean.js'),
  },
  mod: {
    usage: '[DIR] [--post]',
    summary: 'Write the mod that records where you go, and takes notes and markers',
    options: {
      DIR: "The mod's folder, or a folder named Mods to put it in. Default: the game's Mods folder",
      '--post': 'Add the Marker Post block, which was never tried in the game',
      '--no-post': 'Take that block out again',
    },
    load: () => import('./commands/mod.js'),
  },
};
