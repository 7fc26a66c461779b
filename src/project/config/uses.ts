import type { PluginUse } from '../../api/config.js';
import type { DefaultPlugins, Role } from './built-ins.js';
import { DEFAULTS } from './default-lists.js';
import { isRecord, type Path } from './mistake.js';
import type { InlineUse, ListedUse } from './project-file.js';

export interface UseSite {
  role: Role;
  use: PluginUse;
  /** Where its name and its options are in the project file. */
  nameAt: { at: Path; onKey?: boolean };
  optionsAt: Path;
}

const NAME_KEYS = { projection: 'name', crop: 'mode' } as const;
const LISTS = { plugins: 'plugin', layers: 'layer', outputs: 'output' } as const;

export function listedUse(entry: ListedUse): PluginUse {
  if (typeof entry === 'string') return { name: entry, options: {} };
  const [[name, options]] = Object.entries(entry);
  return { name, options: options ?? {} };
}

export function inlineUse(role: keyof typeof NAME_KEYS, entry: InlineUse, defaults: DefaultPlugins): PluginUse {
  if (typeof entry === 'string') return { name: entry, options: {} };
  const { [NAME_KEYS[role]]: name = defaults[role], ...options } = entry;
  return { name: String(name), options };
}

function* sheetSites(keys: Record<string, unknown>, base: Path, defaults: DefaultPlugins): Generator<UseSite> {
  for (const [key, role] of Object.entries(LISTS)) {
    const entries = keys[key];
    for (const [index, entry] of Array.isArray(entries) ? entries.entries() : []) {
      const onKey = isRecord(entry);
      if (onKey ? Object.keys(entry).length !== 1 : typeof entry !== 'string' || !entry) continue;
      const use = listedUse(entry as ListedUse);
      if (use.name === DEFAULTS && role !== 'plugin') continue;
      const at = onKey ? [...base, key, index, use.name] : [...base, key, index];
      if (isRecord(use.options)) yield { role, use, nameAt: { at, onKey }, optionsAt: at };
    }
  }
  for (const role of ['projection', 'crop'] as const) {
    const entry = keys[role];
    if (!entry || (typeof entry !== 'string' && !isRecord(entry))) continue;
    const optionsAt = [...base, role];
    const at = isRecord(entry) ? [...optionsAt, NAME_KEYS[role]] : optionsAt;
    yield { role, use: inlineUse(role, entry as InlineUse, defaults), nameAt: { at }, optionsAt };
  }
}

/** Every well-formed use of a plugin in a project file that may have other mistakes. `plugins:` comes first. */
export function* useSites(file: Record<string, unknown>, defaults: DefaultPlugins): Generator<UseSite> {
  yield* sheetSites(file, [], defaults);
  for (const [index, chapter] of Array.isArray(file.chapters) ? file.chapters.entries() : []) {
    if (isRecord(chapter)) yield* sheetSites(chapter, ['chapters', index], defaults);
  }
  const { markup } = file;
  const markups: [unknown, Path][] = isRecord(markup)
    ? ['gps', 'notes'].map((key) => [markup[key], ['markup', key]])
    : [[markup, ['markup']]];
  for (const [name, at] of markups) {
    if (name && typeof name === 'string')
      yield { role: 'markup', use: { name, options: {} }, nameAt: { at }, optionsAt: at };
  }
}
