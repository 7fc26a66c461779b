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
  // init
  // build
  // serve
  // check
  // inspect
  // clean
  // mod
};
