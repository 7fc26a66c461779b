import { PALETTES } from '../../../plugins/shade/palettes.js';
import type { Json } from '../../api/geometry.js';
import type { BuiltIns } from '../../project/config/built-ins.js';
import { projectSchema } from '../../project/config/project-schema.js';
import { loadBuiltIns } from '../library/built-ins.js';
import type { Catalog, OptionChoice, PluginChoice } from './protocol.js';

/** As much of JSON Schema as the built-in plugins use. */
interface Schema {
  type?: string | string[];
  description?: string;
  default?: Json;
  enum?: (string | number)[];
  const?: string | number;
  minimum?: number;
  maximum?: number;
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
}

/** The only options of free text that the app sets. They name things in the save; any other text could name a file. */
const NAME_LISTS = ['places.include', 'places.exclude', 'places.owners'];

const alternatives = (schema: Schema): Schema[] => [schema, ...(schema.anyOf ?? []), ...(schema.oneOf ?? [])];

const choicesOf = (schema: Schema): (string | number)[] =>
  alternatives(schema).flatMap((one) => one.enum ?? one.const ?? []);

function optionOf(plugin: string, name: string, schema: Schema): OptionChoice[] {
  const taking = (...types: string[]) =>
    alternatives(schema).find((one) => !one.enum && [one.type].flat().some((type) => types.includes(type ?? '')));
  const number = taking('number', 'integer');
  const option = { name, description: schema.description ?? '', choices: choicesOf(schema), default: schema.default };
  if (NAME_LISTS.includes(`${plugin}.${name}`)) return [{ ...option, type: 'names' }];
  if (taking('boolean')) return [{ ...option, type: 'boolean' }];
  if (number) return [{ ...option, type: 'number', minimum: number.minimum, maximum: number.maximum }];
  return option.choices.length ? [{ ...option, type: 'choice' }] : [];
}

function pluginsOf(builtIns: BuiltIns, role: 'layer' | 'output'): Promise<PluginChoice[]> {
  return Promise.all(
    builtIns.names(role).map(async (name) => {
      const { description = '', properties = {} } = ((await builtIns.import(role, name)).schema ?? {}) as Schema;
      const options = Object.entries(properties).flatMap(([option, schema]) => optionOf(name, option, schema));
      return { name, description, options };
    }),
  );
}

/** The colours of a palette's button. `auto` has one from each of several planets. */
function swatchOf(name: string): Catalog['palettes'][number] {
  const palettes: Record<string, { land: string[] } | undefined> = PALETTES;
  const { earth, desert, mars, ice } = PALETTES;
  return { name, colors: palettes[name]?.land ?? [earth, desert, mars, ice].map(({ land }) => land[0]) };
}

/** The built-in layers and outputs, from their schemas. The page draws controls for these, and may set nothing else. */
export async function loadCatalog(): Promise<Catalog> {
  const builtIns = await loadBuiltIns();
  const [layers, outputs] = await Promise.all([pluginsOf(builtIns, 'layer'), pluginsOf(builtIns, 'output')]);
  const { palette } = (projectSchema as Required<Schema>).properties;
  return { layers, outputs, palettes: choicesOf(palette).map((name) => swatchOf(String(name))) };
}
