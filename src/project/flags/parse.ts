import { ConfigError } from '../../api/errors.js';
import { flagValue, unknownFlag } from './arguments.js';
import { FLAGS, type FlagName, type Flags } from './table.js';

const NAMES = Object.keys(FLAGS) as FlagName[];
const NEGATIONS = NAMES.filter((name) => FLAGS[name].negatable).map((name) => `no${name}`);

/**
 * Reads the original tool's flags. Node's `parseArgs` cannot, since they come in any case and take values such as
 * `-30`.
 */
export async function parseFlags(args: readonly string[]): Promise<Flags> {
  const flags: Record<string, string[] | boolean> = {};
  const add = (name: string, value: string) => {
    flags[name] = [...((flags[name] as string[] | undefined) ?? []), value];
  };
  for (let index = 0; index < args.length; index++) {
    if (!/^[-–—]/.test(args[index])) {
      const saves = flags.savedir as string[] | undefined;
      if (saves)
        throw new ConfigError(
          `Both "${saves.at(-1)}" and "${args[index]}" are given as the save. Put a path with spaces in quotes.`,
        );
      add('savedir', flagValue('--savedir', args[index]));
      continue;
    }
    const [typed, inline] = args[index].split(/=(.*)/s);
    const word = typed.toLowerCase().replace(/^--/, '');
    const isNegation = NEGATIONS.includes(word);
    const name = (isNegation ? word.slice(2) : word) as FlagName;
    if (!NAMES.includes(name)) throw await unknownFlag(typed, [...NAMES, ...NEGATIONS], 'semap --help');
    if (FLAGS[name].value) add(name, flagValue(typed, inline ?? args[++index]));
    else if (inline === undefined) flags[name] = !isNegation;
    else throw new ConfigError(`${typed} takes no value.`);
  }
  return flags as Flags;
}
