import { parseArgs } from 'node:util';
import { ConfigError } from '../../api/errors.js';

type Specs = Record<string, { type: 'string' | 'boolean'; short?: string }>;

type Values<T extends Specs> = { [Name in keyof T]?: T[Name]['type'] extends 'string' ? string : boolean };

/** The options of every command that reads a project. Their names are those of `ProjectOptions`. */
export const PROJECT_OPTIONS = {
  config: { type: 'string', short: 'c' },
  save: { type: 'string' },
  content: { type: 'string' },
  workshop: { type: 'string' },
} as const;

export async function unknownFlag(typed: string, names: string[], help: string): Promise<ConfigError> {
  const { didYouMean } = await import('../config/suggest.js');
  const hint = didYouMean(
    typed,
    names.map((name) => `--${name}`),
  );
  return new ConfigError(`Unknown flag ${typed}.${hint} "${help}" lists the flags.`);
}

/**
 * Checks a flag's value. Windows takes the `\"` of `--save "C:\My World\"` for a quote inside it, so that the
 * value runs on.
 */
export function flagValue(flag: string, value: string | undefined): string {
  if (value === undefined || value === '' || /^--[a-z]/i.test(value)) throw new ConfigError(`${flag} needs a value.`);
  if (/^[^"]*" +-/.test(value)) {
    throw new ConfigError(`The value of ${flag} runs on: ${value}\nRemove the \\ before its closing quote.`);
  }
  return value.replace(/^([^"]*)"$/, '$1');
}

/** Reads a command's options, and up to `most` other arguments. Anything else is a `ConfigError` that names it. */
export async function parseArguments<T extends Specs>(
  command: string,
  args: string[],
  options: T,
  most = 0,
): Promise<{ values: Values<T>; positionals: string[] }> {
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Record<string, string | boolean> = {};
  const help = `semap ${command} --help`;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, index } = token;
    if (!Object.hasOwn(options, name)) throw await unknownFlag(args[index].split('=')[0], Object.keys(options), help);
    if (options[name].type === 'boolean' && value !== undefined) throw new ConfigError(`${rawName} takes no value.`);
    values[name] = options[name].type === 'boolean' || flagValue(rawName, value);
  }
  if (positionals.length > most) {
    throw new ConfigError(
      `"${positionals[most]}" is one argument too many. Put a name with spaces in quotes, or see "${help}".`,
    );
  }
  return { values: values as Values<T>, positionals };
}
