import type { TextNode } from '../../api/text.js';
import { stripControlCodes } from '../../storage/files/control-codes.js';
import type { AnyNode } from './tree.js';

/** The most characters of any text that are read, markup included. */
export const MAX_TYPED = 4000;
/** The most characters that a label shows. */
export const MAX_SHOWN = 500;
/** The built-in markups nest less deeply, so only a plugin's tree can reach this. */
const MAX_DEPTH = 200;

/** The start of a text, at most `length` long. It ends after a whole word where one ends nearby. */
export function startOf(text: string, length: number): string {
  const start = text.slice(0, Math.max(0, length)).replace(/[\ud800-\udbff]$/, '');
  const space = text[start.length] === ' ' ? start.length : start.lastIndexOf(' ');
  return space > 0 && space > length - 20 ? start.slice(0, space) : start;
}

/** A tree with no control codes and at most `most` characters. An image counts as one, and a cut ends in an ellipsis. */
export function limitTree(tree: TextNode, most: number): { tree: TextNode; isCut: boolean } {
  let room = most;
  let nodesLeft = 4 * MAX_TYPED;
  let isCut = false;

  function limit(node: AnyNode, depth: number): AnyNode {
    if (node.type === 'text') {
      const value = stripControlCodes(node.value);
      isCut = value.length > room;
      const kept = isCut ? `${startOf(value, room - 1)}…` : value;
      room -= kept.length;
      return kept === node.value ? node : { ...node, value: kept };
    }
    if (node.type === 'image') {
      isCut = room-- <= 0;
      if (isCut) return { type: 'text', value: '…' };
      return node.alt ? { ...node, alt: stripControlCodes(node.alt).slice(0, MAX_SHOWN) } : node;
    }
    if (!('children' in node)) return node;
    const given: readonly AnyNode[] = node.children;
    const children: AnyNode[] = [];
    let isSame = true;
    for (let i = 0; i < given.length; i++) {
      isCut ||= depth > MAX_DEPTH || nodesLeft-- <= 0;
      if (isCut) break;
      children.push(limit(given[i], depth + 1));
      isSame &&= children[i] === given[i];
    }
    return isSame && !isCut ? node : ({ ...node, children } as AnyNode);
  }

  return { tree: limit(tree, 0) as TextNode, isCut };
}
