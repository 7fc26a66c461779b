import { dirname, join } from 'node:path';
import { WrittenFiles } from './written-files.js';

/** The written files of the project file that lies beside a cache. */
export class Ledger extends WrittenFiles {
  readonly restamped = false;
  readonly entries = this.checksums;

  constructor(cache: string, out: string) {
    super({ file: join(dirname(cache), 'semap.yaml'), cache }, out);
  }
}
