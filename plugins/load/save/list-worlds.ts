import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Context } from 'semap/plugin';
import { thisMachine } from '../install/machine.js';
import { findWorlds } from '../install/worlds.js';
import { worldName } from './locate.js';

export interface ListedWorld {
  name: string;
  folder: string;
  saved: Date;
}

/** The worlds on this computer, newest first. */
export async function listWorlds(context: Context, near: string): Promise<ListedWorld[]> {
  const worlds: ListedWorld[] = [];
  for (const save of await findWorlds(thisMachine(context), near)) {
    const name = (await worldName(context, save)) ?? basename(save.folder);
    const saved = statSync(save.checkpoint, { throwIfNoEntry: false })?.mtime;
    if (saved) worlds.push({ name, folder: save.folder, saved });
  }
  return worlds.sort((a, b) => +b.saved - +a.saved);
}
