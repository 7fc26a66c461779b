import { useEffect, useState } from 'preact/hooks';
import type { FoundWorld, Library, OpenRequest } from '../protocol.js';
import { post, useJson } from './api.js';
import { Icon } from './icons.js';
import { attempt, ProblemText } from './notices.js';
import { day } from './wording.js';

type Open = (request: OpenRequest, message: string) => void;

function WorldCard({ world, isTwin, open }: { world: FoundWorld; isTwin: boolean; open: Open }) {
  const [isBroken, setBroken] = useState(false);
  return (
    <button type="button" class="world" onClick={() => open({ world: world.id }, `Opening ${world.name}…`)}>
      <span class="thumbnail">
        {world.thumbnail && !isBroken && (
          <img src={world.thumbnail} alt="" loading="lazy" onError={() => setBroken(true)} />
        )}
      </span>
      <strong>{world.name}</strong>
      <span class="quiet">Saved {day(world.saved)}</span>
      {isTwin && <small class="quiet">{world.folder}</small>}
      <span class="go">{world.hasProject ? 'Open the map' : 'Make a map'}</span>
    </button>
  );
}

function FolderForm({ open }: { open: Open }) {
  function submit(event: Event): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    open({ save: String(fields.get('save')), content: String(fields.get('content')) }, 'Opening the world…');
  }
  return (
    <form class="card" onSubmit={submit}>
      <h2>A world somewhere else</h2>
      <p class="quiet">Open the world's folder, click the address bar at the top, copy the path and paste it here.</p>
      <label class="field">
        The world's folder
        <input name="save" required placeholder="D:\Saves\My World" autocomplete="off" />
      </label>
      <label class="field">
        The game's Content folder, if Steam does not have the game
        <input name="content" placeholder="D:\Games\SpaceEngineers\Content" autocomplete="off" />
      </label>
      <button type="submit">Map this world</button>
    </form>
  );
}

/** The first page. It looks for worlds again whenever the player comes back to it from the game. */
export function WorldsPage() {
  const [visit, setVisit] = useState(0);
  const { value: library, problem } = useJson<Library>('api/worlds', visit);
  const [busy, setBusy] = useState<string>();
  useEffect(() => {
    const again = () => setVisit(Date.now());
    addEventListener('focus', again);
    return () => removeEventListener('focus', again);
  }, []);

  const open: Open = async (request, message) => {
    setBusy(message);
    if (!(await attempt(() => post('open', request)))) setBusy(undefined);
  };
  const worlds = library?.worlds ?? [];
  const hasNone = library && !worlds.length;
  return (
    <main class="worlds">
      <header>
        <img src="icon.svg" alt="" /> semap
      </header>
      <h1>{hasNone ? 'No Space Engineers world was found' : 'Which world do you want a map of?'}</h1>
      <p class="quiet lead">
        {hasNone
          ? 'Save a world in the game and come back to this page, or start with one of these.'
          : 'Your save is only read, never changed.'}
        {library && ` Maps are kept in ${library.folder}.`}
      </p>
      {problem && <ProblemText problem={problem} />}
      {!library && !problem && <p role="status">Looking for your worlds…</p>}
      <div class="world-grid">
        {worlds.map((world) => (
          <WorldCard
            key={world.id}
            world={world}
            isTwin={worlds.some((other) => other !== world && other.name === world.name)}
            open={open}
          />
        ))}
      </div>
      {!!library?.projects.length && (
        <section>
          <h2>Your other maps</h2>
          <div class="row">
            {library.projects.map((project) => (
              <button key={project} type="button" onClick={() => open({ project }, `Opening ${project}…`)}>
                <Icon name="folder" /> {project}
              </button>
            ))}
          </div>
        </section>
      )}
      {(library || problem) && (
        <div class="other-ways">
          <section class="card">
            <h2>Just looking?</h2>
            <p class="quiet">The example is a journey over a made-up planet and to its moon. It needs no game.</p>
            <button
              type="button"
              class={hasNone ? 'primary' : undefined}
              onClick={() => open({ example: true }, 'Making the example planet. This takes a few seconds…')}
            >
              Try the example
            </button>
          </section>
          <FolderForm open={open} />
        </div>
      )}
      {busy && (
        <div class="cover">
          <div class="card waiting" role="status">
            {busy}
            <progress />
          </div>
        </div>
      )}
    </main>
  );
}
