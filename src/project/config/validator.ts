import type { Options, ValidateFunction } from 'ajv';
import { hashJson } from '../../storage/cache/hash.js';
import { COLOR_FORMAT } from './color-format.js';
import { precompiled } from './precompiled.js';

/** The keywords of JSON Schema that semap reads itself. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema | Schema[];
  minItems?: number;
  maxItems?: number;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  description?: string;
}

/**
 * `verbose` gives each error its value and schema. `strict` is off because a plugin's schema may use unknown
 * keywords.
 */
export const AJV_OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  useDefaults: true,
  strict: false,
  strictNumbers: true,
  formats: { color: COLOR_FORMAT },
  logger: false,
};

const compiled = new Map<string, ValidateFunction>();

export async function validatorFor(schema: Schema): Promise<ValidateFunction> {
  const key = hashJson(schema);
  let validate = precompiled[key] ?? compiled.get(key);
  if (!validate) {
    const { Ajv } = await import('ajv');
    // ajv refuses a `$schema` of another draft, although options use only keywords that all drafts share.
    validate = new Ajv(AJV_OPTIONS).compile({ ...schema, $schema: undefined });
    compiled.set(key, validate);
  }
  return validate;
}
