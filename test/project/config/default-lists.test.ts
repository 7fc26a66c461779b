import { expect, test } from 'vitest';
import { readConfig } from '../../../src/project/read-config.js';
import { builtIns } from '../../support/built-ins.js';
import { temporaryFolder } from '../../support/folders.js';

const cwd = temporaryFolder({ 'semap.yaml': '', 'ring.js': '' });
const read = (text) => readConfig({ cwd }, { readText: () => `save: w\n${text}`, env: () => undefined }, builtIns);
const names = (uses) => uses.map(({ name }) => name);
const { layers: LAYERS, outputs: OUTPUTS } = builtIns.defaults;

test('defaults alone is the same as leaving the key out', async () => {
  expect(await read('layers: [defaults]\noutputs:\n  - defaults:')).toEqual(await read(''));
});

test('defaults stands for the default list at its spot', async () => {
  const { layers, outputs } = await read('layers: [ores, defaults, ./ring.js]\noutputs: [defaults, site]');
  expect(names(layers)).toEqual(['ores', ...LAYERS, './ring.js']);
  expect(names(outputs)).toEqual([...OUTPUTS, 'site']);
});

test.each(['[defaults, { contour: { interval: 50 } }]', '[{ contour: { interval: 50 } }, defaults]'])(
  'in %s the built-in takes the place of its default entry',
  async (list) => {
    const { layers } = await read(`layers: ${list}`);
    expect(names(layers)).toEqual(LAYERS);
    expect(layers[LAYERS.indexOf('contour')].options).toEqual({ interval: 50 });
  },
);

test('a second use of a built-in stays where it is written', async () => {
  const { layers } = await read('layers: [defaults, { contour: { interval: 50 } }, { contour: { interval: 7 } }]');
  expect(names(layers)).toEqual([...LAYERS, 'contour']);
  expect(layers.at(-1).options).toEqual({ interval: 7 });
});

test('a chapter may use defaults', async () => {
  const { chapters } = await read('chapters: [{ parts: P01-03, layers: [defaults, ores], outputs: [svg, defaults] }]');
  expect(names(chapters[0].layers)).toEqual([...LAYERS, 'ores']);
  expect(names(chapters[0].outputs)).toEqual(['svg', ...OUTPUTS]);
});

test.each([
  ['layers: [defaults, ores, defaults]', /:2:26: "defaults" is in this list twice/],
  ['layers: [{ defaults: { interval: 5 } }]', /:2:12: "defaults" takes no options/],
  ['chapters: [{ parts: P01, outputs: [defaults, defaults] }]', /twice/],
  ['layers: [default, ores]', /Did you mean "defaults"/],
  ['layers: [defaults, { contour: { interval: fine } }]', /:2:43: .*interval/],
])('%s is a mistake with its place', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
