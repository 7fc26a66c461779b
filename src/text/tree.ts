import type { TextCell, TextItem, TextNode, TextRow } from '../api/text.js';

export type AnyNode = TextNode | TextItem | TextRow | TextCell;

/** A copy of the tree in which `change` has replaced each node that has no children. */
export function mapLeaves<Node extends AnyNode>(node: Node, change: (leaf: TextNode) => TextNode): Node {
  if (!('children' in node)) return change(node) as Node;
  return { ...node, children: node.children.map((child) => mapLeaves(child, change)) };
}

export function leavesOf(node: AnyNode): TextNode[] {
  return 'children' in node ? node.children.flatMap(leavesOf) : [node];
}

const RULE = '\0';

function flatten(node: AnyNode): string {
  if (node.type === 'text') return node.value.replaceAll(RULE, '');
  if (node.type === 'break') return '\n';
  if (node.type === 'rule') return `\n${RULE}\n`;
  if (node.type === 'image') return node.alt ?? '';
  const parts = node.children.map(flatten);
  if (node.type === 'root' || node.type === 'span') return parts.join('');
  return `\n${node.type === 'row' ? parts.map((cell) => cell.trim()).join(' ') : parts.join('')}\n`;
}

/** The words of a tree on one line, with ` / ` for each rule. */
export function plainText(tree: TextNode): string {
  return flatten(tree)
    .split(RULE)
    .map((section) => section.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .join(' / ');
}
