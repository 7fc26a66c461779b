import { isRecord, type Path } from './mistake.js';
import { isPair, readPair, readPixels } from './sizes.js';
import type { Schema } from './validator.js';

/** The text of a value as it stands in the file. */
export type Typed = (path: Path) => string | undefined;

/** A schema, and every schema that it refers to or offers as a choice. */
function branches(schema: Schema, root: Schema, seen = new Set<Schema>()): Schema[] {
  if (!isRecord(schema as unknown) || seen.has(schema)) return [];
  seen.add(schema);
  const target = schema.$ref
    ?.split('/')
    .slice(1)
    .reduce<unknown>((node, key) => (isRecord(node) ? node[key] : undefined), root);
  const inner = [target as Schema, ...(schema.allOf ?? []), ...(schema.anyOf ?? []), ...(schema.oneOf ?? [])];
  return [schema, ...inner.flatMap((branch) => branches(branch, root, seen))];
}

function coerceScalar(value: unknown, schemas: Schema[], text: string): unknown {
  const types = schemas.flatMap((schema) => schema.type ?? []);
  const choices = schemas.flatMap((schema) => schema.enum ?? ('const' in schema ? [schema.const] : []));
  if (choices.includes(value)) return value;
  const choice = choices.find((each) => String(each).toLowerCase() === text.trim().toLowerCase());
  if (choice !== undefined) return choice;
  if (types.includes(typeof value) || (types.includes('integer') && Number.isInteger(value))) return value;
  if (types.includes('boolean') && /^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  const isNumber = types.includes('number') || types.includes('integer');
  if (isNumber && /^\s*[-+]?\d+(\.\d+)?\s*$/.test(text)) return Number(text);
  if (types.includes('string')) return text;
  return (isNumber ? readPixels(text) : undefined) ?? value;
}

/**
 * A copy of `value` in the types that the schema asks for, wherever the meaning is plain: `title: 2024`, `strict: yes`,
 * `scale: "2"`, `format: PNG`, `size: 1920x1080`. A key with nothing after it counts as left out.
 */
export function coerce(value: unknown, root: Schema, base: Path, typed: Typed): unknown {
  const walk = (value: unknown, candidates: unknown[], path: Path): unknown => {
    const schemas = candidates.flatMap((schema) => branches(schema as Schema, root));
    const pair = schemas.some(isPair) && readPair(value);
    if (pair) return pair;
    if (Array.isArray(value)) {
      const at = (index: number) => schemas.map(({ items }) => (Array.isArray(items) ? items[index] : items));
      return value.map((item, index) => walk(item, at(index), [...path, index]));
    }
    if (!isRecord(value)) return value === null ? value : coerceScalar(value, schemas, typed(path) ?? String(value));
    const entries = Object.entries(value).flatMap(([key, item]) => {
      const named = schemas.flatMap(({ properties = {} }) => (Object.hasOwn(properties, key) ? [properties[key]] : []));
      if (item === null && named.length && !typed([...path, key])) return [];
      return [
        [key, walk(item, named.length ? named : schemas.map((each) => each.additionalProperties), [...path, key])],
      ];
    });
    return Object.fromEntries(entries);
  };
  return walk(value, [root], base);
}
