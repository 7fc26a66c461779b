import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { hostname } from 'node:os';
import { join, sep } from 'node:path';
import type { BuildResult } from '../../api/build.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import { hashBytes } from '../../storage/cache/hash.js';
import { errorCode } from '../../storage/files/file-error.js';
import { mediaType } from '../../storage/files/media-type.js';
import { allFiles } from '../bundlers/virtual-module.js';
import { BUILDS_PATH, BuildEvents, waitingPage, withBuilds } from './builds.js';

const FOLDER = 'site';
const PAGES: Record<string, string> = { '/': '/index.html', '/live': '/live.html' };
const WAITING = 'The map is being built. If this page stays, the window that runs semap says what is wrong.';

function parse({ url, headers }: IncomingMessage): { host: string; path: string; search: string } | undefined {
  try {
    const { hostname: host, pathname, search } = new URL(`http://${headers.host}${url}`);
    return { host: host.replace(/^\[|\]$/g, ''), path: decodeURIComponent(pathname), search };
  } catch {
    return undefined;
  }
}

function send(response: ServerResponse, status: number, name: string, body: string | Uint8Array): void {
  const headers = { 'Content-Type': mediaType(name), 'Cache-Control': 'no-cache', 'X-Content-Type-Options': 'nosniff' };
  response.writeHead(status, headers).end(body);
}

/** Serves the files that the last build wrote for the site, and no others: the pictures beside it show places. */
export class SiteServer {
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(() => send(response, 404, 'x.txt', 'Not found.'));
  });
  private readonly builds = new BuildEvents();
  private built?: { out: string; files: Set<string> };

  constructor(private readonly host: string) {}

  /** Gives the port. */
  listen(port: number): Promise<number> {
    const { server, host } = this;
    return new Promise((resolve, reject) => {
      server.once('error', (error) => {
        const code = errorCode(error);
        if (code === 'EADDRINUSE' || code === 'EACCES') {
          const why = code === 'EACCES' ? 'is reserved' : 'is in use, perhaps by another semap';
          reject(new SemapError(`Port ${port} ${why}. Choose another with --port.`));
        } else
          reject(new ConfigError(`Cannot serve on ${host}: --host must be an address of this computer (${code}).`));
      });
      server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
    });
  }

  publish(result: BuildResult): void {
    this.built = { out: result.out, files: new Set(allFiles(result)) };
    this.builds.announce();
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Any web page can point a name of its own at this computer, and could then read the map. */
  private isOwnName(name: string): boolean {
    const own = ['localhost', this.host, hostname(), `${hostname()}.local`].map((one) => one.toLowerCase());
    return isIP(name) !== 0 || own.includes(name);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refuse = (status: number, text: string): void => send(response, status, 'x.txt', text);
    const asked = parse(request);
    if (!asked) return refuse(400, 'That is not an address.');
    if (!this.isOwnName(asked.host)) return refuse(403, 'Use the address that semap printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'The site can only be read.');
    if (asked.path === BUILDS_PATH) return this.builds.add(response);
    if (asked.path === '/live/') return void response.writeHead(302, { Location: `/live${asked.search}` }).end();

    const path = FOLDER + (PAGES[asked.path] ?? asked.path);
    const isPage = path.endsWith('.html');
    if (!this.built && isPage) return send(response, 200, path, waitingPage(path.endsWith('live.html') ? '' : WAITING));
    if (!this.built?.files.has(path)) return refuse(404, 'Not found.');
    const [folder, file] = await Promise.all([realpath(this.built.out), realpath(join(this.built.out, path))]);
    if (!file.startsWith(join(folder, sep))) return refuse(404, 'Not found.');
    const bytes = await readFile(file);
    const tag = `"${hashBytes(bytes)}"`;
    response.setHeader('ETag', tag);
    if (request.headers['if-none-match'] === tag) return send(response, 304, path, '');
    send(response, 200, path, isPage ? withBuilds(bytes.toString()) : bytes);
  }
}
