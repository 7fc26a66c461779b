import { type Document, isMap, isSeq, type YAMLMap, type YAMLSeq } from 'yaml';
import type { Chapter, Config } from '../../../api/config.js';
import { SemapError } from '../../../api/errors.js';
import { inlineNode, ownNode, removeItem, replacement, setKey, topLevel } from './yaml-nodes.js';

function chapterList(document: Document): YAMLSeq {
  if (!isSeq(ownNode(document, topLevel(document), 'chapters')))
    setKey(document, topLevel(document), 'chapters', document.createNode([]));
  const list = document.get('chapters', true) as YAMLSeq;
  if (!list.items.length) list.flow = false;
  return list;
}

/** Chapters are found by name and not by position, since the file may have been edited since the page showed it. */
function indexOf(config: Config, name: string): number {
  const index = config.chapters.findIndex((chapter) => chapter.name === name);
  if (index < 0) throw new SemapError(`The chapter ${name} is no longer in the project file.`);
  return index;
}

/** Changes the chapter that is called `name`, or adds one if no name is given. What is left out stays as it is. */
export function setChapter(document: Document, config: Config, changes: Partial<Chapter>): void {
  const { items } = chapterList(document);
  const index = changes.name === undefined ? items.push(inlineNode(document, {})) - 1 : indexOf(config, changes.name);
  const old: Partial<Chapter> = config.chapters[index] ?? {};
  const { title = old.title, from = old.from ?? '', to = old.to ?? '' } = changes;
  if (!isMap(items[index])) items[index] = replacement(document, items[index], {});
  setKey(document, items[index] as YAMLMap, 'title', title || null);
  setKey(document, items[index] as YAMLMap, 'parts', from === to ? from : `${from}-${to.replace(/^P/, '')}`);
}

export function removeChapter(document: Document, config: Config, name: string): void {
  const list = chapterList(document);
  removeItem(list, indexOf(config, name));
  if (!list.items.length) setKey(document, topLevel(document), 'chapters', null);
}
