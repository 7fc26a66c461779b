const ENTITIES: Record<string, string> = { '&gt;': '>', '&lt;': '<', '&amp;': '&', '&nbsp;': ' ' };
const ESCAPE = /\\[!-/:-@[-`{-~]|&(?:gt|lt|amp|nbsp);/g;

/** Google Docs and other programs that export Markdown write `->` as `\-\>` or `-&gt;`. This undoes that. */
export const unescaped = (typed: string): string => typed.replace(ESCAPE, (code) => ENTITIES[code] ?? code[1]);

/** The text as it was typed, from the character that is at `index` once it is unescaped. */
export function typedFrom(typed: string, index: number): string {
  let offset = index;
  for (const match of typed.matchAll(ESCAPE)) {
    if (match.index >= offset) break;
    offset += match[0].length - 1;
  }
  return typed.slice(offset);
}
