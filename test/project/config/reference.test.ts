import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { configReference } from '../../../scripts/config-reference.mjs';
import { loadConfig } from '../../../src/apps/library/load-config.js';
import { temporaryFolder } from '../../support/folders.js';
import { repository } from '../../support/needs.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const schema = JSON.parse(read('semap.config.schema.json'));
const configOf = async (text) => ({
  ...(await loadConfig({ cwd: temporaryFolder({ 'semap.yaml': text }) })),
  root: '',
  file: '',
  out: '',
  cache: '',
});

test('the schema and docs/config.md are current: if not, run npm run docs', async () => {
  expect({ schema, page: read('docs/config.md') }).toEqual(await configReference());
});

test('every key and option has a description', () => {
  const undescribed = (node, path) =>
    Object.entries(node && typeof node === 'object' ? node : {}).flatMap(([key, value]) => {
      if (key === 'if') return [];
      const own = path.endsWith('/properties') && !value.description ? [`${path}/${key}`] : [];
      return [...own, ...undescribed(value, `${path}/${key}`)];
    });
  expect(undescribed(schema, '')).toEqual([]);
});

test("the schema's defaults are the ones that semap uses", async () => {
  const defaults = Object.entries(schema.properties).flatMap(([key, own]) =>
    'default' in own ? [[key, own.default]] : [],
  );
  expect(await configOf(JSON.stringify({ save: 'w', ...Object.fromEntries(defaults) }))).toEqual(
    await configOf('save: w'),
  );
});

test("an editor accepts the examples, and knows a built-in's options", async () => {
  const validate = new Ajv({ logger: false, strict: false }).compile(schema);
  for (const text of [read('examples/semap.yaml'), /```yaml\n(.*?)```/s.exec(read('docs/config.md'))[1]]) {
    expect(validate(parse(text)) || validate.errors).toBe(true);
    await configOf(text);
  }
  expect(validate({ save: 'w', layers: [{ './mine.js': { any: 1 } }], projection: { name: 'mine', any: 1 } })).toBe(
    true,
  );
  expect(validate({ save: 'w', layers: [{ contour: { intervall: 1 } }] })).toBe(false);
  expect(validate({ save: 'w', crop: { mode: 'end', textureSize: 1 } })).toBe(false);
});
