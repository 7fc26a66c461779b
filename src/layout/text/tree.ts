import type { TextCell, TextItem, TextNode, TextRow } from '../../api/text.js';

export type AnyNode = TextNode | TextItem | TextRow | TextCell;

/** A copy of the tree in which `change` has replaced each node that has no children. */
export function mapLeaves<Node extends AnyNode>(node: Node, change: (leaf: TextNode) => TextNode): Node {
  if (!('children' in node)) return change(node) as Node;
  return { ...node, children: node.children.map((child) => mapLeaves(child, change)) };
}

export function nodesIn(node: AnyNode, found: AnyNode[] = []): AnyNode[] {
  found.push(node);
  if ('children' in node) for (const child of node.children) nodesIn(child, found);
  return found;
}

const RULE = '\0';

function flatten(node: AnyNode): string {
  if (node.type === 'text') return node.value.replaceAll(RULE, '');
  if (node.type === 'break') return ' ';
  if (node.type === 'rule') return RULE;
  if (node.type === 'image') return node.alt ?? '';
  let text = '';
  for (const child of node.children) text += flatten(child);
  return node.type === 'root' || node.type === 'span' ? text : ` ${text} `;
}

/** The words of a tree on one line, with ` / ` for each rule. */
export function plainText(tree: TextNode): string {
  const text = flatten(tree).replace(/\s+/g, ' ').trim();
  if (!text.includes(RULE)) return text;
  return text
    .split(RULE)
    .map((section) => section.trim())
    .filter(Boolean)
    .join(' / ');
}
