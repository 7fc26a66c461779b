import { ConfigError } from '../../api/errors.js';
import type { Face } from '../../api/geometry.js';
import { chapterMistakes, tileMistakes } from '../config/check-meaning.js';
import type { Mistake } from '../config/mistake.js';
import { type PartRange, parsePartRange } from '../config/part-range.js';

const same = <T extends string>(...words: T[]) => Object.fromEntries(words.map((word) => [word, word]));

const FACES = same<Face>('up', 'down', 'left', 'right', 'front', 'back');
const TURNS = { 0: 0, 90: 90, 180: 180, 270: 270, cw: 90, ccw: 270 };
const POLES = { down: 'down', 'Y+': 'down', up: 'up', 'Y-': 'up' };

function choose<T>(flag: string, noun: string, typed: string, choices: Record<string, T>): T {
  const names = Object.keys(choices);
  const name = names.find((each) => each.toLowerCase() === typed.trim().toLowerCase());
  if (name === undefined)
    throw new ConfigError(`${flag}: unknown ${noun} "${typed}". Use one of: ${names.join(', ')}.`);
  return choices[name];
}

function reject(flag: string, mistakes: Iterable<Mistake>): void {
  const lines = [...mistakes].map(({ message }) => `${flag}: ${message}`);
  if (lines.length) throw new ConfigError(lines.join('\n'));
}

export function parseRotations(values: string[]): Partial<Record<Face, number>> {
  const entries = values.flatMap((value) => value.split(',').filter((entry) => entry.trim()));
  return Object.fromEntries(
    entries.map((entry) => {
      const [face, turn] = entry.split(/:(.*)/s);
      if (turn === undefined) throw new ConfigError(`--rotate: "${entry}" must be FACE:DIR, such as up:cw.`);
      return [choose('--rotate', 'face', face, FACES), choose('--rotate', 'direction', turn, TURNS)];
    }),
  );
}

export function parseTiles(value: string): (Face | 'none')[][] {
  const cell = (typed: string) =>
    choose<Face | 'none'>('--tile', 'face', typed.trim() || 'none', { ...FACES, none: 'none' });
  const tiles = value.split(',').map((row) => row.split(':').map(cell));
  reject('--tile', tileMistakes(tiles));
  return tiles;
}

export const parseNorth = (value: string): string => choose('--north', 'direction', value, POLES);

/** Gives each chapter's range once, in standard spelling. A single part is left out, since it has a sheet already. */
export function parseChapters(values: string[]): string[] {
  for (const value of values)
    if (typeof parsePartRange(value) === 'string') reject('--chapter', chapterMistakes([value]));
  return [...new Set(values.map((value) => (parsePartRange(value) as PartRange).name))].filter((name) =>
    name.includes('-'),
  );
}

export function parseNumber(flag: string, value: string, least: number, most = Infinity): number {
  const number = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(value) ? Number(value) : NaN;
  if (Number.isFinite(number) && number >= least && number <= most) return number;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new ConfigError(
    `${flag} must be a number ${range}${value.includes(',') ? ', with a point and no comma' : ''}, not "${value}".`,
  );
}

export function parsePixels(flag: string, value: string): number {
  if (/^\s*0*[1-9]\d*\s*$/.test(value)) return Number(value);
  throw new ConfigError(`${flag} must be a whole number of pixels, not "${value}".`);
}
