import { clean } from '../../../build/clean.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { counted, printWarnings, shortPath } from '../print.js';

export async function run(args: string[]): Promise<number> {
  const { values } = await parseArguments('clean', args, PROJECT_OPTIONS);
  // Cleaning reads no save, so it also serves a project whose save is given only by --save.
  const { out, removed, kept } = await clean(
    { ...values, save: '.', content: '.', workshop: '.' },
    await loadBuiltIns(),
  );
  printWarnings(kept.map((file) => `${file} was changed after semap wrote it, so it stays.`));
  console.log(`Removed the cache, and ${counted(removed.length, 'file')} from ${shortPath(out)}`);
  return 0;
}
