import { useEffect, useState } from 'preact/hooks';
import { partOrder } from '../../../world/marker-name.js';
import type { Catalog, ProjectState, SaveContents, Settings, SheetView, TrackList } from '../protocol.js';
import { post, useJson } from './api.js';
import { Chapters } from './chapters.js';
import { Clips } from './clips.js';
import { Select } from './fields.js';
import { Icon } from './icons.js';
import { LookPanel, type PanelProps } from './look-panel.js';
import { attempt } from './notices.js';
import { PlacesPanel } from './places-panel.js';
import { PluginList } from './plugin-list.js';
import { Recordings } from './recordings.js';
import { partOf } from './sheet-list.js';

const TABS = ['Map', 'Layers', 'Places', 'Episodes', 'Files'] as const;
type Tab = (typeof TABS)[number];

const FORMATS: [string, string][] = [
  ['png', 'PNG, the sharpest'],
  ['jpeg', 'JPEG, smaller'],
  ['webp', 'WebP, the smallest'],
];

function Tabs({ current, choose }: { current: Tab; choose(tab: Tab): void }) {
  function onKeyDown({ key, currentTarget }: KeyboardEvent): void {
    const at = TABS.indexOf(current);
    const next = { ArrowLeft: at + TABS.length - 1, ArrowRight: at + 1, Home: 0, End: TABS.length - 1 }[key];
    if (next === undefined) return;
    choose(TABS[next % TABS.length]);
    ((currentTarget as HTMLElement).children[next % TABS.length] as HTMLElement).focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Settings" onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => choose(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}

/** Ctrl+Z does the same, except in a text field, where it belongs to the typing. */
function UndoButton({ canUndo }: { canUndo: boolean }) {
  const undo = () => canUndo && attempt(() => post('undo'), 'The last change was undone.');
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
      if ((event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'z' && !isTyping) undo();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [canUndo]);
  return (
    <button type="button" title="Ctrl+Z" aria-disabled={!canUndo} onClick={undo}>
      <Icon name="undo" /> Undo
    </button>
  );
}

interface Props {
  project: ProjectState;
  sheet?: SheetView;
}

function EpisodesPanel({ project, sheet, settings }: Props & { settings: Settings }) {
  const { value: tracks } = useJson<TrackList>(settings.hasTracks ? 'api/tracks' : undefined, project.builtAt);
  const parts = [...new Set(project.sheets.flatMap((one) => partOf(one) ?? []))];
  parts.sort(partOrder(parts).compare);
  return (
    <>
      <Clips sheets={project.sheets} current={sheet} job={project.clips} />
      <Recordings settings={settings} tracks={tracks} parts={parts} />
      <Chapters chapters={settings.chapters} parts={parts} />
    </>
  );
}

function Panel({ tab, project, sheet, ...props }: Props & PanelProps & { tab: Tab }) {
  const { settings } = props;
  if (tab === 'Map') return <LookPanel {...props} />;
  if (tab === 'Layers') return <PluginList {...props} list="layers" />;
  if (tab === 'Places') return <PlacesPanel {...props} />;
  if (tab === 'Episodes') return <EpisodesPanel project={project} sheet={sheet} settings={settings} />;
  return (
    <>
      <Select
        label="Kind of picture"
        value={settings.format}
        choices={FORMATS}
        toEdit={(value) => ({ kind: 'value', key: 'format', value })}
      />
      <PluginList {...props} list="outputs" />
    </>
  );
}

/** The settings beside the map. Each change is an edit of semap.yaml. */
export function Controls({ project, sheet }: Props) {
  const [tab, setTab] = useState<Tab>('Map');
  const { settings, builtAt, error } = project;
  // The server reads these on the thread that draws, so they wait until the first map is there.
  const isSettled = Boolean(builtAt || error);
  const { value: catalog } = useJson<Catalog>(isSettled ? 'api/catalog' : undefined);
  const { value: save } = useJson<SaveContents>(isSettled ? 'api/save' : undefined, tab === 'Places' ? builtAt : 0);
  return (
    <aside class="controls" aria-label="Settings">
      <Tabs current={tab} choose={setTab} />
      <div key={tab} class="panel" role="tabpanel" aria-label={tab}>
        {settings && catalog && <Panel {...{ tab, project, sheet, settings, catalog, save }} />}
        {!settings && error && <p class="quiet">The settings come back once the project file is corrected.</p>}
        {!isSettled && <p class="quiet">You can change the map here as soon as it is drawn.</p>}
      </div>
      <footer>
        <UndoButton canUndo={project.changes > 0} />
        <small class="quiet">Changes are saved as you make them.</small>
      </footer>
    </aside>
  );
}
