import { basename, dirname, join } from 'node:path';
import type { BuildOptions, BuildResult, Progress } from '../../api/build.js';
import type { Config } from '../../api/config.js';
import { Builder } from '../../build/builder.js';
import { watchLoop } from '../../build/watch-loop.js';
import { CACHE_FOLDER } from '../../project/config/locate.js';
import { kindOf } from '../../storage/cache/inputs.js';
import { loadConfig } from '../library/load-config.js';
import { BuiltFiles } from '../serve/built-files.js';
import { ClipRenderer } from './clip-renderer.js';
import { History } from './edit/history.js';
import type { SwitchedOff } from './edit/plugin-list.js';
import { explain, explainError } from './problems.js';
import type { ProjectState } from './protocol.js';
import { type Body, notAllowed } from './request-body.js';
import { loadAppBuiltIns, ROUTE_OUTPUT } from './route-output.js';
import { settingsOf } from './settings.js';
import { sheetViews, withSheetsOf } from './sheet-views.js';

const STARTING: Progress = { stage: 'load', done: 0, total: 1 };

/** With fewer sheets than this, building them all is about as quick as starting a second builder for one. */
const MANY_SHEETS = 12;

/** An open project. It builds after every change, and keeps the state that the page shows. */
export class ProjectSession {
  readonly state: ProjectState;
  readonly files: BuiltFiles;
  readonly clips: ClipRenderer;
  /** Without its option, the grids layer would show wrecks and respawn pods but no vehicles. */
  readonly switchedOff: SwitchedOff = new Map([['layers.grids', { grids: { owners: 'players' } }]]);
  readonly history: History;
  /** What every build of this project asks for. Clips take minutes, so they are made only on request. */
  private readonly options: BuildOptions;
  private readonly stop = new AbortController();
  private readonly watching: Promise<void>;
  private result?: BuildResult;
  /** The sheet that the page shows, and the build of it alone that the last change started. */
  private viewed = 'all';
  private preview?: { stop: AbortController; ended: Promise<void> };

  constructor(
    readonly file: string,
    buildsPath: string,
    private readonly onChange: () => void,
  ) {
    const folder = dirname(file);
    const name = basename(folder);
    this.state = { folder, name, sheets: [], progress: STARTING, hasSite: false, warnings: [], changes: 0 };
    this.options = { config: file, extraOutputs: ['tilemap', ROUTE_OUTPUT], clips: false };
    this.clips = new ClipRenderer(this.options, (clips) => this.update({ clips }));
    this.files = new BuiltFiles(buildsPath);
    this.history = new History(folder);
    this.watching = this.watch().catch((error) => this.showError(error));
    this.readSettings();
  }

  config(): Promise<Config> {
    return loadConfig({ config: this.file });
  }

  /** Makes a change to the project's files. The watcher then builds it, as it would an editor's. */
  async change(write: (project: ProjectSession) => unknown): Promise<void> {
    try {
      await write(this);
      if (this.state.sheets.length >= MANY_SHEETS) this.startPreview();
    } finally {
      await this.readSettings();
    }
  }

  view({ sheet }: Body): void {
    this.viewed = this.knownSheet(sheet);
  }

  renderClips({ sheet, outputs }: Body): void {
    this.clips.start(this.knownSheet(sheet), outputs);
  }

  /** The folder of the project, or of its last clips. It is never a file, since opening a file could run it. */
  folderOf(what: unknown): string {
    const { folder = '' } = this.clips;
    return what === 'clips' && folder && kindOf(folder) === 'folder' ? folder : this.state.folder;
  }

  async close(): Promise<void> {
    this.stop.abort();
    this.preview?.stop.abort();
    await Promise.all([this.watching, this.preview?.ended, this.clips.cancel()]);
  }

  private knownSheet(wanted: unknown): string {
    const found = this.state.sheets.find(({ name }) => name === wanted);
    if (!found) throw notAllowed('there is no such sheet');
    return found.name;
  }

  private async watch(): Promise<void> {
    const { signal } = this.stop;
    // A failing build is tried again and again with no further word, so its progress would never end.
    const onProgress = (progress: Progress) => this.state.error || this.update({ progress });
    // A new project shows its main map first, since a long series has dozens of others.
    const isNew = !kindOf(join(this.state.folder, CACHE_FOLDER, 'tiles'));
    const first = isNew && (await this.buildOne('all', { signal, onProgress }));
    if (first) this.showResult(first, STARTING);
    const onBuild = (result: BuildResult) => this.showResult(result);
    const onError = (error: Error) => this.showError(error);
    await watchLoop({ ...this.options, onProgress, onBuild, onError }, loadAppBuiltIns, signal);
  }

  /** Gives nothing if it fails. The build of all sheets follows, and reports the failure. */
  private async buildOne(sheet: string, options: BuildOptions): Promise<BuildResult | undefined> {
    const builder = new Builder({ ...this.options, ...options, sheets: [sheet] }, loadAppBuiltIns);
    const result = await builder.build().catch(() => undefined);
    await builder.close();
    return result;
  }

  /** Builds the sheet that the page shows before the watcher gets to all the others. */
  private startPreview(): void {
    this.preview?.stop.abort();
    const stop = new AbortController();
    const ended = this.buildOne(this.viewed, { signal: stop.signal }).then((one) => {
      if (one && this.result) this.update(this.publish(withSheetsOf(this.result, one)));
    });
    this.preview = { stop, ended };
  }

  private update(changes: Partial<ProjectState>): void {
    Object.assign(this.state, changes);
    this.onChange();
  }

  private async readSettings(): Promise<void> {
    const settings = await this.config().then(settingsOf, () => undefined);
    this.update({ settings, changes: this.history.length });
  }

  /** Serves a result's files from now on, and gives the part of the state that lists them. */
  private publish(result: BuildResult): Partial<ProjectState> {
    this.result = result;
    this.files.publish(result);
    return { sheets: sheetViews(result), hasSite: result.files.includes('site/index.html') };
  }

  private showResult(result: BuildResult, progress?: Progress): void {
    const warnings = result.warnings.map(explain);
    this.update({ ...this.publish(result), warnings, builtAt: Date.now(), progress, error: undefined });
    this.readSettings();
  }

  private showError(error: unknown): void {
    this.update({ error: explainError(error), progress: undefined });
    this.readSettings();
  }
}
