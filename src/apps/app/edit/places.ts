import { matchesAny } from '../../../../plugins/annotations/name-filter.js';
import type { Config } from '../../../api/config.js';
import { SemapError } from '../../../api/errors.js';

/** The `exclude` option of the places layer, once the place called `name` is shown or hidden. */
export function excludedPlaces({ layers }: Config, name: string, isShown: boolean): string[] {
  const typed = layers.find((use) => use.name === 'places')?.options.exclude;
  // A star in a pattern stands for any letters. A question mark stands for one, which comes closest to a real star.
  const own = name.replaceAll('*', '?');
  const others = [typed ?? []]
    .flat()
    .map(String)
    .filter((pattern) => pattern.trim().toLowerCase() !== own.toLowerCase());
  const wider = others.find((pattern) => matchesAny(pattern)(name));
  if (!wider) return isShown ? others : [...others, own];
  if (!isShown) return others;
  throw new SemapError(`"${wider}" under "exclude" in the project file hides this place too. Change that in Notepad.`);
}
