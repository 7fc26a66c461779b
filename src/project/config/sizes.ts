import { isRecord } from './mistake.js';
import type { Schema } from './validator.js';

const NAMED: Record<string, [number, number]> = {
  '720p': [1280, 720],
  '1080p': [1920, 1080],
  '1440p': [2560, 1440],
  '2160p': [3840, 2160],
  '4k': [3840, 2160],
};

const WIDTH_AND_HEIGHT = /^(\d{1,9}) ?(?:px)?(?:\s*(?:[x×х✕*,;]|by)\s*|\s+)(\d{1,9})(?: ?(?:px|pixels))?$/i;

/** Whether a schema asks for two numbers, as a size does. */
export function isPair({ minItems, maxItems, items }: Schema): boolean {
  return minItems === 2 && maxItems === 2 && [items].flat().every((item) => /^(number|integer)$/.test(`${item?.type}`));
}

/** Reads `1920x1080`, `1920 × 1080 px`, `[1920x1080]`, `{ width: 1920, height: 1080 }` and `1080p`. */
export function readPair(value: unknown): [number, number] | undefined {
  if (Array.isArray(value)) return value.length === 1 && typeof value[0] === 'string' ? readPair(value[0]) : undefined;
  if (isRecord(value)) return Object.keys(value).length === 2 ? readPair(`${value.width}x${value.height}`) : undefined;
  const text = String(value).trim().toLowerCase();
  const match = WIDTH_AND_HEIGHT.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : Object.hasOwn(NAMED, text) ? [...NAMED[text]] : undefined;
}

/** Reads `512px`, and `512x512` for the side of a square. */
export function readPixels(text: string): number | undefined {
  const [, width, height = width] = /^(\d+(?:\.\d+)?)(?: ?px$| ?[x×] ?(\d+)(?: ?px)?$)/i.exec(text.trim()) ?? [];
  return width !== undefined && width === height ? Number(width) : undefined;
}
