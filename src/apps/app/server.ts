import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { ConfigError, SemapError } from '../../api/errors.js';
import { errorCode } from '../../storage/files/file-error.js';
import { addressOf, listen, send, sendText, stop } from '../serve/http.js';
import { explainError } from './problems.js';
import { type Body, readBody } from './request-body.js';

const HOST = '127.0.0.1';

/** The page may load only what this server sends. The site needs its inline styles, data addresses and workers. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data: blob:; font-src 'self' data:; style-src 'self' 'unsafe-inline'; " +
    "worker-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  // The address holds the token, so no other website may learn it from a link.
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export interface Routes {
  /** Answers to `GET api/NAME`, sent as JSON. */
  queries: Record<string, () => unknown>;
  /** What `POST api/NAME` does. */
  actions: Record<string, (body: Body) => unknown>;
  /** Answers every other `GET`. `path` is what follows the token. */
  files(path: string, response: ServerResponse): Promise<void> | void;
}

const sameText = (a: string, b: string): boolean =>
  Buffer.byteLength(a) === Buffer.byteLength(b) && timingSafeEqual(Buffer.from(a), Buffer.from(b));

async function sendResult(response: ServerResponse, work: () => unknown): Promise<void> {
  try {
    send(response, 200, 'result.json', JSON.stringify((await work()) ?? {}));
  } catch (error) {
    const status = error instanceof ConfigError ? 400 : error instanceof SemapError ? 409 : 500;
    send(response, status, 'result.json', JSON.stringify({ error: explainError(error) }));
  }
}

/** The app's HTTP server. It answers only this computer's browser, and only at addresses that start with the token. */
export class AppServer {
  /** The path that every address starts with. */
  readonly base = `/${randomBytes(18).toString('hex')}/`;
  /** Idle connections stay open. After a busy spell of drawing, a timeout would cut off a request that had been waiting. */
  private readonly server = createServer({ keepAliveTimeout: 0 });
  private port = 0;

  /** Takes any free port if the wanted one is busy. Gives the page's address. */
  async start(wanted: number, routes: Routes): Promise<string> {
    this.server.on('request', (request, response) => {
      this.answer(request, response, routes).catch(() =>
        response.headersSent ? response.destroy() : sendText(response, 404, 'Not found.'),
      );
    });
    this.port = await listen(this.server, wanted, HOST).catch((error) => {
      if (!['EADDRINUSE', 'EACCES'].includes(errorCode(error))) throw error;
      return listen(this.server, 0, HOST);
    });
    return `http://${HOST}:${this.port}${this.base}`;
  }

  close(): void {
    stop(this.server);
  }

  private isFromOwnPage({ headers: { host, origin } }: IncomingMessage): boolean {
    const isOwnHost = [HOST, 'localhost'].some((name) => host === new URL(`http://${name}:${this.port}`).host);
    return isOwnHost && (origin === undefined || origin === `http://${host}`);
  }

  private async answer(request: IncomingMessage, response: ServerResponse, routes: Routes): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const asked = addressOf(request)?.path ?? '';
    if (!this.isFromOwnPage(request) || !sameText(asked.slice(0, this.base.length), this.base))
      return sendText(response, 403, 'This address is not the one that semap opened. Start semap again to get there.');

    const path = asked.slice(this.base.length);
    const name = path.startsWith('api/') ? path.slice('api/'.length) : '';
    if (request.method === 'POST' && Object.hasOwn(routes.actions, name))
      return sendResult(response, async () => routes.actions[name](await readBody(request)));
    if (request.method !== 'GET') return sendText(response, 405, 'That address does not take this kind of request.');
    if (Object.hasOwn(routes.queries, name)) return sendResult(response, routes.queries[name]);
    await routes.files(path, response);
  }
}
