import type { PluginUse } from '../../api/config.js';
import { isRecord, type Mistake, type Path } from './mistake.js';

/** The word in `layers` or `outputs` that stands for the default list. */
export const DEFAULTS = 'defaults';

/** Replaces `defaults` by the default list. The first other use of a name in that list moves to that name's place. */
export function expandDefaults(uses: PluginUse[], defaultNames: readonly string[]): PluginUse[] {
  if (!uses.some(({ name }) => name === DEFAULTS)) return uses;
  const defaultList = defaultNames.map((name) => uses.find((use) => use.name === name) ?? { name, options: {} });
  return uses.flatMap((use) => {
    if (use.name === DEFAULTS) return defaultList;
    return defaultList.includes(use) ? [] : [use];
  });
}

function* listMistakes(entries: unknown, base: Path, example: string): Generator<Mistake> {
  let isTaken = false;
  for (const [index, entry] of Array.isArray(entries) ? entries.entries() : []) {
    if (entry !== DEFAULTS && !(isRecord(entry) && DEFAULTS in entry)) continue;
    const at = [...base, index];
    if (isTaken) yield { at, message: '"defaults" is in this list twice. Remove one of them.' };
    isTaken = true;
    if (isRecord(entry) && Object.keys(entry[DEFAULTS] ?? {}).length) {
      const message = `"defaults" takes no options. Name the entry to change beside it: [defaults, ${example}].`;
      yield { at: [...at, DEFAULTS], onKey: true, message };
    }
  }
}

/** Wrong uses of `defaults` in the project's own lists and in its chapters'. */
export function* defaultsMistakes(file: Record<string, unknown>): Generator<Mistake> {
  const chapters = Array.isArray(file.chapters) ? file.chapters : [];
  for (const [index, keys] of [file, ...chapters].entries()) {
    if (!isRecord(keys)) continue;
    const base = index ? ['chapters', index - 1] : [];
    yield* listMistakes(keys.layers, [...base, 'layers'], '{ contour: { interval: 50 } }');
    yield* listMistakes(keys.outputs, [...base, 'outputs'], '{ NAME: { OPTION: VALUE } }');
  }
}
