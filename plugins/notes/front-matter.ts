import { distance } from 'fastest-levenshtein';
import { parseDocument } from 'yaml';
import { unescaped } from './escapes.js';
import { LONGEST_HEADING, readHeading } from './heading-text.js';
import { HEAD_LENGTH, type Line } from './lines.js';
import type { Reporter } from './note.js';
import { PART_KEY } from './part-name.js';
import { ADDRESS } from './video-address.js';

type Key = 'part' | 'title' | 'video';

/** A block of lines such as `title: Landfall`. */
export interface FrontMatter extends Partial<Record<Key, { value: string; line: number }>> {
  lines: Line[];
  /** Whether it starts with `---`. Without that, it might be the head of a script. */
  isFenced: boolean;
}

/** Of one block. */
const MOST_LINES = 100;

/** Word turns `---` into a dash, and Google Docs exports it with a backslash. */
const isFence = (line?: Line): boolean => /^(?:\\?[-+]){3,9}$|^[–—]{1,3}-?$|^\.\.\.$/.test(line?.text.trim() ?? '');

function entryOf({ text }: Line): { key: string; rest: string } | undefined {
  const [start, key] =
    /^ {0,3}\**(\p{L}[\p{L} _-]{0,20}?)\** ?[:：=](?!\/\/)(?:\*\*(?= ))?/u.exec(text.slice(0, HEAD_LENGTH)) ?? [];
  return start ? { key: key.toLowerCase(), rest: text.slice(start.length, LONGEST_HEADING).trim() } : undefined;
}

function meaningOf(key: string, rest: string): Key | undefined {
  if (PART_KEY.test(key)) return 'part';
  if (/^(title|titel|titre|título|titolo|tytuł|название)$/.test(key)) return 'title';
  if (/^(vid[eé]o|видео)$/.test(key)) return 'video';
  return /^(youtube|twitch|url|link|video[ _-]?(url|link))$/.test(key) && ADDRESS.test(rest) ? 'video' : undefined;
}

/** `title: Survival #3` and `title: Ice: 2` mean what they say, so YAML reads only quoted values and blocks. */
function readValue(rest: string, more: string[]): string {
  if (/^["']|^[|>][-+]?$/.test(rest)) {
    const document = parseDocument([`value: ${rest}`, ...more].join('\n'), { schema: 'failsafe', logLevel: 'silent' });
    const value = document.errors.length === 0 && document.get('value');
    if (typeof value === 'string') return value.trim();
  }
  const [first] = rest.split(/(?:^| )# (?!\d)/);
  const plain = [first, ...more].map((piece) => piece.trim()).join(' ');
  return unescaped(plain.trim().replace(/^["'“„‘]([^"“”]*)["'”“’]$/, '$1'));
}

function readBlock(lines: Line[], isFenced: boolean, reporter: Reporter): FrontMatter {
  const block: FrontMatter = { lines, isFenced };
  lines.forEach((line, index) => {
    const entry = entryOf(line);
    if (!entry) return;
    const key = meaningOf(entry.key, entry.rest);
    if (!key) {
      const meant = ['title', 'video', 'episode'].find(
        (word) => distance(entry.key, word) === 1 || [...entry.key].sort().join() === [...word].sort().join(),
      );
      if (meant && isFenced) reporter.warn(line.number, `"${entry.key}" is not read. Did you mean "${meant}"?`);
      return;
    }
    const following = lines.slice(index + 1);
    const end = following.findIndex((next) => next.indent <= line.indent);
    const more = following.slice(0, end < 0 ? undefined : end).map(({ text }) => text.slice(0, LONGEST_HEADING));
    const typed = readValue(entry.rest, more);
    const value = key === 'video' && /^[[<]/.test(typed) ? (readHeading(typed).video ?? typed) : typed;
    // A key that is spelled as the manual has it wins over another word for it.
    if (value && (entry.key === key || !block[key])) block[key] = { value, line: line.number };
  });
  return block;
}

/** The lines of the block that starts at `start`, its fences included. */
function blockAt(lines: readonly Line[], start: number): Line[] {
  const isFenced = isFence(lines[start]);
  if (!isFenced && start > 0) return [];
  const rest = lines.slice(start + Number(isFenced), start + MOST_LINES);
  const isYaml = (line: Line): boolean => entryOf(line) !== undefined || /^(?:\s|- |#(?!#))/.test(line.text);
  const end = rest.findIndex((line) => isFence(line) || !isYaml(line));
  const first = rest.find(({ text }) => !text.startsWith('#'));
  if (!first || !entryOf(first)) return [];
  if (isFenced && end > 0 && isFence(rest[end])) return lines.slice(start, start + end + 2);
  // With no closing fence, the block is the keys that follow one another.
  const keys = rest.findIndex((line, i) => !entryOf(line) || (i > 0 && line.blanksBefore > 0));
  return lines.slice(start, start + Number(isFenced) + (keys < 0 ? rest.length : keys));
}

/** The front matter at the top of the file, and any further block that names a part. */
export function findFrontMatter(lines: readonly Line[], reporter: Reporter): FrontMatter[] {
  const blocks: FrontMatter[] = [];
  for (let start = 0; start < lines.length; start++) {
    if (lines[start].isCode || (start > 0 && !(lines[start + 1] && entryOf(lines[start + 1])))) continue;
    const found = blockAt(lines, start);
    const keys = found.map(entryOf).map((entry) => entry && meaningOf(entry.key, entry.rest));
    const isFenced = isFence(found[0]);
    if (!(start === 0 ? isFenced || keys.some(Boolean) : keys.includes('part'))) continue;
    blocks.push(readBlock(found, isFenced, reporter));
    start += found.length - 1;
  }
  return blocks;
}
