import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';

/** The image types that may be shown, by their first bytes. SVG is not among them, because it can refer to further files. */
const SIGNATURES: [type: string, start: RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpeg', /^\xff\xd8\xff/],
  ['gif', /^GIF8/],
  ['webp', /^RIFF.{4}WEBP/s],
];

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A picture as a `data:` address. Its name may come from another player's GPS, so it cannot lead out of the project. */
export function imageSource(context: Context, src: string): string {
  const refusal = (cause: string) => new SemapError(`Cannot show the image ${src}: ${cause}.`);
  const outside = 'images must be files inside the project folder';
  const { root } = context.config;
  const path = resolve(root, src.replaceAll('\\', '/'));
  // Before any look at the disk: on Windows, looking at a network path already connects to it.
  if (/^[a-z][a-z\d+.-]+:|\0/i.test(src) || !isInside(root, path)) throw refusal(outside);
  if (context.kind(path) !== 'file') throw refusal('there is no such file in the project folder');
  context.depend(path);
  if (!isInside(realpathSync(root), realpathSync(path))) throw refusal(outside);
  const bytes = Buffer.from(context.readFile(path));
  const type = SIGNATURES.find(([, start]) => start.test(bytes.toString('latin1', 0, 12)))?.[0];
  if (!type) throw refusal('it is not a PNG, JPEG, WebP or GIF file');
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}
