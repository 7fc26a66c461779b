import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import type { ListedWorld } from '../../../plugins/load/save/list-worlds.js';
import { ConfigError } from '../../api/errors.js';
import { printable } from './print.js';

function localTime(date: Date): string {
  return new Date(+date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** A numbered list of worlds. It shows a world's folder too if that has another name, or if two worlds share a name. */
export function worldList(worlds: readonly ListedWorld[]): string {
  const lines = worlds.map(({ name, folder, saved }, index) => {
    const isClear = name === basename(folder) && worlds.filter((world) => world.name === name).length === 1;
    return `${String(index + 1).padStart(4)}  ${localTime(saved)}  ${name}${isClear ? '' : `  (${folder})`}`;
  });
  return printable(['Worlds on this computer, newest first:', ...lines].join('\n'));
}

/** Asks for a world until `choose` accepts the answer. An empty answer means the first world. */
export async function askWorld<T>(worlds: readonly ListedWorld[], choose: (answer: string) => Promise<T>): Promise<T> {
  console.log(worlds.length ? worldList(worlds) : 'No world was found on this computer.');
  const prompt = worlds.length ? 'Which world? Type its number, or press Enter for 1: ' : "Paste the save's folder: ";
  const terminal = createInterface({ input: process.stdin, output: process.stdout, prompt });
  try {
    terminal.prompt();
    for await (const line of terminal) {
      try {
        if (line.trim() || worlds.length) return await choose(line.trim() || '1');
      } catch (error) {
        console.error(printable((error as Error).message));
      }
      terminal.prompt();
    }
  } finally {
    terminal.close();
  }
  throw new ConfigError('No world was chosen, so nothing was written.');
}
