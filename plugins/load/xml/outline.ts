import type { XmlElement } from './element.js';
import type { XmlDecoder } from './encoding.js';

/**
 * A quicker way through those children of an element that have their usual form. It takes whole children from `from`
 * on, and gives where it stopped. The skimmer parses the next child, and then tries the shortcut again.
 */
export type Shortcut = (piece: Buffer, from: number, decoder: XmlDecoder) => number;

/** Which elements to keep of a document. One with no children here keeps its text. */
export interface Outline {
  name: string;
  bytes: Buffer;
  children: Outline[];
  /** Takes each such element as it ends, in place of its parent, so that a long list needs no memory. */
  take?(element: XmlElement): void;
  shortcut?: Shortcut;
}

/** The name `*` stands for any element. */
export function keep(name: string, children: (Outline | string)[] = [], take?: Outline['take']): Outline {
  const outlines = children.map((child) => (typeof child === 'string' ? keep(child) : child));
  return { name, bytes: Buffer.from(name), children: outlines, take };
}

/** Keeps the items of a dictionary, which the game writes as `<name><dictionary><item>`. */
export const keepItems = (name: string, children: (Outline | string)[], take?: Outline['take']): Outline =>
  keep(name, [keep('dictionary', [keep('item', children, take)])]);
