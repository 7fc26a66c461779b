import type { Context, PlanetContext } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import type { Json } from '../../api/geometry.js';
import type { Part, Sheet } from '../../api/world.js';
import { stripControlCodes } from '../../storage/files/control-codes.js';
import { formatLength } from './length.js';

export interface TemplateScope {
  /** The part that `{part.…}` stands for. Default: the sheet's first. */
  part?: string;
  /** More names that templates may use. They take precedence over the built-in ones. */
  values?: { readonly [name: string]: Json | undefined };
  /** Where the user typed the text, for warnings. */
  origin?: string;
}

const STEP = String.raw`[\p{L}\p{N}_$]+(?:-[\p{L}\p{N}_]+)*`;
const NAME = String.raw`(?!\d)${STEP}(?:(?:\.|->)${STEP})*`;
const TEMPLATE = new RegExp(String.raw`\{(\{${NAME}(?::\w+)?\})\}|\{ *(${NAME})(?::(\w+))? *\}`, 'gu');

const LENGTHS = /^(stats\.\w+|marker\.(elevation|aboveGround))$/;

const partValues = ({ name, title, video }: Part) => ({ name, title: title ?? '', video: video ?? '' });

/** Reads a property as plain data, so that no getter runs and nothing inherited is found. */
function own(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** The value of a template's first name. Only what is named is read, so that a sheet depends on no more than it shows. */
function rootValue(name: string, sheet: Sheet, context: Context, scope: TemplateScope): unknown {
  const given = own(scope.values, name);
  if (given !== undefined) return given;
  const part = () => sheet.parts.find((each) => each.name === scope.part) ?? sheet.parts[0];
  switch (name) {
    case 'part':
      return partValues(part() ?? { name: '' });
    case 'chapter':
      return { name: sheet.chapter.name, title: sheet.chapter.title ?? '', parts: sheet.chapter.parts.map(partValues) };
    case 'sheet':
      return { name: sheet.name, title: sheet.title ?? '' };
    case 'project':
      return { title: context.config.title ?? '' };
    case 'planet':
      // A project's own `planet` under `vars` comes first.
      return (
        own(context.config.vars, name) ?? {
          name: sheet.planet ?? (context as Partial<PlanetContext>).planet?.generator ?? '',
        }
      );
    case 'stats':
      return sheet.stats;
    case 'vars':
      return context.config.vars;
    default:
      return own(context.config.vars, name);
  }
}

function show(path: string, value: unknown, form: string | undefined): string | undefined {
  if (form !== undefined && form !== 'short' && form !== 'long') return undefined;
  if (typeof value === 'number' && (form || LENGTHS.test(path))) return formatLength(value, form);
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/**
 * Replaces each `{name}` in a text by its value. An unknown name stays as typed, with a warning; under `strict: true`
 * it is an error.
 */
export function fillTemplate(text: string, sheet: Sheet, context: Context, scope: TemplateScope = {}): string {
  if (!text.includes('{')) return stripControlCodes(text);
  const filled = text.replace(
    TEMPLATE,
    (typed, escaped: string | undefined, path: string, form: string | undefined) => {
      if (escaped) return escaped;
      const [root, ...steps] = path.split(/\.|->/);
      const shown = show(path, steps.reduce(own, rootValue(root, sheet, context, scope)), form);
      if (shown !== undefined) return shown;
      const problem = `${scope.origin ? `${scope.origin}: ` : ''}${typed} is not a value that semap knows`;
      const advice = 'Check its spelling, or add it under vars: in the project file.';
      if (context.config.strict) throw new SemapError(`${problem}. ${advice}`);
      context.warn(`${problem}, so it is shown as typed. ${advice}`);
      return typed;
    },
  );
  return stripControlCodes(filled);
}
