import { defaultsMistakes } from './default-lists.js';
import { type Environment, unsetVariables } from './expand-path.js';
import { isRecord, type Mistake, type Path } from './mistake.js';
import { parsePartRange, standardPart } from './part-range.js';
import { trackMistakes } from './recordings/keys.js';

const entriesOf = (value: unknown): [number, unknown][] => (Array.isArray(value) ? [...value.entries()] : []);

/** Why a chapter cannot have this name, if it cannot. The name must be valid for a folder on Windows. */
function nameFault(name: string, hasPlanets: boolean): string | undefined {
  const forbidden = /[<>:"/\\|?*\p{Cc}]/u.exec(name);
  if (forbidden) return `a folder's name cannot hold ${JSON.stringify(forbidden[0]).replace('\\\\', '\\')}`;
  if (/^[. ]|[. ]$/.test(name)) return "a folder's name cannot start or end with a dot or a space";
  if (/^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name))
    return 'Windows keeps that name for a device';
  if (name.length > 80) return 'it is longer than 80 characters';
  if (/^(all|site|lcd)$|\.(png|webp|jpe?g|svg|txt|json|geojson)$/i.test(name)) return 'semap uses that name itself';
  if (hasPlanets && /^(planets|space)$/i.test(name)) return 'semap uses that name for the maps of "planets"';
  if (/^p\d{2,3}[a-z]?$/i.test(name)) return "that is a part's name";
  return undefined;
}

export function* chapterMistakes(chapters: unknown, hasPlanets = false): Generator<Mistake> {
  const taken = new Set<string>();
  for (const [index, entry] of entriesOf(chapters)) {
    const keys = typeof entry === 'string' ? { parts: entry } : entry;
    if (!isRecord(keys)) continue;
    const at = (key: string): Path => ['chapters', index, key];
    const typed = keys.parts ?? keys.name ?? '';
    if (typeof typed !== 'string') continue;
    const range = parsePartRange(typed);
    if (typeof range === 'string') {
      yield {
        at: at('parts'),
        message: 'parts' in keys ? range : 'This chapter needs "parts", such as parts: P01-08.',
      };
    }
    const name = (keys.parts && keys.name) || (typeof range === 'string' ? undefined : range.name);
    if (typeof name !== 'string') continue;
    const folded = name.normalize().toLowerCase();
    const fault = nameFault(name, hasPlanets) ?? (taken.has(folded) ? 'another chapter has that name' : undefined);
    if (fault) yield { at: at('name'), message: `A chapter cannot be named "${name}": ${fault}.` };
    taken.add(folded);
  }
}

export function* tileMistakes(tiles: unknown): Generator<Mistake> {
  const placed = new Set<unknown>();
  for (const [row, faces] of entriesOf(tiles)) {
    if (!Array.isArray(faces)) placed.add(faces);
    for (const [column, face] of entriesOf(faces)) {
      if (face === 'none' || face === null) continue;
      if (placed.has(face)) yield { at: ['tiles', row, column], message: `The face "${face}" is in the layout twice.` };
      placed.add(face);
    }
  }
  if (entriesOf(tiles).length && !placed.size) yield { at: ['tiles'], message: 'The layout needs at least one face.' };
}

function* videoMistakes(videos: unknown): Generator<Mistake> {
  const parts = new Set<string>();
  for (const [key, address] of Object.entries(isRecord(videos) ? videos : {})) {
    const at = ['videos', key];
    const part = standardPart(key);
    if (!part) yield { at, onKey: true, message: `"${key}" is not a part. Write it like P03.` };
    else if (parts.has(part)) yield { at, onKey: true, message: `${part} has a video already.` };
    else parts.add(part);
    if (typeof address === 'string' && !(/^https?:\/\//i.test(address) && URL.canParse(address))) {
      yield { at, message: `A video's address must start with https:// or http://, not be "${address}".` };
    }
  }
}

/** The keys that hold paths, or lists of them. */
export const PATH_KEYS: readonly Path[] = [
  ['save'],
  ['content'],
  ['workshop'],
  ['ffmpeg'],
  ['out'],
  ['notes'],
  ['tracks'],
  ['fonts'],
  ['planet', 'maps'],
];

function* variableMistakes(file: unknown, env: Environment): Generator<Mistake> {
  for (const path of PATH_KEYS) {
    const value = path.reduce((node, key) => (isRecord(node) ? node[key] : undefined), file);
    for (const [index, text] of entriesOf([value].flat())) {
      for (const name of typeof text === 'string' ? unsetVariables(text, env) : []) {
        yield { at: [...path, index], message: `The environment variable ${name} is not set on this computer.` };
      }
    }
  }
}

/** Finds the mistakes that a schema cannot express. It also runs on a file that has failed its schema. */
export function meaningMistakes(file: Record<string, unknown>, env: Environment): Mistake[] {
  return [
    ...chapterMistakes(file.chapters, file.planets !== undefined),
    ...defaultsMistakes(file),
    ...tileMistakes(file.tiles),
    ...videoMistakes(file.videos),
    ...trackMistakes(file),
    ...variableMistakes(file, env),
  ];
}
