import { expect, test } from 'vitest';
import { SemapError } from '../../../src/api/errors.js';
import { install, mods, planet, SAVE, sector } from './made-up.js';

const MANY = mods(...Array.from({ length: 130 }, (_, i) => 1000 + i));
const linesOf = async (generator, files = {}) => {
  const error = await install({ ...files, [`${SAVE}/SANDBOX_0_0_0_.sbs`]: sector(planet(generator)) }, MANY)
    .open()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SemapError);
  return error.message.split('\n');
};

test('with no Content and 130 mods, the cause and the remedy come first, in a few lines', async () => {
  const lines = await linesOf('EarthLike');
  expect(lines[1]).toMatch(/Content folder was not found.*--content/);
  expect(lines.length).toBeLessThan(10);
});

test('of many missing mods, the one that is named after the planet comes first', async () => {
  const lines = await linesOf('1042', { 'Content/Data/a.sbc': '' });
  expect(lines.slice(1, 4).join('\n')).toMatch(/Mods of the save are missing.*\n.*\n {2}Mod 1042/);
  expect(lines.length).toBeLessThan(20);
});

test.each(['Sequel', 'Sequel/savegame.vrb'])('%s is told to be a save of Space Engineers 2', async (save) => {
  await expect(install({ 'Sequel/savegame.vrb': 'x' }).load({ save })).rejects.toThrow(/save of Space Engineers 2/);
});
