import { spawn } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import { SemapError } from '../../api/errors.js';
import type { ClipFormat } from '../../api/video.js';
import { kindOf } from '../../storage/cache/inputs.js';
import type { Destination } from '../../storage/output/staging.js';
import type { ClipSpec } from './lazy-clip.js';

const HOW_TO_GET = `To get FFmpeg on Windows, run "winget install Gyan.FFmpeg" and open a new window; for other systems see https://ffmpeg.org/download.html.
If it is not on the PATH, name the program in semap.yaml: "ffmpeg: C:\\ffmpeg\\bin\\ffmpeg.exe". Or use "format: mov", which needs nothing installed.`;

const CODECS: Partial<Record<ClipFormat, { opaque: string; alpha?: string; options: string }>> = {
  mp4: { opaque: 'yuv420p', options: '-c:v libx264 -crf 16 -preset fast -movflags +faststart -f mp4' },
  prores: {
    opaque: 'yuv444p10le',
    alpha: 'yuva444p10le',
    options: '-c:v prores_ks -profile:v 4444 -vendor apl0 -f mov',
  },
  webm: {
    opaque: 'yuv420p',
    alpha: 'yuva420p',
    options: '-c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -f webm',
  },
};

export const needsFfmpeg = (format: ClipFormat): boolean => format in CODECS;

/**
 * The program that the `ffmpeg` key names, or with no such key, the one on the PATH. The search is done here because
 * Windows would first run an ffmpeg.exe that lies in the working folder.
 */
export function findFfmpeg(configured: string | undefined, file: string): string {
  const name = process.platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg';
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"|"$/g, ''));
  const candidates = configured ? [configured] : folders.filter(isAbsolute).map((folder) => join(folder, name));
  const found = candidates.find((path) => kindOf(path) === 'file');
  if (found) return found;
  const where = configured ? `there is no program at ${configured}, where "ffmpeg" points` : 'it is not on the PATH';
  throw new SemapError(`${file} needs FFmpeg, but ${where}.\n${HOW_TO_GET}`);
}

function argumentsFor({ width, height, rate, format, encoding }: ClipSpec, path: string): string[] {
  const { opaque, alpha, options } = CODECS[format] as NonNullable<(typeof CODECS)['mp4']>;
  const [from, to] = encoding === 'rgba' ? ['rgba', alpha] : ['rgb24', opaque];
  const flags = [
    `-hide_banner -loglevel error -y -f rawvideo -pix_fmt ${from} -s ${width}x${height}`,
    `-framerate ${rate.ticksASecond}/${rate.ticksAFrame} -i pipe:0`,
    // FFmpeg would convert by BT.601 and leave the file untagged, and editors would read it as BT.709.
    `-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=${to}`,
    '-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv -fflags +bitexact',
    options,
  ];
  return [...flags.join(' ').split(' '), `file:${path}`];
}

/** Pipes raw frames through FFmpeg. If the frames fail or stop, so does FFmpeg. */
export async function writeWithFfmpeg(
  program: string,
  { path, shown }: Destination,
  spec: ClipSpec,
  frames: AsyncIterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<void> {
  const failure = (cause: string): SemapError => {
    if (/no space left/i.test(cause)) return new SemapError(`Cannot write ${shown}: the disk is full.`);
    return new SemapError(`FFmpeg (${program}) could not write ${shown}: ${cause}\n${HOW_TO_GET}`);
  };
  let child: ReturnType<typeof spawn>;
  try {
    child = spawn(program, argumentsFor(spec, path), { stdio: ['pipe', 'ignore', 'pipe'], windowsHide: true });
  } catch (error) {
    throw failure(`it did not start (${(error as Error).message}).`);
  }
  let said = '';
  child.stderr?.setEncoding('utf8').on('data', (text) => {
    said = (said + text).slice(-1000);
  });
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`it did not start (${error.message}).`));
    child.on('close', (status, by) =>
      resolve(status === 0 ? undefined : said.trim() || `it ended with ${by ?? `status ${status}`}.`),
    );
  });
  const stop = (): void => void child.kill('SIGKILL');
  // A pipe that breaks means that FFmpeg has ended, and its own words say why.
  child.stdin?.on('error', () => {});
  signal?.addEventListener('abort', stop);
  try {
    let isWhole = true;
    for await (const frame of frames) {
      isWhole = await new Promise((resolve) => child.stdin?.write(frame, (error) => resolve(!error)) ?? resolve(false));
      if (!isWhole) break;
    }
    child.stdin?.end();
    const cause = await ended;
    signal?.throwIfAborted();
    if (cause || !isWhole || !kindOf(path)) throw failure(cause ?? 'it ended without writing all the frames.');
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await ended;
  }
}
