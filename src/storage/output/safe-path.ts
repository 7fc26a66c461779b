import { SemapError } from '../../api/errors.js';

const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^\.semap/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Windows forbids them in names
const FORBIDDEN = /[\x00-\x1f<>:"|?*\\]|[. ]$|^$/;

/** Whether a path with forward slashes stays below its folder and can be written on any system. */
export const isSafePath = (path: string): boolean =>
  path.split('/').every((name) => !FORBIDDEN.test(name) && !RESERVED.test(name));

/**
 * Checks the path that a plugin gave a file, and makes it start from the output folder. `folder` is its sheet's,
 * or empty.
 */
export function outputPath(folder: string, path: unknown): string {
  const typed = typeof path === 'string' ? path.replace(/^\.\//, '') : '';
  const full = typed.startsWith('/') ? typed.slice(1) : folder ? `${folder}/${typed}` : typed;
  if (isSafePath(full)) return full;
  throw new SemapError(
    `${JSON.stringify(path)} cannot name an output file: it must stay inside the output folder, use forward slashes, and be a valid name on Windows.`,
  );
}
