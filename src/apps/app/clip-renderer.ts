import { join } from 'node:path';
import type { Config } from '../../api/config.js';
import { SemapError } from '../../api/errors.js';
import { build } from '../library/build.js';
import { explain, explainError } from './problems.js';
import type { ClipJob } from './protocol.js';

export const CLIPS_FOLDER = 'clips';

const CLIP_OUTPUTS = ['minimap', 'recap'];

/**
 * The project with only its video outputs. It has a folder and a cache of its own, so that the maps go on following
 * the game meanwhile, and their next build does not remove the clips.
 */
function clipsConfig(config: Config): Config {
  const outputs = CLIP_OUTPUTS.map((name) => {
    const { sheets: _, ...options } = config.outputs.find((use) => use.name === name)?.options ?? {};
    return { name, options };
  });
  const chapters = config.chapters.map(({ outputs: _, ...chapter }) => chapter);
  return { ...config, outputs, chapters, out: join(config.root, CLIPS_FOLDER), cache: join(config.cache, 'clips') };
}

/** Renders the video clips of one sheet at a time. */
export class ClipRenderer {
  private running?: { stop: AbortController; ended: Promise<void> };

  constructor(private readonly report: (job: ClipJob) => void) {}

  start(config: Config, sheet: string): void {
    if (this.running) throw new SemapError('Other clips are being rendered. Wait for those, or cancel them.');
    const stop = new AbortController();
    this.running = { stop, ended: this.render(config, sheet, stop.signal) };
  }

  async cancel(): Promise<void> {
    this.running?.stop.abort();
    await this.running?.ended;
  }

  private async render(config: Config, sheet: string, signal: AbortSignal): Promise<void> {
    let job: ClipJob = { sheet, status: 'rendering', share: 0, files: [], problems: [] };
    this.report(job);
    try {
      const { sheets, warnings } = await build({ config: clipsConfig(config), sheets: [sheet], signal });
      const files = sheets.flatMap((built) => built.files).map((path) => `${CLIPS_FOLDER}/${path}`);
      job = { ...job, status: 'done', share: 1, files, problems: warnings.map(explain) };
    } catch (error) {
      job = signal.aborted
        ? { ...job, status: 'cancelled' }
        : { ...job, status: 'failed', problems: [explainError(error)] };
    }
    this.running = undefined;
    this.report(job);
  }
}
