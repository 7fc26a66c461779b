import type { Heading, Nodes } from 'mdast';
import { type Part, parseMarkerName } from 'semap/plugin';
import { parseDocument } from 'yaml';

/** `P3`, `p03` and `3` are all `P03`. */
export const partName = (typed: string): string | undefined =>
  parseMarkerName(`P${typed.trim().replace(/^p/i, '')}.00.00.00`)?.part;

/** A part's name at the start of a heading or a file's name. `P01-08` is a chapter's, and `P01.00.12.30` a marker's. */
export function leadingPart(words: string): { name: string; rest: string } | undefined {
  const [start, typed] = /^(P\d\w{0,2}?)(?![\p{L}\p{N}]|[-–.:,]P?\d)[\s:.,|·_–—-]*/iu.exec(words) ?? [];
  const name = typed && partName(typed);
  return start && name ? { name, rest: words.slice(start.length) } : undefined;
}

const ADDRESS = /https?:\/\/[^\s<>]*[^\s<>().,]/i;

/** A heading's words without its video's address, and that address. */
export function readHeading(heading: Heading): { words: string; video?: string } {
  let video: string | undefined;
  const wordsOf = (node: Nodes): string => {
    if (node.type === 'html') return /^<!--/.test(node.value) ? '' : node.value;
    const words = 'children' in node ? node.children.map(wordsOf).join('') : 'value' in node ? node.value : '';
    if (node.type !== 'link') return words;
    video ??= node.url;
    return /^(video|watch|link|youtube|twitch)$/i.test(words) ? '' : words;
  };
  const words = wordsOf(heading);
  video ??= ADDRESS.exec(words)?.[0];
  const tidied = words
    .replace(ADDRESS, '')
    .replace(/\(\s*\)/, '')
    .replace(/\s+/g, ' ');
  return { words: tidied.replace(/[ :|·–—-]+$/, '').trim(), video };
}

/** Each key's value and line, from 0. A title with a colon in it is not valid YAML, but its meaning is plain. */
export function readFrontMatter(source: string): Map<keyof Part | 'part', { value: string; line: number }> {
  const document = parseDocument(source, { schema: 'failsafe', logLevel: 'silent' });
  const found: ReturnType<typeof readFrontMatter> = new Map();
  for (const [line, typed] of source.split('\n').entries()) {
    const [, key, rest] = /^(part|title|video) *:(.*)$/i.exec(typed) ?? [];
    if (!key) continue;
    const parsed = document.errors.length === 0 ? document.get(key) : undefined;
    const value = typeof parsed === 'string' ? parsed.trim() : rest.trim().replace(/^(["'])(.*)\1$/, '$2');
    if (value) found.set(key.toLowerCase() as 'part', { value, line });
  }
  return found;
}
