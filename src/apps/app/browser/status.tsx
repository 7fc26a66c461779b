import type { Progress } from '../../../api/build.js';
import type { ProjectState } from '../protocol.js';
import { ClipProgress } from './clips.js';
import { Icon } from './icons.js';
import { ProblemText } from './notices.js';
import { counted, timeOfDay } from './wording.js';

function stageOf({ stage, done, total }: Progress): string {
  if (stage === 'load') return 'Reading the world…';
  if (stage === 'write') return 'Writing the files…';
  return total > 1 ? `Drawing map ${Math.min(done + 1, total)} of ${total}…` : 'Drawing the map…';
}

const Bar = ({ progress }: { progress: Progress }) =>
  progress.stage === 'draw' && progress.done > 0 ? (
    <progress value={progress.done} max={progress.total} />
  ) : (
    <progress />
  );

/** What fills the stage until there is a picture. */
export const FirstBuild = ({ progress }: { progress: Progress }) => (
  <div class="empty">
    <div class="card waiting" role="status">
      {stageOf(progress)}
      <Bar progress={progress} />
    </div>
  </div>
);

export const BuildError = ({ project: { error, sheets } }: { project: ProjectState }) =>
  error && (
    <div class="card error build-error" role="alert">
      <h2>
        <Icon name="warning" /> {sheets.length ? 'The maps could not be updated' : 'The map could not be made'}
      </h2>
      <ProblemText problem={error} />
      <p class="quiet">semap tries again by itself.</p>
    </div>
  );

/** The line below the map: what the build is doing, and its warnings. */
export function StatusBar({ project: { progress, builtAt, error, warnings, clips } }: { project: ProjectState }) {
  const idle = error ? 'These are the last good maps.' : 'Up to date. The maps follow each save of the game.';
  if (clips?.status === 'rendering')
    return (
      <footer class="status">
        <ClipProgress job={clips} />
      </footer>
    );
  return (
    <footer class="status">
      <p
        role="status"
        class={progress ? 'busy' : error ? 'failed' : 'ready'}
        title={builtAt ? `Built at ${timeOfDay(builtAt)}` : undefined}
      >
        {builtAt && (progress ? stageOf(progress) : idle)}
      </p>
      {builtAt && progress && <Bar progress={progress} />}
      {warnings.length > 0 && (
        <details class="warnings">
          <summary>
            <Icon name="warning" /> {counted(warnings.length, 'warning')}
          </summary>
          <ul class="card">
            {warnings.map((warning) => (
              <li key={warning.message}>
                <ProblemText problem={warning} />
              </li>
            ))}
          </ul>
        </details>
      )}
    </footer>
  );
}
