import type { ErrorObject } from 'ajv';
import { coerce, type Typed } from './coerce.js';
import { COLOR_NAMES } from './color-format.js';
import { isRecord, type Mistake, type Path } from './mistake.js';
import { isPair, readPair } from './sizes.js';
import { didYouMean, listOf } from './suggest.js';
import { type Schema, validatorFor } from './validator.js';

/** Keys that people expect at the top of the project file, with where each goes. */
const BELONGS_ELSEWHERE = new Map(
  ['size', 'width', 'height', 'resolution'].map((key) => [key, ' Write: crop: { mode: fit, size: [1920, 1080] }']),
);

const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'keys with values',
};
const COMPARISONS: Record<string, string> = { '>=': 'at least', '<=': 'at most', '>': 'more than', '<': 'less than' };

function describeValue(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'object') return TYPES[Array.isArray(value) ? 'array' : 'object'];
  if (typeof value !== 'string') return String(value);
  return `"${value.length > 100 ? `${value.slice(0, 100)}…` : value}"`;
}

function accepted(schema: Schema): unknown[] {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.flatMap(accepted);
  if ('const' in schema) return [schema.const];
  return (
    schema.enum?.filter((each) => each !== null) ?? [schema.type ?? []].flat().flatMap((type) => TYPES[type] ?? [])
  );
}

function advice(value: unknown, choices: unknown[], text = ''): string {
  if (text.startsWith('#')) return ` A # starts a comment, so put the value in quotes: '${text}'.`;
  if (typeof value === 'string' && /^-?\d+,\d+$/.test(value)) return ' Write numbers with a point, and without commas.';
  if (choices.some((each) => each === TYPES.number || each === TYPES.integer) && readPair(value))
    return ' Give one number, not a width and a height.';
  const words = choices.filter((each) => typeof each === 'string' && !Object.values(TYPES).includes(each));
  if (typeof value === 'string' && words.length) return didYouMean(value, words as string[]);
  if (choices.includes(TYPES.array) && !Array.isArray(value))
    return ' Put it in [brackets], or start each entry with "- ".';
  if (choices.includes(TYPES.string) && typeof value === 'object' && value)
    return ' If it is meant as text, put it in quotes.';
  return '';
}

function complaint({ keyword, params, data, parentSchema, message }: ErrorObject, text?: string): string {
  if (/^(type|minItems|maxItems)$/.test(keyword) && isPair(parentSchema as Schema))
    return 'must be two numbers. Write a width and a height like 1920x1080, or [1920, 1080].';
  switch (keyword) {
    case 'type':
    case 'enum':
    case 'const':
    case 'anyOf':
    case 'oneOf': {
      const choices = [...new Set(accepted(parentSchema as Schema))];
      if (!choices.length) break;
      return `must be ${listOf(choices)}, not ${describeValue(data)}.${advice(data, choices, text)}`;
    }
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      return `must be ${COMPARISONS[params.comparison]} ${params.limit}, not ${describeValue(data)}.`;
    case 'required':
      return `needs "${params.missingProperty}". ${parentSchema?.properties?.[params.missingProperty]?.description ?? ''}`.trim();
    case 'format':
      return `must be a colour, not ${describeValue(data)}.${didYouMean(String(data), COLOR_NAMES) || ` Use a name such as darkred, or digits such as '#8b0000'.`}`;
    case 'pattern':
      return `cannot be ${describeValue(data)}. ${parentSchema?.description ?? `It must match ${params.pattern}.`}`;
    case 'maxProperties':
      if (params.limit !== 1) break;
      return `must have one name, not ${listOf(Object.keys(data as object), 'and')}. Indent its options further than its name.`;
    case 'minItems':
    case 'maxItems':
      return `must have ${keyword === 'minItems' ? 'at least' : 'at most'} ${params.limit} ${params.limit === 1 ? 'entry' : 'entries'}.`;
    case 'minLength':
    case 'minProperties':
      if (params.limit === 1) return 'must not be empty.';
  }
  return `${message}${typeof data === 'object' ? '' : `, not ${describeValue(data)}`}.`;
}

/** Drops redundant errors. Of a failed `anyOf`, those of the choice with the right type stay, or else only its own. */
function withoutRedundant(errors: ErrorObject[]): ErrorObject[] {
  const dropped = new Set(errors.filter((error) => error.keyword === 'if'));
  for (const choice of errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf')) {
    const inner = errors.filter(
      (error) =>
        error.schemaPath.startsWith(`${choice.schemaPath}/`) &&
        `${error.instancePath}/`.startsWith(`${choice.instancePath}/`),
    );
    const misfits = inner.filter(
      (error) => error.instancePath === choice.instancePath && /^(type|enum|const)$/.test(error.keyword),
    );
    for (const error of misfits) dropped.add(error);
    if (misfits.length < inner.length) dropped.add(choice);
  }
  // Options that are not indented look like further plugins. One error about that is enough.
  const crowded = errors.filter(({ keyword }) => keyword === 'maxProperties').map((error) => `${error.instancePath}/`);
  return errors.filter((error) => !dropped.has(error) && !crowded.some((path) => error.instancePath.startsWith(path)));
}

export interface Checked {
  /** The value, converted to the types that the schema asks for. */
  value: unknown;
  /** That value with the schema's defaults filled in. */
  filled: unknown;
  mistakes: Mistake[];
}

/** Checks a value that lies at `base` in the project file. Messages call it `subject`. */
export async function checkSchema(
  schema: Schema,
  input: unknown,
  { subject, base = [], typed = () => undefined }: { subject: string; base?: Path; typed?: Typed },
): Promise<Checked> {
  const validate = await validatorFor(schema);
  const value = coerce(input, schema, base, typed);
  const filled = structuredClone(value);
  validate(filled);
  const mistakes = withoutRedundant(validate.errors ?? []).map((error): Mistake => {
    const steps = error.instancePath
      .split('/')
      .slice(1)
      .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
    const at = [...base, ...steps];
    const key = steps.findLast((step) => !/^\d+$/.test(step));
    const name =
      key === undefined
        ? subject
        : `${key === steps.at(-1) ? '' : 'An entry of '}"${key}"${base.length ? ` of ${subject}` : ''}`;
    const sentence = name[0].toUpperCase() + name.slice(1);
    if (error.keyword !== 'additionalProperties') return { at, message: `${sentence} ${complaint(error, typed(at))}` };
    const unknown: string = error.params.additionalProperty;
    const known = Object.keys(error.parentSchema?.properties ?? {}).filter((each) => each !== '$schema');
    const glued = isRecord(error.data) && error.data[unknown] === null && unknown.includes(':');
    const hint = glued
      ? ' Put a space after the colon.'
      : (at.length === 0 && BELONGS_ELSEWHERE.get(unknown)) ||
        didYouMean(unknown, known) ||
        ` It takes ${listOf(known, 'and') || 'none'}.`;
    return {
      at: [...at, unknown],
      onKey: true,
      message: `${sentence} has no ${base.length ? 'option' : 'key'} "${unknown}".${hint}`,
    };
  });
  return { value, filled, mistakes };
}
