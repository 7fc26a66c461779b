import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { listTracks } from '../../build/collect/list.js';
import { packageFile } from '../../storage/package.js';
import { loadBuiltIns } from '../library/built-ins.js';
import { installMod } from '../mod/install.js';
import { send, sendFile, sendText } from '../serve/http.js';
import type { App } from './app.js';
import { loadCatalog } from './catalog.js';
import { openInDesktop } from './desktop.js';
import { addLabel } from './edit/add-label.js';
import { editProjectFile } from './edit/edit-project-file.js';
import type { ProjectSession } from './project-session.js';
import { takeHandedProject } from './running-app.js';
import { readSaveContents } from './save-contents.js';
import type { Routes } from './server.js';

const OWN_FILES: Record<string, string> = {
  '': 'dist/app/index.html',
  'page.js': 'dist/app/page.js',
  'page.css': 'dist/app/page.css',
  'icon.svg': 'dist/app/icon.svg',
  'NotoSans-Medium.ttf': 'fonts/NotoSans-Medium.ttf',
  'NotoSans-Bold.ttf': 'fonts/NotoSans-Bold.ttf',
};

/** A small copy of a picture, for a list. */
async function sendPreview(response: ServerResponse, picture: Buffer | undefined, width: number): Promise<void> {
  if (!picture) return sendText(response, 404, 'Not found.');
  const { default: sharp } = await import('sharp');
  const small = sharp(picture, { limitInputPixels: false }).resize(width, Math.round((width * 9) / 16));
  sendFile(response, 'preview.jpg', await small.jpeg({ quality: 85 }).toBuffer());
}

function sendWaitingPage(response: ServerResponse): void {
  const text = 'The site is being built. If this page stays, the other tab says what is wrong.';
  response.setHeader('Refresh', '1');
  send(
    response,
    200,
    'waiting.html',
    `<!doctype html><title>semap</title><link rel="icon" href="data:,">
<body style="margin:3em;background:#18212b;color:#e9eef3;font:18px system-ui">${text}`,
  );
}

async function serveFile(app: App, path: string, response: ServerResponse): Promise<void> {
  if (Object.hasOwn(OWN_FILES, path))
    return sendFile(response, OWN_FILES[path], await readFile(packageFile(OWN_FILES[path])));
  if (path === 'events') return app.events.add(response);
  if (path === 'builds') return app.project.files.builds.add(response);
  const [, folder, rest] = /^(\w+)\/(.+)$/.exec(path) ?? [];
  if (path === 'maps/site/index.html' && !app.project.state.hasSite) return sendWaitingPage(response);
  if (folder === 'maps') return app.project.files.serve(response, rest);
  if (folder === 'previews') return sendPreview(response, await app.project.files.read(rest), 192);
  if (folder === 'thumbnails') return sendPreview(response, await app.library.thumbnail(rest), 560);
  sendText(response, 404, 'Not found.');
}

/** Everything that a request can ask of the app. */
export function appRoutes(app: App): Routes {
  const change: ProjectSession['change'] = (write) => app.inTurn(() => app.project.change(write));
  return {
    queries: {
      state: () => app.state(),
      worlds: () => app.library.list(),
      catalog: loadCatalog,
      tracks: async () => listTracks({ config: app.project.file }, await loadBuiltIns()),
      save: async () => readSaveContents(await app.project.config()),
    },
    actions: {
      open: (body) => app.inTurn(async () => app.open(await app.library.projectFor(body))),
      close: () => app.inTurn(() => app.close()),
      async handover() {
        const file = takeHandedProject();
        if (file) await app.inTurn(() => app.open(file));
        return { app: 'semap' };
      },
      edit: (body) => change(({ file, history, switchedOff }) => editProjectFile(file, body, history, switchedOff)),
      label: (body) => change(async (project) => addLabel(await project.config(), body, project.history)),
      undo: () => change(({ history }) => history.undo()),
      view: (body) => app.project.view(body),
      clips: (body) => app.project.renderClips(body),
      mod: () => app.inTurn(() => installMod()),
      cancel: () => app.project.clips.cancel(),
      folder: (body) => openInDesktop(app.project.folderOf(body.of)),
    },
    files: (path, response) => serveFile(app, path, response),
  };
}
