import { fileURLToPath } from 'node:url';

declare const SEMAP_BUILD: string | undefined;

/** The package's version, a plus sign, and a hash of its code. */
export const buildId: string = typeof SEMAP_BUILD === 'string' ? SEMAP_BUILD : '0.0.0+source';

/** Cached results are valid only for these versions of semap and Node, whose mathematics and compression can differ. */
export const toolchain: string = `${buildId} ${process.version}`;

export const version: string = buildId.split('+')[0];

/** From this module to the package's folder. The bundle lies one folder deep, and the source two. */
const TO_ROOT = typeof SEMAP_BUILD === 'string' ? '../' : '../../';

/** The absolute path of a file that ships with semap. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(TO_ROOT + path, import.meta.url));
}
