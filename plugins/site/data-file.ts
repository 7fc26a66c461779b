import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { OutputFile, Sheet } from 'semap/plugin';
import { CALLBACK, type SheetData, type SheetFile } from './common/data.js';
import { packLists } from './common/packed-numbers.js';

export const fingerprint = (content: string | Uint8Array): string =>
  createHash('sha1').update(content).digest('hex').slice(0, 10);

export const sitePath = (path: string): string => `/site/${path}`;

/** Where a planet's files go in the site. The main planet's are at the top. */
export const folderOf = ({ planet }: Sheet): string => (planet ? `planets/${planet}/` : '');

/** What stands before and after the text in a data file whose value is text. */
export const AROUND_TEXT = [`${CALLBACK}("`, '");\n'] as const;

/** A data file whose value is text that needs no escaping, such as base64. */
export const textFile = (path: string, text: string): OutputFile => ({
  path: sitePath(path),
  // As bytes, which the build would otherwise hold beside the text until the file is written.
  content: Buffer.from(AROUND_TEXT.join(text)),
});

/** A data file in ASCII, so that it reads the same whatever character set a host claims, with nothing that looks like a tag. */
export function dataFile(path: string, value: unknown): OutputFile & { content: string } {
  const json = JSON.stringify(value).replace(
    /[<\u007f-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { path: sitePath(path), content: `${CALLBACK}(${json});\n` };
}

/** A mod's planet may have any name, and its folder is named after it. */
export const addressOf = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** A data file, and an address for it that changes with it, so that no browser shows an old copy. */
export function versionedFile(path: string, value: unknown): { file: OutputFile; address: string } {
  const file = dataFile(path, value);
  return { file, address: `${addressOf(path)}?${fingerprint(file.content)}` };
}

export function sheetFile(path: string, data: SheetData): ReturnType<typeof versionedFile> {
  const features = deflateSync(JSON.stringify(packLists(data.features))).toString('base64');
  return versionedFile(path, { ...data, features, tracks: packLists(data.tracks) } satisfies SheetFile);
}
