import type { Context } from 'semap/plugin';
import { thisMachine } from '../install/machine.js';
import { findSave, type SaveFiles } from '../install/worlds.js';
import { readSettings } from './settings.js';

/** The name that the game shows. A damaged world gives undefined and no error, so that others can still be listed. */
export async function worldName(context: Context, { settings, checkpoint }: SaveFiles): Promise<string | undefined> {
  const nameIn = (file: string): Promise<string | undefined> =>
    context.memo(`name ${file}`, async (inner) => (await readSettings(inner, file)).name).catch(() => undefined);
  return (settings && (await nameIn(settings))) || nameIn(checkpoint);
}

/** The files of the save that a path from `root`, or a world's name, stands for. */
export const locateSave = (context: Context, typed: string, root: string): Promise<SaveFiles> =>
  findSave(thisMachine(context), typed, root, (save) => worldName(context, save));
