import { useEffect, useRef, useState } from 'preact/hooks';
import type { ProjectState } from '../protocol.js';
import { post } from './api.js';
import { Controls } from './controls.js';
import { Icon } from './icons.js';
import { ModButton } from './mod-button.js';
import { attempt } from './notices.js';
import { SheetList } from './sheet-list.js';
import { BuildError, FirstBuild, StatusBar } from './status.js';
import { Toolbar } from './toolbar.js';
import { Viewer } from './viewer.js';

export function ProjectPage({ project }: { project: ProjectState }) {
  const [chosen, choose] = useState<string>();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const { sheets, progress } = project;
  const sheet = sheets.find(({ name }) => name === chosen) ?? sheets[0];
  // The server builds the sheet that is in view first. If it misses this, the sheet only comes later.
  useEffect(() => void (sheet && post('view', { sheet: sheet.name }).catch(() => {})), [sheet?.name]);
  return (
    <div class="project">
      <aside class="gallery">
        <button type="button" class="bare back" onClick={() => attempt(() => post('close'))}>
          <Icon name="back" /> All worlds
        </button>
        <h1 ref={heading} tabIndex={-1}>
          {project.settings?.title ?? project.name}
        </h1>
        <SheetList sheets={sheets} current={sheet} choose={choose} />
        <ModButton needsTracks={project.settings?.hasTracks === false} />
      </aside>
      <main>
        <Toolbar project={project} sheet={sheet} />
        <div class="stage">
          {sheet?.picture && <Viewer sheet={sheet} picture={sheet.picture} />}
          {sheet && !sheet.picture && <p class="empty">This chapter has outputs of its own, and none is a picture.</p>}
          {!sheet && progress && <FirstBuild progress={progress} />}
          <BuildError project={project} />
        </div>
        <StatusBar project={project} />
      </main>
      <Controls project={project} sheet={sheet} />
    </div>
  );
}
