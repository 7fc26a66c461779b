import { SemapError } from '../../api/errors.js';
import type { Shape } from '../../api/shapes.js';
import { PINS } from '../../geometry/pins.js';
import { SYMBOLS } from '../../geometry/symbols.js';

type Fields = Record<string, unknown>;
type Rule = [test: (value: unknown) => boolean, expected: string];

/** Pixels. The canvas counts in 32 bits, and cannot draw anything larger in its right place. */
const LARGEST_SIZE = 1e6;
const FARTHEST_POINT = 1e12;
/** Pixels. No crop makes room for a shape that is larger or lies farther out, so the picture's edge cuts it off. */
const LARGEST_FRAMING_SIZE = 4096;
const FARTHEST_FRAMING_POINT = 65_536;

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isCoordinate = (value: unknown): boolean => isNumber(value) && Math.abs(value) <= FARTHEST_POINT;
const isPin = (value: unknown): boolean => typeof value === 'string' && Object.hasOwn(PINS, value);

function isLocation(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 3 && value.every(isNumber);
  const { x, y, frame } = (value ?? {}) as Fields;
  return isCoordinate(x) && isCoordinate(y) && (frame === undefined || isPin(frame));
}

const listOf = (test: Rule[0]) => (value: unknown) => Array.isArray(value) && value.every(test);
const optional = ([test, expected]: Rule): Rule => [(value) => value === undefined || test(value), expected];

const LOCATION: Rule = [isLocation, '[x, y, z] or { x, y }'];
const POINTS: Rule = [listOf(isLocation), 'a list of [x, y, z] or of { x, y }'];
const SIZE: Rule = [
  (value) => isNumber(value) && value >= 0 && value <= LARGEST_SIZE,
  'a number of pixels, from 0 to a million',
];
const OFFSET: Rule = [
  (value) => isNumber(value) && Math.abs(value) <= LARGEST_SIZE,
  'a number of pixels, up to a million',
];
const NUMBER: Rule = [isNumber, 'a number'];
const STRING: Rule = [(value) => typeof value === 'string', 'a string'];

const COMMON: Record<string, Rule> = {
  stroke: optional(STRING),
  fill: optional(STRING),
  legend: optional(STRING),
  opacity: optional(NUMBER),
  rotation: optional(NUMBER),
  dash: optional([listOf(SIZE[0]), 'a list of lengths']),
};

const RULES: Record<Shape['type'], Record<string, Rule>> = {
  line: { points: POINTS, width: optional(SIZE) },
  polygon: { points: POINTS, width: optional(SIZE) },
  circle: { at: LOCATION, radius: SIZE, width: optional(SIZE) },
  symbol: {
    at: LOCATION,
    size: SIZE,
    width: optional(SIZE),
    towards: optional(LOCATION),
    symbol: [
      (value) => Object.hasOwn(SYMBOLS, String(value)) || listOf(isLocation)(value),
      `a list of { x, y }, or one of ${Object.keys(SYMBOLS).join(', ')}`,
    ],
  },
  image: { at: LOCATION, src: STRING, width: SIZE, height: SIZE },
  swatch: { at: optional(LOCATION), legend: STRING },
  label: {
    at: LOCATION,
    size: optional(SIZE),
    haloWidth: optional(OFFSET),
    gap: optional(OFFSET),
    text: [
      (value) => typeof value === 'string' || typeof (value as Fields)?.type === 'string',
      'a string or a text tree',
    ],
  },
  panel: { pin: [isPin, `one of ${Object.keys(PINS).join(', ')}`] },
};

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'missing');
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** Whether a crop that made room for this shape would be far larger than any map. */
function isOversized(shape: Shape): boolean {
  const { radius, size, width, height, gap, haloWidth, padding, push, at, points = [at] } = shape as unknown as Fields;
  const pushes = Object.values(push ?? {}).map((steps) => steps * 12);
  const sizes = [radius, size, width, height, gap, haloWidth, padding, pushes].flat();
  const isFar = (point: Fields | undefined): boolean =>
    Math.max(Math.abs(Number(point?.x)), Math.abs(Number(point?.y))) > FARTHEST_FRAMING_POINT;
  return (
    sizes.some((pixels) => Math.abs(Number(pixels)) > LARGEST_FRAMING_SIZE) ||
    (Array.isArray(points) && points.some(isFar))
  );
}

/** Validates shapes here, so that an error can name the plugin that drew them. Built-in plugins are `trusted`. */
export function checkShapes(result: unknown, trusted: boolean): readonly Shape[] {
  if (result === undefined || result === null) return [];
  if (trusted) return result as Shape[];
  if (!Array.isArray(result)) throw new SemapError(`it must return a list of shapes, not ${shown(result)}.`);
  result.forEach((shape: Fields | undefined, index) => {
    const type = shape?.type as Shape['type'];
    if (!shape || !Object.hasOwn(RULES, type)) {
      throw new SemapError(
        `shape ${index + 1} is ${shown(shape)}, but needs a type: ${Object.keys(RULES).join(', ')}.`,
      );
    }
    for (const rules of [COMMON, RULES[type]]) {
      for (const [key, [test, expected]] of Object.entries(rules)) {
        if (!test(shape[key]))
          throw new SemapError(
            `"${key}" of shape ${index + 1} (${type}) must be ${expected}, but is ${shown(shape[key])}.`,
          );
      }
    }
  });
  return result.map((shape: Shape) => (isOversized(shape) ? { ...shape, frames: false } : shape));
}
