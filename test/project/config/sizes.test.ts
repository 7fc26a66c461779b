import { expect, test } from 'vitest';
import { resolvePlugins } from '../../../src/project/loader/resolve.js';
import { readConfig } from '../../../src/project/read-config.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { builtIns } from '../../support/built-ins.js';
import { temporaryFolder } from '../../support/folders.js';

function read(text) {
  const root = temporaryFolder({ 'semap.yaml': `save: w\n${text}` });
  return readConfig({ cwd: root }, createContext({ root }), builtIns);
}

async function cropOptions(text) {
  const config = await read(`crop:\n  ${text.replaceAll('; ', '\n  ')}`);
  return (await resolvePlugins(config, builtIns, createContext({ root: config.root })))(config.crop, 'crop').options;
}

test.each([
  '1920x1080',
  '1920 X 1080',
  '1920×1080',
  '"1920 × 1080 px"',
  '1920*1080',
  '1920 by 1080',
  '1920, 1080',
  '1920 1080',
  '[1920x1080]',
  '[1920px, 1080px]',
  '{ width: 1920, height: 1080 }',
  '1080p',
])('size: %s is a width and a height', async (size) => {
  expect((await cropOptions(`mode: fit; size: ${size}`)).size).toEqual([1920, 1080]);
});

test.each(['512x512', '512 px'])('size: %s is the side of a square', async (size) => {
  expect((await cropOptions(`mode: end; size: ${size}`)).size).toBe(512);
});

test.each([
  ['mode: fit; size: 1920', /like 1920x1080/],
  ['mode: fit; size: [1920]', /like 1920x1080/],
  ['mode: fit; size: 0x1080', /like 1920x1080/],
  ['mode: fit; size: 999999x1080', /at most/],
  ['mode: end; size: 512x256', /Give one number/],
])('%s gets advice that works', async (text, message) => {
  await expect(cropOptions(text)).rejects.toThrow(message);
});

test.each([
  ['brackets', `vars: { a: ${'['.repeat(20_000)}${']'.repeat(20_000)} }`],
  ['braces', `vars: ${'{a: '.repeat(20_000)}`],
  ['dashes', `layers:\n${'- '.repeat(20_000)}x`],
  ['indents', Array.from({ length: 1000 }, (_, i) => `${' '.repeat(i)}a:`).join('\n')],
])('deeply nested %s get a short message with the limit', async (_, text) => {
  const { message } = await read(text).catch((error) => error);
  expect(message).toMatch(/semap\.yaml:\d+:\d+: .*100 levels/);
  expect(message.length).toBeLessThan(600);
});

test('very many or very long mistakes are cut short, and a very large file is refused', async () => {
  const keys = Array.from({ length: 500 }, (_, i) => `key${i}: 1`).join('\n');
  const { message } = await read(`scale: ${'x'.repeat(100_000)}\n${keys}`).catch((error) => error);
  expect([message.length < 20_000, message.split('\n').at(-1)]).toEqual([true, 'There are 476 more mistakes.']);
  await expect(read('#'.repeat(1_000_000))).rejects.toThrow(/limit is 1 MB/);
});
