import { useEffect, useState } from 'preact/hooks';
import { CLIP_OUTPUTS, type ClipJob, type SheetView } from '../protocol.js';
import { post } from './api.js';
import { Icon } from './icons.js';
import { attempt, ProblemText } from './notices.js';
import { PLUGIN_NAMES } from './plugin-names.js';
import { captionOf, partOf } from './sheet-list.js';

const timeLeft = (seconds: number): string =>
  seconds < 60 ? 'under a minute' : `about ${Math.round(seconds / 60)} min`;

/** The running job. It is shown below the map, so that it can be cancelled whichever controls are open. */
export const ClipProgress = ({ job: { sheet, share, secondsLeft, size } }: { job: ClipJob }) => (
  <div class="clip-progress">
    <span role="status">Rendering the clips of {sheet}</span>
    {share ? <progress value={share} aria-label="Clips" /> : <progress aria-label="Clips" />}
    {secondsLeft !== undefined && (
      <span class="quiet">
        {size}, {timeLeft(secondsLeft)} left
      </span>
    )}
    <button type="button" onClick={() => attempt(() => post('cancel'), 'The clips were cancelled.')}>
      Cancel
    </button>
  </div>
);

function Outcome({ job: { status, files, problems } }: { job: ClipJob }) {
  if (status !== 'done' && status !== 'failed') return null;
  return (
    <div class="entry" role="status">
      {files.length > 0 && <p>Ready: {files.join(' and ')}</p>}
      {problems.map((problem) => (
        <ProblemText key={problem.message} problem={problem} />
      ))}
      {files.length > 0 && (
        <button type="button" onClick={() => attempt(() => post('folder', { of: 'clips' }))}>
          <Icon name="folder" /> Show the clips
        </button>
      )}
    </div>
  );
}

export function Clips({ sheets, current, job }: { sheets: SheetView[]; current?: SheetView; job?: ClipJob }) {
  const parts = sheets.filter(partOf);
  const [chosen, choose] = useState<string>();
  const [outputs, setOutputs] = useState(CLIP_OUTPUTS);
  const toggle = (name: string) => setOutputs(CLIP_OUTPUTS.filter((one) => outputs.includes(one) !== (one === name)));
  useEffect(() => choose(current?.name), [current?.name]);
  const sheet = (parts.find(({ name }) => name === chosen) ?? parts[parts.length - 1])?.name;
  const isBusy = job?.status === 'rendering';
  return (
    <section>
      <h3>Video clips</h3>
      {sheet &&
        CLIP_OUTPUTS.map((name) => (
          <label key={name} class="check">
            <input type="checkbox" checked={outputs.includes(name)} onChange={() => toggle(name)} />
            <span>
              {PLUGIN_NAMES.outputs[name][0]}
              <small class="quiet">{PLUGIN_NAMES.outputs[name][1]}</small>
            </span>
          </label>
        ))}
      {sheet ? (
        <div class="row">
          <select
            aria-label="Episode of the clips"
            value={sheet}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {parts.map((part) => (
              <option key={part.name} value={part.name}>
                {part.name} {part.title && captionOf(part).title}
              </option>
            ))}
          </select>
          <button
            type="button"
            aria-disabled={isBusy}
            onClick={() => isBusy || attempt(() => post('clips', { sheet, outputs }))}
          >
            <Icon name="video" /> Render
          </button>
        </div>
      ) : (
        <p class="quiet">There is no episode yet. Install the mod and play.</p>
      )}
      {sheet && outputs.includes('minimap') && (
        <small class="quiet">
          A minimap is as long as its episode, and an hour takes several gigabytes. To make a shorter or smaller one,
          tick it on the Files tab and open its options.
        </small>
      )}
      {job && <Outcome job={job} />}
    </section>
  );
}
