import { existsSync } from 'node:fs';
import { ConfigError } from '../../api/errors.js';
import { version } from '../../storage/package.js';
import { commands } from './commands.js';

const isHelp = (arg: string): boolean => /^(--help|-h|[/-]\?)$/i.test(arg);
const isCommand = (arg = ''): boolean => Object.hasOwn(commands, arg.toLowerCase());

/** Runs a command, or else takes the arguments as the original tool's flags. Gives the exit status. */
export async function dispatch(args: string[]): Promise<number> {
  const [first = '', ...rest] = args;
  // With no arguments, the original tool maps the save that it is run in.
  if (first === 'help' || args.some(isHelp) || (!args.length && !existsSync('Sandbox.sbc'))) {
    const topic = first === 'help' ? rest[0] : first;
    console.log((await import('./help.js')).helpText(isCommand(topic) ? topic.toLowerCase() : undefined));
    return 0;
  }
  if (/^(version|--version|-v)$/i.test(first)) {
    console.log(version);
    return 0;
  }
  if (isCommand(first)) return (await commands[first.toLowerCase()].load()).run(rest);
  if (/^[a-z]+$/i.test(first) && !existsSync(first)) {
    const hint = (await import('../../project/config/suggest.js')).didYouMean(first, Object.keys(commands));
    throw new ConfigError(`Unknown command "${first}".${hint} "semap --help" lists the commands.`);
  }
  return (await import('./commands/flags.js')).run(args);
}
