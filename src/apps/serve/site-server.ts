import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { BuildResult } from '../../api/build.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import { errorCode } from '../../storage/files/file-error.js';
import { BuiltFiles } from './built-files.js';
import { addressOf, listen, send, sendText, stop } from './http.js';

const FOLDER = 'site';
const BUILDS_PATH = '/.semap/builds';
const PAGES: Record<string, string> = { '/': '/index.html', '/live': '/live.html' };
const WAITING = 'The map is being built. If this page stays, the window that runs semap says what is wrong.';

/** The page that is shown until the first build is done, and then reloads itself. */
const waitingPage = (text: string): string =>
  `<!doctype html><meta charset="utf-8"><title>semap</title><link rel="icon" href="data:,">
<body style="margin:3em;font:18px system-ui">${text}
<script>new EventSource('${BUILDS_PATH}').onmessage = () => location.reload()</script>`;

/** Serves the site alone. The other maps are not served, because they may show places that the site keeps secret. */
export class SiteServer {
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(() => sendText(response, 404, 'Not found.'));
  });
  private readonly files = new BuiltFiles(BUILDS_PATH);

  constructor(private readonly host: string) {}

  /** Starts the server and gives its port. */
  listen(port: number): Promise<number> {
    return listen(this.server, port, this.host).catch((error) => {
      const code = errorCode(error);
      if (code !== 'EADDRINUSE' && code !== 'EACCES')
        throw new ConfigError(`Cannot serve on ${this.host}: --host must be an address of this computer (${code}).`);
      const why = code === 'EACCES' ? 'is reserved' : 'is in use, perhaps by another semap';
      throw new SemapError(`Port ${port} ${why}. Choose another with --port.`);
    });
  }

  publish(result: BuildResult): void {
    this.files.publish(result);
  }

  close(): void {
    stop(this.server);
  }

  /** Other names are refused: any website can point a name of its own at this computer, and could then read the map. */
  private isOwnName(name: string): boolean {
    const own = ['localhost', this.host, hostname(), `${hostname()}.local`].map((one) => one.toLowerCase());
    return isIP(name) !== 0 || own.includes(name);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const asked = addressOf(request);
    if (!asked) return sendText(response, 400, 'That is not an address.');
    if (!this.isOwnName(asked.host)) return sendText(response, 403, 'Use the address that semap printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return sendText(response, 405, 'The site can only be read.');
    if (asked.path === BUILDS_PATH) return this.files.builds.add(response);
    if (asked.path === '/live/') return void response.writeHead(302, { Location: `/live${asked.search}` }).end();

    const path = FOLDER + (PAGES[asked.path] ?? asked.path);
    // The live page waits with no text, because OBS shows it to the viewers of a stream.
    if (this.files.isEmpty && path.endsWith('.html'))
      return send(response, 200, path, waitingPage(path.endsWith('live.html') ? '' : WAITING));
    await this.files.serve(response, path);
  }
}
