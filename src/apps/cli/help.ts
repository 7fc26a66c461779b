import { FLAGS } from '../../project/flags/table.js';
import { version } from '../../storage/package.js';
import { commands } from './commands.js';

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}

/** One command's help, or the overview. */
export function helpText(name?: string): string {
  if (name) {
    const { usage, summary, options } = commands[name];
    return [`Usage: semap ${name} ${usage}`, `${summary}.`, options ? columns(Object.entries(options)) : []]
      .flat()
      .join('\n\n');
  }
  return `semap ${version}: topographic maps from a Space Engineers save.
To begin, run "semap init" and then "semap build".

Commands ("semap COMMAND --help" tells more):
${columns(Object.entries(commands).map(([command, { summary }]) => [command, summary]))}

Without a command, semap takes the flags of SpaceEngineersMap and needs no project file:
${columns(Object.entries(FLAGS).map(([flag, { value = '', help }]) => [`--${flag} ${value}`, help]))}

Exit status: 0 done, 1 failed, 2 wrong usage or a mistake in the project file.`;
}
