import { type Document, isMap, isSeq, type Node, Pair, type YAMLMap, type YAMLSeq } from 'yaml';
import type { Config } from '../../../api/config.js';
import { ConfigError } from '../../../api/errors.js';
import { isRecord } from '../../../project/config/mistake.js';
import { standardPart } from '../../../project/config/part-range.js';
import { fileNameOf, recordingStart } from '../../../project/config/recordings/clock.js';
import { partOrder } from '../../../world/marker-name.js';
import { notAllowed, textOf } from '../request-body.js';
import { inlineNode, ownMap, removeItem, setKey, topLevel } from './yaml-nodes.js';

const partOf = ({ key }: Pair): string => standardPart(String(key)) ?? '';

/** The text that says when an entry starts, in either form: `NAME` or `{ start: NAME }`. */
const startOf = (entry: unknown): string => String(isMap(entry) ? entry.get('start') : entry);

/** Makes every build collect the player's tracks. A folder that the project already names stays. */
export function switchTracksOn(document: Document, config: Config): void {
  if (!config.tracks) setKey(document, topLevel(document), 'tracks', 'tracks');
}

/** Takes the entry out of its part and gives it, with its length, offset and comment. */
function takeEntry(parts: YAMLMap, start: string): Node | undefined {
  for (const [index, pair] of parts.items.entries()) {
    const entries = isSeq(pair.value) ? pair.value.items : [pair.value];
    const at = entries.findIndex((entry) => startOf(entry) === start);
    if (at < 0) continue;
    const [entry] = entries.splice(at, 1);
    if (!entries.length) {
      if (!isSeq(pair.value)) pair.value = null;
      removeItem(parts, index);
    }
    return entry as Node;
  }
  return undefined;
}

/** Parts stay in order, and so do the recordings of one part, since that is their order in its video. */
function putEntry(document: Document, parts: YAMLMap, part: string, entry: Node): void {
  const pair = parts.items.find((one) => partOf(one) === part);
  if (!pair) {
    const { compare } = partOrder([...parts.items.map(partOf), part]);
    const later = parts.items.findIndex((one) => compare(partOf(one), part) > 0);
    parts.items.splice(later < 0 ? parts.items.length : later, 0, new Pair(document.createNode(part), entry));
    return;
  }
  if (!isSeq(pair.value)) pair.value = document.createNode([pair.value]);
  const { items } = pair.value as YAMLSeq;
  const timeOf = (one: unknown): number => recordingStart(startOf(one))?.local ?? Number.NaN;
  const later = items.findIndex((one) => timeOf(one) > timeOf(entry));
  items.splice(later < 0 ? items.length : later, 0, entry);
}

/** A new entry is only ever a name with a time in it. It is never a path, nor an edit file, which the build would read. */
function newEntry(document: Document, start: string): Node {
  if (recordingStart(start) && !/\.otio$/i.test(start)) return inlineNode(document, fileNameOf(start));
  throw new ConfigError(
    `"${start}" does not say when the recording began. Choose a video that still has the name that OBS gave it, ` +
      'such as 2026-03-01 19-04-05.mkv.',
  );
}

/** Makes each recording of `moves`, a list of `{ start, part }`, belong to that part, or to none. */
export function moveRecordings(document: Document, moves: unknown, config: Config): void {
  if (!Array.isArray(moves) || !moves.every(isRecord)) throw notAllowed('moves must be a list');
  switchTracksOn(document, config);
  const parts = ownMap(document, topLevel(document), 'recordings', document.createNode({}));
  for (const move of moves) {
    const start = textOf(move.start, 'start');
    const entry = takeEntry(parts, start);
    if (move.part === null) continue;
    const part = standardPart(textOf(move.part, 'part'));
    if (!part) throw notAllowed(`${move.part} is not a part`);
    putEntry(document, parts, part, entry ?? newEntry(document, start));
  }
  if (!parts.items.length) setKey(document, topLevel(document), 'recordings', null);
}
