import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { writePlanet } from '../../../src/apps/example/write-planet.js';
import { writeSave } from '../../../src/apps/example/write-save.js';
import { temporaryFolder, writeTree } from '../../support/folders.js';
import { repository } from '../../support/needs.js';
import { GLOBE, hills } from '../../support/world.js';

const PROTON = 'compatdata/244850/pfx/drive_c/users/steamuser/AppData/Roaming/SpaceEngineers';

/** A home folder with Steam, the game in a second library, and these worlds, the oldest first. */
function computer(worlds = ['1/Older', '1/Yes', '1/Star System #2']) {
  const home = temporaryFolder();
  const games = join(home, 'Games/steamapps');
  const saves = join(games, PROTON, 'Saves');
  const list = `"libraryfolders" { "0" { "path" ${JSON.stringify(join(home, 'Games'))} } }`;
  writeTree(home, { '.local/share/Steam/steamapps/libraryfolders.vdf': list });
  writePlanet(join(games, 'common/SpaceEngineers/Content'), GLOBE, { size: 32, height: hills });
  for (const [index, world] of worlds.entries()) {
    const points = [{ name: 'Camp', position: [200000, -50000, 761000] }];
    writeSave(join(saves, world), { name: world.split('/')[1], planets: [GLOBE], points });
    utimesSync(join(saves, world, 'Sandbox.sbc'), 1e9 + index, 1e9 + index);
  }
  const folder = join(home, 'Documents/My/Series/Maps');
  mkdirSync(folder, { recursive: true });
  const semap = (args, cwd = folder) =>
    spawnSync(process.execPath, [join(repository, 'dist/cli.js'), ...args], {
      cwd,
      env: { HOME: home },
      encoding: 'utf8',
    });
  return { home, saves, folder, semap, written: () => readFileSync(join(folder, 'semap.yaml'), 'utf8') };
}

describe.skipIf(process.platform === 'win32')('semap init', () => {
  test('and then semap build give a map, and the project file holds no path of this computer', () => {
    const { home, folder, semap, written } = computer();
    expect(semap(['init', 'star system #2']).status).toBe(0);
    expect(parse(written())).toMatchObject({ title: 'Star System #2', save: 'Star System #2' });
    expect(written()).not.toContain(home);
    expect(existsSync(join(folder, /^# yaml-language-server: \$schema=(.*)/.exec(written())[1]))).toBe(true);
    const { status, stderr } = semap(['build']);
    expect(status, stderr).toBe(0);
    expect(readdirSync(join(folder, 'maps'))).toContain('tilemap.png');
  });

  test('with no terminal lists the worlds, newest first, and takes a number', () => {
    const { folder, semap, written } = computer();
    expect(semap(['init'])).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/1 .*Star System #2\n.*2 .*Yes\n.*3 .*Older/),
    });
    expect(readdirSync(folder)).toEqual([]);
    semap(['init', '2']);
    expect(parse(written(), { version: '1.1' }).save).toBe('Yes');
  });

  test('writes a path when two worlds share the name, and inspect follows it', () => {
    const { semap, written } = computer(['1/Twin', '2/Twin']);
    semap(['init', '1']);
    expect(parse(written()).save).toBe(`~/Games/steamapps/${PROTON}/Saves/2/Twin`);
    expect(semap(['inspect']).stdout).toMatch(/Pilot +Camp +place +EarthLike/);
  });

  test.each(['semap.yaml', 'semap.yml'])('leaves %s as it is', (name) => {
    const { folder, semap } = computer(['1/Only']);
    writeTree(folder, { [name]: 'mine' });
    expect(semap(['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('already there') });
    expect(readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'))).toEqual(['mine']);
  });

  test('writes nothing into a save folder', () => {
    const { saves, semap } = computer(['1/Only']);
    const save = join(saves, '1/Only');
    const before = readdirSync(save);
    for (const args of [['init'], ['init', '--example']]) {
      expect(semap(args, save)).toMatchObject({ status: 2, stderr: expect.stringContaining('is a save folder') });
    }
    expect(readdirSync(save)).toEqual(before);
  });
});
