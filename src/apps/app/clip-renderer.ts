import { basename, dirname, join } from 'node:path';
import type { BuildOptions, Progress } from '../../api/build.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import { Builder } from '../../build/builder.js';
import { formatBytes } from '../../build/clip-estimate.js';
import { explainError } from './problems.js';
import { CLIP_OUTPUTS, type ClipJob } from './protocol.js';
import { notAllowed } from './request-body.js';
import { loadAppBuiltIns } from './route-output.js';

/** A clip's file, or the folder that holds its frames. */
const CLIP = new RegExp(`^(.*/)?(${CLIP_OUTPUTS.join('|')})(\\.\\w+$|(?=/))`);

/** Renders the video clips of one sheet at a time, with a build of that sheet alone. */
export class ClipRenderer {
  /** The folder of the last clips that were made. */
  folder?: string;
  private running?: { stop: AbortController; ended: Promise<void> };

  /** `usual` are the options of the project's other builds, so that this one leaves their files in place. */
  constructor(
    private readonly usual: BuildOptions,
    private readonly report: (job: ClipJob) => void,
  ) {}

  start(sheet: string, outputs: unknown = CLIP_OUTPUTS): void {
    if (!Array.isArray(outputs) || outputs.some((name) => !CLIP_OUTPUTS.includes(name)))
      throw notAllowed(`the clips are ${CLIP_OUTPUTS.join(' and ')}`);
    if (!outputs.length) throw new ConfigError('Tick the minimap or the recap first.');
    if (this.running) throw new SemapError('Other clips are being rendered. Wait for those, or cancel them.');
    const stop = new AbortController();
    this.running = { stop, ended: this.render(sheet, outputs, stop.signal) };
  }

  async cancel(): Promise<void> {
    this.running?.stop.abort();
    await this.running?.ended;
  }

  private async render(sheet: string, outputs: string[], signal: AbortSignal): Promise<void> {
    const job: ClipJob = { sheet, status: 'rendering', share: 0, files: [], problems: [] };
    const onProgress = ({ clip, done, total }: Progress) =>
      clip && this.report({ ...job, share: done / total, secondsLeft: clip.seconds, size: formatBytes(clip.bytes) });
    const extraOutputs = [...(this.usual.extraOutputs ?? []), ...outputs];
    const builder = new Builder(
      { ...this.usual, extraOutputs, sheets: [sheet], clips: true, onProgress },
      loadAppBuiltIns,
    );
    this.report(job);
    try {
      const { out, sheets, warnings } = await builder.build(signal);
      const files = [...new Set(sheets[0].files.flatMap((path) => CLIP.exec(path)?.[0] ?? []))];
      this.folder = join(out, dirname(files[0] ?? '.'));
      const problems = outputs
        .filter((name) => !files.some((path) => basename(path).startsWith(name)))
        .map((name) => ({
          message: warnings.find((warning) => warning.includes(name)) ?? `${sheet} gets no ${name}.`,
          advice: 'A clip needs a route in that episode. If semap.yaml names "sheets" for the clip, add this one.',
        }));
      Object.assign(job, { status: 'done', share: 1, files, problems });
    } catch (error) {
      Object.assign(
        job,
        signal.aborted ? { status: 'cancelled' } : { status: 'failed', problems: [explainError(error)] },
      );
    }
    await builder.close();
    this.running = undefined;
    this.report(job);
  }
}
