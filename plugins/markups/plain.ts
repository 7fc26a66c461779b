import type { TextNode } from 'semap/plugin';
import { defineMarkup, text } from './markup.js';

/** How many spaces each `|` beside a line shifts it by. */
const SPACES = 2;

function line(typed: string): TextNode {
  if (/^-{4,}$/.test(typed)) return { type: 'rule' };
  if (typed === '' || typed === '|') return { type: 'paragraph', children: [] };
  if (!typed.includes('|')) return { type: 'paragraph', children: [text(typed)] };
  const words = typed.split(' ');
  const [first, last] = [words.findIndex((word) => word !== '|'), words.findLastIndex((word) => word !== '|')];
  if (first < 0) return { type: 'paragraph', children: [] };
  const [left, right] = [first * SPACES, (words.length - 1 - last) * SPACES];
  const children = [text(words.slice(first, last + 1).join(' '))];
  return { type: 'paragraph', ...(left && { left }), ...(right && { right }), children };
}

/** Splits a description into its lines, with each rule as a line of `----`. */
export function plainLines(source: string): string[] {
  return source
    .trim()
    .replace(/(?<! ) *(?:\r\n?|\n) */g, '\n')
    .replaceAll(' / ', '\n----\n')
    .split(/\n| {2}/)
    .map((typed) => typed.trim());
}

export default defineMarkup(
  'plain',
  'The syntax of GPS descriptions: two spaces break a line, and " / " or ---- is a rule.',
  (source) => (source.trim() ? plainLines(source).map(line) : []),
);
