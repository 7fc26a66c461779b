import type { Context } from 'semap/plugin';
import { locateSave } from '../load/save/locate.js';

export { readSnapshot } from '../load/save/snapshot.js';

export async function saveFolder(context: Context): Promise<string> {
  return (await locateSave(context, context.config.save, context.config.root)).folder;
}
