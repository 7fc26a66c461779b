import { render } from 'preact';
import { useEffect } from 'preact/hooks';
import { STOPPED, useAppState } from './api.js';
import { Notices, ProblemText } from './notices.js';
import { ProjectPage } from './project-page.js';
import { WorldsPage } from './worlds-page.js';

function Page() {
  const { state, isStopped } = useAppState();
  const project = state?.project;
  const title = project && (project.settings?.title ?? project.name);
  useEffect(() => {
    document.title = title ? `${title} · semap` : 'semap';
  }, [title]);
  return (
    <>
      <div class="page" inert={isStopped}>
        {project ? <ProjectPage key={project.folder} project={project} /> : state && <WorldsPage />}
      </div>
      <Notices />
      {isStopped && (
        <div class="cover" role="alert">
          <div class="card">
            <ProblemText problem={STOPPED} />
          </div>
        </div>
      )}
    </>
  );
}

render(<Page />, document.body);
