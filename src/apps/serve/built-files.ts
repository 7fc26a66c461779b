import { readFile, realpath } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { join, sep } from 'node:path';
import type { BuildResult } from '../../api/build.js';
import { allFiles } from '../bundlers/virtual-module.js';
import { EventStream } from './event-stream.js';
import { sendFile, sendText } from './http.js';

/** Serves the files that the last build wrote, and nothing else that lies in the output folder. */
export class BuiltFiles {
  /** Sends the number of builds so far, after each one. */
  readonly builds = new EventStream();
  private built?: { out: string; files: Set<string> };
  private count = 0;

  /** `buildsPath` is the address at which the server offers `builds`. */
  constructor(private readonly buildsPath: string) {}

  get isEmpty(): boolean {
    return !this.built;
  }

  publish(result: BuildResult): void {
    this.built = { out: result.out, files: new Set(allFiles(result)) };
    this.builds.send(++this.count);
  }

  /** `path` starts from the output folder. A link that leads out of that folder is not followed. */
  async read(path: string): Promise<Buffer | undefined> {
    if (!this.built?.files.has(path)) return undefined;
    const { out } = this.built;
    try {
      const [folder, file] = await Promise.all([realpath(out), realpath(join(out, path))]);
      return file.startsWith(join(folder, sep)) ? await readFile(file) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A page is told where to listen for builds as it is sent, so that its file stays fit to publish. */
  async serve(response: ServerResponse, path: string): Promise<void> {
    const bytes = await this.read(path);
    if (!bytes) return sendText(response, 404, 'Not found.');
    const head = `<head><meta name="semap-builds" content="${this.buildsPath}">`;
    sendFile(response, path, path.endsWith('.html') ? bytes.toString().replace('<head>', head) : bytes);
  }
}
