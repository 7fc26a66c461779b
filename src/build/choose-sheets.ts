import { ConfigError } from '../api/errors.js';
import { didYouMean } from '../project/config/suggest.js';

/** Letter case, leading zeros and the kind of slash do not matter in a name that the user types. */
const standard = (name: string): string =>
  name
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/(?<!\d)0+(?=\d)/g, '');

/** The known sheets that the user named, or all of them if none was named. */
export function chooseSheets(known: readonly string[], typed: readonly string[] = []): Set<string> {
  const unknown = typed.find((name) => !known.map(standard).includes(standard(name)));
  if (unknown !== undefined) {
    throw new ConfigError(
      `There is no sheet "${unknown}".${didYouMean(unknown, known) || ` The sheets are ${known.join(', ')}.`}`,
    );
  }
  return new Set(typed.length ? known.filter((name) => typed.map(standard).includes(standard(name))) : known);
}
