import type { SheetRecorder } from '../layout/sheet-recorder.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import type { SheetPlugins } from '../project/hooks/plugin-set.js';
import { hashJson } from '../storage/cache/hash.js';
import { type Facts, splitFact } from '../storage/cache/inputs.js';
import { whyClipIsDue } from './clip-queue.js';
import type { EmittedFile } from './emit.js';

/** What a sheet was built from, and the files and warnings that it gave. */
export interface SheetRecord {
  /** Hashes that are known before any hook runs. A key is shown to the user, as in "the crop changed". */
  given: Facts;
  /** What the hooks read. */
  read: Facts;
  files: EmittedFile[];
  warnings: string[];
}

const SHEET_WORDS: Record<string, string> = {
  segments: 'markers',
  stats: 'markers',
  elsewhere: 'markers',
  earlier: 'earlier parts',
  parts: 'parts or their notes',
  title: 'the title',
  chapter: 'the chapter',
  data: "a plugin's data",
};

function inWords(fact: string): string {
  const [kind, subject] = splitFact(fact);
  if (kind === 'sheet') return SHEET_WORDS[subject] ?? subject;
  return kind === 'config' ? `the setting ${subject}` : subject;
}

/** Hashes of a sheet's plugins, for its record. `extra` are plugins that its hooks may ask for by name. */
export function pluginFacts(
  { projection, crop, layers, outputs, text }: SheetPlugins,
  extra: readonly PluginInstance[],
): Facts {
  const emitters = outputs.filter((instance) => instance.has('emit', 'emitSystem'));
  const names = (list: PluginInstance[]): string => hashJson(list.map(({ ref }) => ref.name));
  const facts: Facts = {
    'the projection': names([projection]),
    'the crop': names([crop]),
    'the list of layers': names(layers),
    'the list of outputs': names(emitters),
    'the list of plugins': names(text),
  };
  const add = (key: string, value: unknown): void => {
    facts[key] = hashJson([facts[key], value]);
  };
  for (const { ref, recorder } of [projection, crop, ...layers, ...emitters, ...text, ...extra]) {
    add(`the options of ${ref.name}`, ref.options);
    if (ref.sourceHash) add(`the plugin ${ref.name}`, ref.sourceHash);
    for (const [fact, value] of Object.entries(recorder.facts)) facts[`${inWords(fact)}\n${fact}`] = value;
  }
  return facts;
}

/** Says why a sheet must be built. Undefined if its files are up to date. */
export function reasonToBuild(
  record: SheetRecord | undefined,
  given: Facts,
  recorder: SheetRecorder,
  isSettled: (file: EmittedFile) => boolean,
): string | undefined {
  if (!record) return 'not in the cache';
  const keys = [...new Set([...Object.keys(given), ...Object.keys(record.given)])].filter(
    (key) => given[key] !== record.given[key],
  );
  // A key is added or removed only because another changed, so the reason names that other one.
  const telling = keys.filter((key) => key in given && key in record.given);
  const causes = [
    ...new Set([
      ...(telling.length ? telling : keys).map((key) => key.split('\n')[0]),
      ...recorder.changed(record.read).map(inWords),
    ]),
  ];
  if (causes.length > 3) return `${causes.slice(0, 3).join(', ')} and more changed`;
  if (causes.length) return `${causes.join(', ').replace(/, (?=[^,]*$)/, ' and ')} changed`;
  const lost = record.files.find((file) => !isSettled(file));
  return lost && (whyClipIsDue(lost) ?? `${lost.path} was deleted or altered`);
}
