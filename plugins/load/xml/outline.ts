import type { XmlElement } from './element.js';

/** Which elements to keep of a document. One with no children here keeps its text. */
export interface Outline {
  name: string;
  bytes: Buffer;
  children: Outline[];
  /** Takes each such element as it ends, in place of its parent, so that a long list needs no memory. */
  take?(element: XmlElement): void;
  /**
   * A quicker way through children that have their usual form. `pattern` is sticky, matches one whole child, and sees
   * each byte as a character; `decode` turns what it captured into text.
   */
  shortcut?: { pattern: RegExp; take(match: RegExpExecArray, decode: (captured: string) => string): void };
}

/** The name `*` stands for any element. */
export function keep(name: string, children: (Outline | string)[] = [], take?: Outline['take']): Outline {
  const outlines = children.map((child) => (typeof child === 'string' ? keep(child) : child));
  return { name, bytes: Buffer.from(name), children: outlines, take };
}

/** How the game writes a dictionary. */
export const keepItems = (name: string, children: (Outline | string)[], take?: Outline['take']): Outline =>
  keep(name, [keep('dictionary', [keep('item', children, take)])]);
