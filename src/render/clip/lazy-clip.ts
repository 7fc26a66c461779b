import { SemapError } from '../../api/errors.js';
import type { Clip, ClipFormat, ClipOptions } from '../../api/video.js';
import type { FrameEncoding } from './frame-jobs.js';
import { type FrameRate, frameRate } from './frame-rate.js';

const SUFFIXES: Record<ClipFormat, string> = { mov: '.mov', png: '', mp4: '.mp4', prores: '.mov', webm: '.webm' };

const LONGEST_SIDE = 4096;
const MOST_FPS = 240;
/** A QuickTime file counts its length in 32 bits, and a frame takes up to 1001 of those ticks. */
const MOST_FRAMES = 4e6;
/** A folder of frames has a file, and an entry in the build's records, for each. */
const MOST_FILES = 250_000;

/** A clip's checked options. */
export interface ClipSpec extends Omit<ClipOptions, 'fps' | 'seconds'> {
  format: ClipFormat;
  rate: FrameRate;
  frames: number;
  /** The form in which the workers hand over each frame. */
  encoding: FrameEncoding;
}

function check(options: ClipOptions): ClipSpec {
  const { width, height, fps, seconds, format = 'mov', background, frame } = options ?? {};
  const refuse = (problem: string): never => {
    throw new SemapError(`A clip ${problem}.`);
  };
  if (![width, height].every((side) => Number.isInteger(side) && side >= 2 && side <= LONGEST_SIDE))
    refuse(`needs a width and a height of 2 to ${LONGEST_SIDE} whole pixels, not ${width} × ${height}`);
  if (!Object.hasOwn(SUFFIXES, format))
    refuse(`has no format "${format}". There are ${Object.keys(SUFFIXES).join(', ')}`);
  if (format === 'mp4' && (width % 2 || height % 2))
    refuse(`in the format mp4 needs an even width and height, not ${width} × ${height}`);
  if (!(fps >= 0.1 && fps <= MOST_FPS)) refuse(`needs an fps from 0.1 to ${MOST_FPS}, not ${fps}`);
  if (!(seconds > 0)) refuse(`must last more than 0 seconds, not ${seconds}`);
  if (typeof frame !== 'function') refuse('needs a function "frame"');
  const rate = frameRate(fps);
  const frames = Math.max(1, Math.round((seconds * rate.ticksASecond) / rate.ticksAFrame));
  const most = format === 'png' ? MOST_FILES : MOST_FRAMES;
  if (frames > most) refuse(`of ${frames} frames is over the limit of ${most}. Make it shorter, or lower its fps`);
  const isOpaque = background !== undefined || format === 'mp4';
  const raw = isOpaque ? 'rgb' : 'rgba';
  const encoding = format === 'mov' && isOpaque ? 'jpeg' : format === 'mov' || format === 'png' ? 'png' : raw;
  return { width, height, format, background, rate, frames, encoding, frame: frame.bind(options) };
}

/** The `Clip` that plugins hold. It only keeps the options: the build plans and renders it later. */
export class LazyClip implements Clip {
  readonly suffix: string;
  readonly #spec: ClipSpec;

  constructor(options: ClipOptions) {
    this.#spec = check(options);
    this.suffix = SUFFIXES[this.#spec.format];
  }

  static specOf(clip: LazyClip): ClipSpec {
    return clip.#spec;
  }
}
