import type { ServerResponse } from 'node:http';

export const BUILDS_PATH = '/.semap/builds';

/** Tells open pages of each build, as server-sent events. */
export class BuildEvents {
  private readonly listeners = new Set<ServerResponse>();
  private count = 0;

  /** A page that joins late, or again, may have missed a build, so it hears of the last one at once. */
  add(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
    response.write(`retry: 1000\n${this.count ? `data: ${this.count}\n` : ''}\n`);
    this.listeners.add(response);
    response.on('close', () => this.listeners.delete(response));
  }

  announce(): void {
    this.count++;
    for (const listener of this.listeners) listener.write(`data: ${this.count}\n\n`);
  }
}

/** Lets a page of the site know where to listen. The files themselves stay fit to publish. */
export const withBuilds = (html: string): string =>
  html.replace('<head>', `<head><meta name="semap-builds" content="${BUILDS_PATH}">`);

/** What stands in for a page until the first build. A stream shows none of it. */
export const waitingPage = (text: string): string =>
  `<!doctype html><meta charset="utf-8"><title>semap</title><link rel="icon" href="data:,">
<body style="margin:3em;font:18px system-ui">${text}
<script>new EventSource('${BUILDS_PATH}').onmessage = () => location.reload()</script>`;
