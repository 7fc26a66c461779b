// Changes to a YAML document that keep the comments of what they replace or remove.
import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  type Node,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';

/** Every comment in or beside a node, in order. */
function commentsOf(node: unknown): string[] {
  const comments: (string | null | undefined)[] = [];
  if (isNode(node)) visit(node, { Node: (_, each) => void comments.push(each.commentBefore, each.comment) });
  return comments.filter((comment) => typeof comment === 'string');
}

const joined = (comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join('\n') || undefined;

/** A node for a value. A list or keys are written on one line. */
export function inlineNode(document: Document, value: unknown): Node {
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  if (isCollection(node)) node.flow = true;
  return node;
}

/** A node for a value, which takes over the comments of the node that it replaces. */
export function replacement(document: Document, old: unknown, value: unknown): Node {
  const node = isNode(value) ? value : inlineNode(document, value);
  if (!isNode(old)) return node;
  const { commentBefore, spaceBefore, anchor } = old as YAMLMap;
  const comment = joined(commentsOf(old).slice(commentBefore ? 1 : 0));
  return Object.assign(node, { commentBefore, spaceBefore, anchor, comment });
}

/** Sets a key. `null` removes it, or leaves it with no value if it has a comment; semap takes both as left out. */
export function setKey(document: Document, map: YAMLMap, key: string, value: unknown): void {
  const old = map.get(key, true);
  if (value === null && !commentsOf(old).length) map.delete(key);
  else if (value === null) map.set(key, Object.assign(replacement(document, old, null), { source: '' }));
  else if (!isScalar(old) || old.value !== value) map.set(key, replacement(document, old, value));
}

/** Removes an entry of a list, or a key. Its comments go to the next one, or to the end. */
export function removeItem(parent: YAMLSeq | YAMLMap, index: number): void {
  const [removed] = parent.items.splice(index, 1);
  const comments = (isPair(removed) ? [removed.key, removed.value] : [removed]).flatMap(commentsOf);
  const next = parent.items[index];
  const heir = isPair(next) ? next.key : next;
  if (isNode(heir)) heir.commentBefore = joined([...comments, heir.commentBefore]);
  else parent.comment = joined([...comments, parent.comment]);
}

/** The value of a key, ready to be changed. An alias is replaced by a copy, so that its original stays as it is. */
export function ownNode(document: Document, map: YAMLMap, key: string): unknown {
  const node = map.get(key, true);
  if (isAlias(node)) setKey(document, map, key, node.resolve(document)?.toJS(document));
  return map.get(key, true);
}

/** The keys under a key. Anything else that is there is replaced by `fallback`. */
export function ownMap(document: Document, map: YAMLMap, key: string, fallback: unknown = {}): YAMLMap {
  if (!isMap(ownNode(document, map, key))) setKey(document, map, key, fallback);
  return map.get(key, true) as unknown as YAMLMap;
}

export const topLevel = (document: Document): YAMLMap => document.contents as YAMLMap;
