// Writes docs/config.md, and the parts of semap.config.schema.json that tell editors about the built-in plugins.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readSchemas } from './schemas.mjs';

const SCHEMA = new URL('../semap.config.schema.json', import.meta.url);
const PAGE = new URL('../docs/config.md', import.meta.url);

/** Everything before this line of the page is written by hand. */
const MARK = '<!-- The rest is written from the schemas by `npm run docs`. -->';

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** Offers the built-in names without refusing others, which a plugin may supply. */
const names = (plugins) => ({
  anyOf: [...Object.entries(plugins).map(([name, schema]) => ({ const: name, description: schema?.description })), {}],
});

const listed = (plugins) => ({
  ...names({ defaults: { description: 'The default list.' }, ...plugins }),
  properties: mapValues(plugins, (schema) => ({ ...schema, type: ['object', 'null'] })),
});

function inline(plugins, key, usual) {
  const options = (schema, name) => ({
    if: { type: 'object', properties: { [key]: { const: name } }, required: name === usual ? [] : [key] },
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    then: { ...schema, properties: { [key]: { description: schema?.description }, ...schema?.properties } },
  });
  return { ...names(plugins), allOf: Object.values(mapValues(plugins, options)) };
}

const code = (value) =>
  `\`${typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '').replace(/[,:]/g, '$& ')}\``;

const TYPES = {
  string: 'text',
  number: 'number',
  integer: 'whole number',
  boolean: '`true`, `false`',
  array: 'list',
  object: 'keys',
};

function takes(schema) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(takes).join(', ');
  if ('const' in schema) return code(schema.const);
  if (schema.enum) return schema.enum.map(code).join(', ');
  const bounds = { minimum: 'from', exclusiveMinimum: 'above', maximum: 'up to', exclusiveMaximum: 'below' };
  const range = Object.keys(bounds).flatMap((bound) => (bound in schema ? [` ${bounds[bound]} ${schema[bound]}`] : []));
  return [schema.type ?? []]
    .flat()
    .map((type) => TYPES[type] + (/number|integer/.test(type) ? range.join('') : ''))
    .join(', ');
}

function rows(schema, definitions, prefix = '') {
  return Object.entries(schema.properties ?? {}).flatMap(([key, own]) => {
    const shared = definitions?.[own.allOf?.[0].$ref?.split('/').at(-1)];
    const cells = [
      code(prefix + key),
      takes(shared ?? own),
      'default' in own ? code(own.default) : '',
      own.description ?? '',
    ];
    const row = `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
    return [
      row,
      ...rows(own, definitions, `${prefix}${key}.`),
      ...rows(own.items ?? own.anyOf?.find((choice) => choice.items)?.items ?? {}, definitions, `${prefix}${key}[].`),
    ];
  });
}

function table(heading, schema) {
  const body = rows(schema, schema.definitions);
  return body.length ? [[`| ${heading} | Takes | Default | Meaning |`, '|---|---|---|---|', ...body].join('\n')] : [];
}

const SECTIONS = { layer: 'Layers', projection: 'Projections', crop: 'Crops', output: 'Outputs', markup: 'Markups' };

/** The schema and the page as they ought to be. */
export async function configReference() {
  const { schemas, defaults } = await readSchemas();
  const schema = JSON.parse(readFileSync(SCHEMA, 'utf8'));
  for (const [key, value] of Object.entries(defaults)) schema.properties[key].default = value;
  schema.properties.palette.anyOf[0].enum = schemas.layer.shade.properties.palette.enum;
  Object.assign(schema.definitions, {
    builtInProjection: inline(schemas.projection, 'name', defaults.projection),
    builtInCrop: inline(schemas.crop, 'mode', defaults.crop),
    builtInLayer: listed(schemas.layer),
    builtInOutput: listed(schemas.output),
  });
  const sections = Object.entries(SECTIONS).flatMap(([role, title]) => [
    `## ${title}`,
    ...Object.entries(schemas[role]).flatMap(([name, own = {}]) =>
      [`### ${code(name)}`, own.description ?? [], table('Option', own)].flat(),
    ),
  ]);
  const [introduction] = readFileSync(PAGE, 'utf8').split(MARK);
  const page = `${introduction}${[MARK, '## Keys', ...table('Key', schema), ...sections].join('\n\n')}\n`;
  return { schema: JSON.parse(JSON.stringify(schema)), page };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { schema, page } = await configReference();
  writeFileSync(SCHEMA, `${JSON.stringify(schema, null, 2)}\n`);
  writeFileSync(PAGE, page);
}
