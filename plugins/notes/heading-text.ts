import type { Nodes } from 'mdast';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { ADDRESS } from './video-address.js';

/** Markdown takes long on long, nested text, and no title comes near this. */
export const LONGEST_HEADING = 1000;

const remark = unified().use(remarkParse);

/** A heading's words without their Markdown and without the video's address, and that address. */
export function readHeading(typed: string): { words: string; video?: string } {
  let video: string | undefined;
  const wordsOf = (node: Nodes): string => {
    const words = 'children' in node ? node.children.map(wordsOf).join('') : 'value' in node ? node.value : '';
    if (node.type !== 'link') return words;
    // A link to a heading of the same file is an entry of a table of contents.
    if (!node.url.startsWith('#')) video ??= node.url;
    return /^(video|watch|link|youtube|twitch)$/i.test(words) ? '' : words;
  };
  const text = typed.slice(0, LONGEST_HEADING);
  const words = /[*_`[<&\\]/.test(text) ? wordsOf(remark.parse(`# ${text}`)) : text;
  video ??= ADDRESS.exec(words)?.[0];
  const tidied = words
    .replace(ADDRESS, '')
    .replace(/\(\s*\)/, '')
    .replace(/\s+/g, ' ');
  return { words: tidied.replace(/[ :|·–—-]+$/, '').trim(), video };
}
