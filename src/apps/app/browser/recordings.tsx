import { useRef } from 'preact/hooks';
import { partOrder } from '../../../world/marker-name.js';
import type { Edit, RecordingMove, Settings, TrackList } from '../protocol.js';
import { edit } from './api.js';
import { useSaved } from './fields.js';
import { Icon } from './icons.js';
import { attempt } from './notices.js';
import { duration, wallClock } from './wording.js';

interface Row {
  /** What the project file has, or would have, for this recording. Left out for a cut episode's edit file. */
  start?: string;
  part?: string;
  name: string;
  detail?: string;
  isWrong?: boolean;
}

const partName = (number: number): string => `P${String(number).padStart(2, '0')}`;
const lastNumber = (parts: string[]): number => Math.max(0, ...parts.map((part) => Number.parseInt(part.slice(1), 10)));
const isTime = (start: string): boolean => /^\d{4}-\d\d-\d\d[T ]\d\d:/.test(start);

/** The project's recordings, then the times played that none of them covers. */
function rowsOf({ recordings }: Settings, tracks: TrackList | undefined): Row[] {
  const listed = recordings.map(({ part, start, name }): Row => {
    const tracked = tracks?.recordings.find((one) => one.part === part && one.name === name)?.trackedSeconds;
    const detail = tracked === 0 ? 'No route was recorded then' : tracked && `${duration(tracked)} of route`;
    return {
      start,
      part,
      name: isTime(name) ? wallClock(name) : name,
      detail: detail || undefined,
      isWrong: tracked === 0,
    };
  });
  const played = (tracks?.sittings ?? [])
    .filter(({ start, recordings: covering }) => !covering.length && !recordings.some((one) => one.start === start))
    .map(({ start, seconds, parts }) => ({
      start,
      part: recordings.length ? undefined : parts[0],
      name: wallClock(start),
      detail: `Played for ${duration(seconds)}`,
    }));
  return [...listed, ...played];
}

function RecordingRow({ row, parts, toEdit }: { row: Row; parts: string[]; toEdit(part: string): Edit }) {
  const [part, save] = useSaved({ value: row.part ?? '', toEdit });
  return (
    <label class="recording">
      <span>
        {row.name}
        <small class={row.isWrong ? 'wrong' : 'quiet'}>{row.detail}</small>
      </span>
      <select value={part} disabled={!row.start} onChange={(event) => save(event.currentTarget.value)}>
        {parts.map((name) => (
          <option key={name}>{name}</option>
        ))}
        <option value="">None</option>
      </select>
    </label>
  );
}

/** Which recording is which episode. */
export function Recordings({ settings, tracks, parts }: { settings: Settings; tracks?: TrackList; parts: string[] }) {
  const picker = useRef<HTMLInputElement>(null);
  const rows = rowsOf(settings, tracks);
  const used = [...parts, ...rows.flatMap(({ part }) => part ?? [])];
  const numbered = Array.from({ length: lastNumber(used) + 1 }, (_, index) => partName(index + 1));
  const choices = [...new Set([...numbered, ...used])].sort(partOrder(numbered.concat(used)).compare);

  // Each time played is an episode only while the file lists no recording, so the first change lists them all.
  const implied: RecordingMove[] = settings.recordings.length
    ? []
    : rows.flatMap(({ start, part }) => (start && part ? [{ start, part }] : []));
  const move = (start: string, part: string): Edit => ({
    kind: 'recordings',
    moves: [...implied, { start, part: part || null }],
  });

  /** Only the files' names are used. Each becomes the next episode, in the order in which they were recorded. */
  async function addFiles(input: HTMLInputElement): Promise<void> {
    const names = [...(input.files ?? [])]
      .map(({ name }) => name)
      .filter((name) => !rows.some(({ start }) => start === name));
    const last = lastNumber(settings.recordings.map(({ part }) => part));
    const moves = names.sort().map((start, index) => ({ start, part: partName(last + 1 + index) }));
    input.value = '';
    if (moves.length) await attempt(() => edit({ kind: 'recordings', moves }));
  }
  return (
    <section>
      <h3>Recordings</h3>
      <small class="quiet">
        {settings.recordings.length
          ? 'Say which episode each one belongs to.'
          : 'Each time you play is an episode. If you record with OBS, add the videos so that the times match them.'}
      </small>
      {rows.map((row) => (
        <RecordingRow
          key={row.start ?? row.name}
          row={row}
          parts={choices}
          toEdit={(part) => move(row.start ?? '', part)}
        />
      ))}
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        accept="video/*,.mkv,.flv,.ts"
        onChange={(event) => addFiles(event.currentTarget)}
      />
      <button type="button" onClick={() => picker.current?.click()}>
        <Icon name="plus" /> Add videos from OBS
      </button>
    </section>
  );
}
