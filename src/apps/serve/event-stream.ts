import type { ServerResponse } from 'node:http';

/** Sends messages to open pages, as server-sent events. A page that connects gets the latest message at once. */
export class EventStream {
  private readonly listeners = new Set<ServerResponse>();
  private latest = '';

  add(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
    response.write(`retry: 1000\n${this.latest}\n`);
    this.listeners.add(response);
    response.on('close', () => this.listeners.delete(response));
  }

  send(message: unknown): void {
    this.latest = `data: ${JSON.stringify(message)}\n`;
    for (const listener of this.listeners) listener.write(`${this.latest}\n`);
  }
}
