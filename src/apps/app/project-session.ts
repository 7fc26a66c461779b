import { basename, dirname, join } from 'node:path';
import type { BuildOptions, BuildResult, Progress, SheetResult } from '../../api/build.js';
import type { Config } from '../../api/config.js';
import { Builder } from '../../build/builder.js';
import { watchLoop } from '../../build/watch-loop.js';
import { CACHE_FOLDER } from '../../project/config/locate.js';
import { kindOf } from '../../storage/cache/inputs.js';
import { loadConfig } from '../library/load-config.js';
import { BuiltFiles } from '../serve/built-files.js';
import { ClipRenderer } from './clip-renderer.js';
import { addLabel } from './edit/add-label.js';
import { editProjectFile } from './edit/edit-project-file.js';
import { History } from './edit/history.js';
import { explain, explainError } from './problems.js';
import type { ProjectState, SheetView } from './protocol.js';
import { type Body, notAllowed } from './request-body.js';
import { loadAppBuiltIns, ROUTE_FILE, ROUTE_OUTPUT } from './route-output.js';
import { settingsOf } from './settings.js';

const PICTURE = /(^|\/)(tilemap|endmap)\.(png|jpg|webp)$/;

/** An open project. It builds after every change, and keeps the state that the page shows. */
export class ProjectSession {
  readonly state: ProjectState;
  readonly files: BuiltFiles;
  readonly clips: ClipRenderer;
  /** What every build of this project asks for. Clips take minutes, so they are made only on request. */
  private readonly options: BuildOptions;
  private readonly history: History;
  private readonly stop = new AbortController();
  private readonly watching: Promise<void>;

  constructor(
    readonly file: string,
    buildsPath: string,
    private readonly onChange: () => void,
  ) {
    const folder = dirname(file);
    const progress: Progress = { stage: 'load', done: 0, total: 1 };
    this.state = { folder, name: basename(folder), sheets: [], progress, hasSite: false, warnings: [], changes: 0 };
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

  async edit(request: Body): Promise<void> {
    await editProjectFile(this.file, request, this.history);
    await this.readSettings();
  }

  async addLabel(request: Body): Promise<void> {
    addLabel(await this.config(), request, this.history);
    await this.readSettings();
  }

  async undo(): Promise<void> {
    try {
      this.history.undo();
    } finally {
      await this.readSettings();
    }
  }

  renderClips({ sheet, outputs }: Body): void {
    const found = this.state.sheets.find(({ name }) => name === sheet);
    if (!found) throw notAllowed('there is no such sheet');
    this.clips.start(found.name, outputs);
  }

  /** The folder of the project, or of its last clips. It is never a file, since opening a file could run it. */
  folderOf(what: unknown): string {
    const { folder = '' } = this.clips;
    return what === 'clips' && folder && kindOf(folder) === 'folder' ? folder : this.state.folder;
  }

  async close(): Promise<void> {
    this.stop.abort();
    await Promise.all([this.watching, this.clips.cancel()]);
  }

  private async watch(): Promise<void> {
    const { signal } = this.stop;
    const options: BuildOptions = {
      ...this.options,
      // A failing build is tried again and again with no further word, so its progress would never end.
      onProgress: (progress) => this.update(this.state.error ? {} : { progress }),
    };
    await this.buildMainMap(options);
    const onBuild = (result: BuildResult) => this.showResult(result);
    await watchLoop({ ...options, onBuild, onError: (error) => this.showError(error) }, loadAppBuiltIns, signal);
  }

  /** A new project shows its main map first, since a long series has dozens of others. The full build reports failures. */
  private async buildMainMap(options: BuildOptions): Promise<void> {
    if (kindOf(join(this.state.folder, CACHE_FOLDER, 'tiles'))) return;
    const builder = new Builder({ ...options, sheets: ['all'] }, loadAppBuiltIns);
    await builder.build(this.stop.signal).then(
      (result) => this.showResult(result, { stage: 'load', done: 0, total: 1 }),
      () => {},
    );
    await builder.close();
  }

  private update(changes: Partial<ProjectState>): void {
    Object.assign(this.state, changes);
    this.onChange();
  }

  private async readSettings(): Promise<void> {
    const settings = await this.config().then(settingsOf, () => undefined);
    this.update({ settings, changes: this.history.length });
  }

  private viewOf({ name, title, stats, files, status }: SheetResult): SheetView {
    const shown = this.state.sheets.find((sheet) => sheet.name === name);
    return {
      name,
      title,
      distance: stats.distance,
      picture: files.find((path) => PICTURE.test(path)),
      route: files.find((path) => path.endsWith(ROUTE_FILE)),
      version: shown && status === 'cached' ? shown.version : Date.now(),
    };
  }

  private showResult(result: BuildResult, progress?: Progress): void {
    this.files.publish(result);
    this.update({
      sheets: result.sheets.map((sheet) => this.viewOf(sheet)),
      hasSite: result.files.includes('site/index.html'),
      warnings: result.warnings.map(explain),
      builtAt: Date.now(),
      progress,
      error: undefined,
    });
    this.readSettings();
  }

  private showError(error: unknown): void {
    this.update({ error: explainError(error), progress: undefined });
    this.readSettings();
  }
}
