import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ConfigError } from '../../api/errors.js';
import { hashBytes } from '../../storage/cache/hash.js';
import { mediaType } from '../../storage/files/media-type.js';

/** The number that was typed after `--port`. */
export function parsePort(typed: string): number {
  if (/^\d+$/.test(typed) && Number(typed) <= 65535) return Number(typed);
  throw new ConfigError(`--port must be a number from 0 to 65535, not "${typed}".`);
}

/** Starts the server and gives its port, which the system chooses when `port` is 0. */
export function listen(server: Server, port: number, host: string): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

export function stop(server: Server): void {
  server.close();
  server.closeAllConnections();
}

/** The host name, decoded path and query of a request, or nothing if they do not make an address. */
export function addressOf(request: IncomingMessage): { host: string; path: string; search: string } | undefined {
  try {
    const { hostname, pathname, search } = new URL(`http://${request.headers.host}${request.url}`);
    return { host: hostname.replace(/^\[|\]$/g, ''), path: decodeURIComponent(pathname), search };
  } catch {
    return undefined;
  }
}

/** The extension of `name` decides the media type. */
export function send(response: ServerResponse, status: number, name: string, body: string | Uint8Array): void {
  const headers = { 'Content-Type': mediaType(name), 'Cache-Control': 'no-cache', 'X-Content-Type-Options': 'nosniff' };
  response.writeHead(status, headers).end(body);
}

export const sendText = (response: ServerResponse, status: number, text: string): void =>
  send(response, status, 'message.txt', text);

/** Sends a file's content, or only a short reply if the browser already has the same content. */
export function sendFile(response: ServerResponse, name: string, body: string | Uint8Array): void {
  const tag = `"${hashBytes(typeof body === 'string' ? Buffer.from(body) : body)}"`;
  response.setHeader('ETag', tag);
  if (response.req.headers['if-none-match'] === tag) send(response, 304, name, '');
  else send(response, 200, name, body);
}
