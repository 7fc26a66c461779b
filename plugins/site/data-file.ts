import { createHash } from 'node:crypto';
import type { OutputFile } from 'semap/plugin';
import { CALLBACK } from './common/data.js';

export const fingerprint = (content: string | Uint8Array): string =>
  createHash('sha1').update(content).digest('hex').slice(0, 10);

export const sitePath = (path: string): string => `/site/${path}`;

/** In ASCII, so that it reads the same whatever character set a host claims, and with nothing that looks like a tag. */
export function dataFile(path: string, value: unknown): OutputFile & { content: string } {
  const json = JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { path: sitePath(path), content: `${CALLBACK}(${json});\n` };
}

/** A data file, and an address for it that changes with it, so that no browser shows an old copy. */
export function versionedFile(path: string, value: unknown): { file: OutputFile; address: string } {
  const file = dataFile(path, value);
  return { file, address: `${path}?${fingerprint(file.content)}` };
}
