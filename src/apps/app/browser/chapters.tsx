import type { Edit, Settings } from '../protocol.js';
import { edit } from './api.js';
import { Select, TextField } from './fields.js';
import { Icon } from './icons.js';
import { attempt } from './notices.js';

type Chapter = Settings['chapters'][number];

function ChapterRow({ chapter, parts }: { chapter: Chapter; parts: string[] }) {
  const { name, title = '', from, to } = chapter;
  const change = (changes: Partial<Chapter>): Edit => ({ kind: 'chapter', name, ...changes });
  const choices = (names: string[]) => names.map((part): [string, string] => [part, part]);
  const upTo = parts.includes(to) ? parts.slice(0, parts.indexOf(to) + 1) : parts;
  return (
    <fieldset class="entry" aria-label={`Chapter ${title || name}`}>
      <TextField label="Chapter title" value={title} placeholder={name} toEdit={(title) => change({ title })} />
      <div class="row">
        <Select label="From" value={from} choices={choices(upTo)} toEdit={(from) => change({ from })} />
        <Select
          label="To"
          value={to}
          choices={choices(parts.slice(Math.max(0, parts.indexOf(from))))}
          toEdit={(to) => change({ to })}
        />
      </div>
      <button
        type="button"
        class="bare remove"
        aria-label={`Remove the chapter ${title || name}`}
        title="Remove"
        onClick={() => attempt(() => edit({ kind: 'removeChapter', name }))}
      >
        <Icon name="close" />
      </button>
    </fieldset>
  );
}

/** The range of a new chapter: the episodes after the last chapter, or else the longest range that no chapter has. */
function freeRange(chapters: Chapter[], parts: string[]): { from: string; to: string } | undefined {
  const next = Math.max(0, ...chapters.map(({ to }) => parts.indexOf(to) + 1));
  return [...parts.slice(next, -1), ...parts.slice(0, -1)]
    .map((from) => ({ from, to: parts[parts.length - 1] }))
    .find(({ from, to }) => !chapters.some((chapter) => chapter.from === from && chapter.to === to));
}

export function Chapters({ chapters, parts }: { chapters: Chapter[]; parts: string[] }) {
  const range = freeRange(chapters, parts);
  return (
    <section>
      <h3>Chapters</h3>
      <small class="quiet">
        A chapter is one map of several episodes.{parts.length < 2 && ' You can add one once there are two episodes.'}
      </small>
      {chapters.map((chapter, index) => (
        // A chapter's name follows its range, so as a key it would take the focus away at each change.
        <ChapterRow key={index} chapter={chapter} parts={parts} />
      ))}
      {range && (
        <button type="button" onClick={() => attempt(() => edit({ kind: 'chapter', ...range }))}>
          <Icon name="plus" /> Add a chapter
        </button>
      )}
    </section>
  );
}
