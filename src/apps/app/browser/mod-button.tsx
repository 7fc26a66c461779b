import { useRef, useState } from 'preact/hooks';
import { edit, post } from './api.js';
import { Icon } from './icons.js';
import { attempt } from './notices.js';

/** Installs the mod, has the project collect its tracks, and says what is left to do in the game. */
export function ModButton({ needsTracks }: { needsTracks: boolean }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [mod, setMod] = useState<{ name: string; folder: string }>();
  async function install(): Promise<void> {
    setMod(await post('mod'));
    if (needsTracks) await edit({ kind: 'tracks' });
    dialog.current?.showModal();
  }
  return (
    <div class="mod">
      <small class="quiet">With semap's mod in your world, the map shows everywhere you go.</small>
      <button type="button" onClick={() => attempt(install)}>
        <Icon name="route" /> Install the mod
      </button>
      <dialog ref={dialog} aria-labelledby="mod-installed">
        <form method="dialog" class="card">
          <h2 id="mod-installed">The mod is installed. Now switch it on in the game</h2>
          <ol>
            <li>Choose Load Game, pick your world and press Edit Settings.</li>
            <li>
              Press Mods, and add <strong>{mod?.name}</strong>.
            </li>
            <li>Set Online Mode to Offline, since the game loads a mod from your own computer only then.</li>
            <li>Play. Your route appears here by itself.</li>
          </ol>
          <small class="quiet">It was written to {mod?.folder}</small>
          <button type="submit" class="primary">
            Done
          </button>
        </form>
      </dialog>
    </div>
  );
}
