import { homedir } from 'node:os';
import { sep } from 'node:path';

export type Environment = (name: string) => string | undefined;

const VARIABLE = /%([A-Za-z_][\w()]*)%|\$\{([A-Za-z_][\w()]*)\}/g;

export function unsetVariables(path: string, env: Environment): string[] {
  return [...path.matchAll(VARIABLE)].map((match) => match[1] ?? match[2]).filter((name) => env(name) === undefined);
}

/** Turns backslashes into slashes where the system needs that, so that a path typed on Windows works everywhere. */
export const portable = (path: string): string => (sep === '/' ? path.replaceAll('\\', '/') : path);

/** Expands `~` and variables, and drops the quotes that a pasted path may bring along. */
export function expandPath(path: string, env: Environment): string {
  return portable(path.trim().replace(/^["“„‘](.+)["”“’]$/, '$1'))
    .replace(/^~(?=$|[\\/])/, () => env(sep === '/' ? 'HOME' : 'USERPROFILE') ?? homedir())
    .replace(VARIABLE, (typed, windows, unix) => env(windows ?? unix) ?? typed);
}
