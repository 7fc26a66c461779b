import { join } from 'node:path';
import picomatch from 'picomatch';
import { isSeq } from 'yaml';
import type { Config } from '../../../api/config.js';
import { ConfigError, SemapError } from '../../../api/errors.js';
import { parseMarkerName } from '../../../world/marker-name.js';
import { type Body, notAllowed, numberOf, textOf } from '../request-body.js';
import { type FileChange, type History, readText } from './history.js';
import { inlineNode, ownNode, setKey, topLevel } from './yaml-nodes.js';
import { editYaml } from './yaml-text.js';

const LABELS_FILE = 'notes/labels.md';
const HEADING = 'Labels that were added in the app. You can change or delete them here.\n\n';
const MAX_LENGTH = 500;

function markerName(part: string, seconds: number): string {
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => String(Math.floor(n)).padStart(2, '0'));
  const name = parseMarkerName([part, ...clock].join('.'))?.name;
  if (!name || !/^P\w+$/.test(part)) throw notAllowed('that is not a time in a part');
  return name;
}

const entity = (sign: string): string => `&#${sign.charCodeAt(0)};`;

/**
 * Makes Markdown show a text as it was typed: no picture, link, template, pasted GPS or anchor comes of it. The notes
 * see through a backslash at the start of a label and in a GPS string, so those get character references.
 */
function escapeMarkdown(text: string): string {
  const [start = ''] = /^(?:[!-/:-@[-`|~–—¯]|[vx](?=[vx>]))/.exec(text) ?? [];
  const rest = text
    .slice(start.length)
    .replace(/[\\`*_~[\]<>&|]/g, '\\$&')
    .replace(/(?<=GPS):|(?<=^\d+)[.)]/gi, entity)
    .replace(/\{[\p{L}_$][\p{L}\p{N}_$.:-]*\}/gu, '{$&}')
    .replace(/(?<=\{) | (?=\})/g, '&nbsp;');
  return (start && entity(start)) + rest;
}

/** Other markups have no escapes that the notes keep, so the signs that start their tags are refused. */
function labelText(typed: string, markup: string): string {
  if (!typed) throw new ConfigError('Type the text of the label first.');
  if (typed.length > MAX_LENGTH) throw new ConfigError(`A label can have ${MAX_LENGTH} letters at most.`);
  if (markup === 'markdown') return escapeMarkdown(typed);
  const sign = /[[|{<]|GPS:/.exec(typed)?.[0];
  if (!sign) return typed;
  throw new ConfigError(`The ${markup} markup may take "${sign}" for a command. Add this label to the notes yourself.`);
}

/** The change to the project file, if `notes:` does not take in the labels' file yet. */
function listedUnderNotes({ file = '', notes }: Config): FileChange[] {
  const patterns = notes.map((pattern) => pattern.replace(/^\.\/|\/$/g, ''));
  if (patterns.some((one) => one === 'notes' || picomatch.isMatch(LABELS_FILE, one, { nocase: true }))) return [];
  const before = readText(file) ?? '';
  const after = editYaml(before, (document) => {
    const list = ownNode(document, topLevel(document), 'notes');
    if (isSeq(list)) list.add(inlineNode(document, LABELS_FILE));
    else
      setKey(document, topLevel(document), 'notes', notes.length ? [document.get('notes'), LABELS_FILE] : 'notes/*.md');
  });
  return [{ file, before, after }];
}

/** Adds `{ part, seconds, text }` to the notes as a label. It replaces one that the app put at the same time. */
export function addLabel(config: Config, request: Body, history: History): void {
  const name = markerName(textOf(request.part, 'part'), numberOf(request.seconds, 'seconds'));
  const line = `- ${name} ${labelText(textOf(request.text, 'text'), config.markup.notes)}`;
  const file = join(config.root, LABELS_FILE);
  const before = readText(file);
  const lines = (before ?? HEADING).replace(/\n$/, '').split('\n');
  const after = `${[...lines.filter((old) => !old.startsWith(`- ${name} `)), line].join('\n')}\n`;
  if (!history.apply([{ file, before, after }, ...listedUnderNotes(config)]))
    throw new SemapError('Another program is writing the notes, so the label was not added. Try again.');
}
