import { parseMarkerName } from 'semap/plugin';

const EPISODE_WORDS =
  'episode|épisode|episodio|episódio|episod|epi?s?|e|folge|aflevering|afl|odcinek|odc|díl|avsnitt|afsnit|jakso|bölüm|' +
  'серия|серія|эпизод|епізод|выпуск';
/** These may also number the sections of a script. */
const SECTION_WORDS =
  'part|pt|teil|parte|partie|deel|część|část|часть|частина|session|stream|video|' +
  'chapter|kapitel|chapitre|cap[ií]tulo|capitolo|hoofdstuk|rozdział|глава';

const NUMBER_WORDS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );
const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx'.split(' ');

const DIGITS = String.raw`\d{1,3}[a-z]?`;
const SPELLED = String.raw`(?<=\s)(?:${[...NUMBER_WORDS, ...ROMAN].join('|')})(?!-\p{L}|['’])`;
const SEASON = String.raw`(?:s\d\d? ?|season \d\d?[\s,:–—-]{1,3})?`;
const PART = new RegExp(
  String.raw`^(?:P ?(?<short>${DIGITS})|第(?<asian>\d{1,3})[話话集期回]|#(?<hashed>${DIGITS})|` +
    String.raw`${SEASON}(?:${EPISODE_WORDS}|(?<section>${SECTION_WORDS}))\.?[\s_-]{0,2}(?:(?:#|n[or]\.?|№) ?)?(?<number>${DIGITS}|${SPELLED}))` +
    String.raw`(?:(?<=[話话集期回])|(?![\p{L}\p{N}]))`,
  'iu',
);

/** A key of front matter that names the part. */
export const PART_KEY = new RegExp(
  `^(?:${EPISODE_WORDS}|part|pt|teil|parte|partie|часть)(?:[ _-]?(?:number|no|nr))?$`,
  'iu',
);

export interface NamedPart {
  /** Such as `P03`. */
  name: string;
  /** `P03` is a name, `Episode 3` is in words, and `Part 3` might be a section of something else. */
  spelling: 'name' | 'words' | 'section';
  /** How many characters it takes. */
  length: number;
}

function standardName(typed: string): string | undefined {
  const word = typed.toLowerCase();
  const spelled = Math.max(NUMBER_WORDS.indexOf(word), ROMAN.indexOf(word)) + 1;
  return parseMarkerName(`P${spelled || typed}.00.00.00`)?.part;
}

/** Reads `P03`, `Episode 3`, `Ep. #3`, `S01E03`, `Part Three` and the like at the start of a text. */
export function partAtStart(text: string): NamedPart | undefined {
  const match = PART.exec(text);
  if (!match?.groups) return undefined;
  const { short, asian, hashed, section, number } = match.groups;
  // "Episode 003" is the third, whereas P031 is a piece of P03.
  const name = standardName(short ?? (asian ?? hashed ?? number).replace(/^0+(?=\d)/, ''));
  const spelling = short ? 'name' : section || hashed ? 'section' : 'words';
  return name ? { name, spelling, length: match[0].length } : undefined;
}

/** A part's name with nothing else. A number will do. */
export function partName(typed: string): string | undefined {
  const text = /^\d/.test(typed) ? `P${typed}` : typed;
  const part = partAtStart(text);
  return part?.length === text.length ? part.name : undefined;
}

/** The part that starts a heading or a file's name, and the words after it. `P01-08` is a range, and so no part. */
export function partAndTitle(text: string): (NamedPart & { title: string; hasSeparator: boolean }) | undefined {
  const part = partAtStart(text);
  const rest = text.slice(part?.length);
  if (!part || /^[-–.:,]P?\d/i.test(rest)) return undefined;
  if (part.spelling !== 'name' && /^ ?(?:[-–&+/]|to|and) ?\d+(?:$|\W)/.test(rest) && !/^ [-–] \d+ \S/.test(rest))
    return undefined;
  const separator = /^[\s:：.,|·•_)\]/~=‒–—―−-]*/.exec(rest)?.[0] ?? '';
  return {
    ...part,
    title: rest.slice(separator.length).replace(/^\(([^()]*)\)$/, '$1'),
    hasSeparator: separator.trim() !== '',
  };
}

/** Reorders a title as videos have them, such as `Survival | Ep. 1: Landfall` or `Landfall (Episode 1)`, to start with its part. */
export function withPartFirst(text: string): string {
  const [, title, last] = /^(.+) [([]([^()[\]]+)[)\]]$/.exec(text) ?? /^(.+) [-–—|] (.+)$/.exec(text) ?? [];
  if (last && /^\p{L}/u.test(last) && partName(last) && partAtStart(last)?.spelling !== 'section')
    return `${last}: ${title}`;
  // A word in lower case before the part makes a phrase, as in "Ideas for Episode 2".
  for (const { index, 0: before } of text.matchAll(/(?<!\S)[^\s\p{Ll}]\S* /gu)) {
    const rest = text.slice(index + before.length);
    const part = partAndTitle(rest);
    if (part?.spelling === 'words' && part.hasSeparator && part.title) return rest;
  }
  return text;
}
