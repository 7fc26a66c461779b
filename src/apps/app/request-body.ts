import type { IncomingMessage } from 'node:http';
import { ConfigError } from '../../api/errors.js';
import { isRecord } from '../../project/config/mistake.js';

export type Body = Record<string, unknown>;

const MAX_BYTES = 1 << 20;

export const notAllowed = (what: string): ConfigError => new ConfigError(`The app cannot do that: ${what}.`);

/** The JSON object that came with a request. An empty body counts as an empty object. */
export async function readBody(request: IncomingMessage): Promise<Body> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length <= MAX_BYTES) chunks.push(chunk);
  }
  if (length > MAX_BYTES) throw notAllowed('the request is over 1 MB');
  try {
    const body: unknown = length ? JSON.parse(Buffer.concat(chunks).toString()) : {};
    if (isRecord(body)) return body;
  } catch {}
  throw notAllowed('the request is not a JSON object');
}

/** A text from a request, on one line and trimmed. */
export function textOf(value: unknown, name: string): string {
  if (typeof value !== 'string') throw notAllowed(`${name} must be text`);
  return value.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

export function numberOf(value: unknown, name: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw notAllowed(`${name} must be a number`);
  return value;
}
