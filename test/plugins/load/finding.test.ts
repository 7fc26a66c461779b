import { writeFileSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Install } from '../../../plugins/load/install/install.js';
import { parseLibraryList } from '../../../plugins/load/install/library-list.js';
import { steamFoldersInRegistry } from '../../../plugins/load/install/registry.js';
import { findUserFolders } from '../../../plugins/load/install/user-folders.js';
import { findSave, findWorlds } from '../../../plugins/load/install/worlds.js';

/** A computer that has only these files. On Windows, letter case and the kind of slash do not matter. */
function computer(platform, files, env = {}, registry = []) {
  const path = platform === 'win32' ? win32 : posix;
  const key = (name) => (platform === 'win32' ? path.resolve(name).toLowerCase() : path.resolve(name));
  const list = (folder) => {
    const prefix = key(folder).replace(/[\\/]?$/, path.sep);
    const below = Object.keys(files).filter((file) => key(file).startsWith(prefix));
    const names = below.map((file) => path.resolve(file).slice(prefix.length).split(path.sep));
    return [...new Map(names.map(([name, more]) => [name, { name, kind: more ? 'folder' : 'file' }])).values()];
  };
  const readText = (file) => Object.entries(files).find(([name]) => key(name) === key(file))?.[1];
  const kind = (name) => (readText(name) !== undefined ? 'file' : list(name).length ? 'folder' : undefined);
  return {
    platform,
    path,
    list,
    kind,
    readText,
    env: (name) => env[name],
    realPath: (name) => name,
    registry: async () => registry,
  };
}

const quoted = (text) => `"${text.replace(/[\\"]/g, '\\$&')}"`;
const libraryList = (folders) =>
  `"libraryfolders"\n{${folders.map((folder, i) => `\n\t"${i}"\n\t{\n\t\t"path"\t\t${quoted(folder)}\n\t\t"apps" { "244850" "123" }\n\t}`).join('')}\n}`;
const oldLibraryList = (folders) =>
  `"LibraryFolders"\r\n{\r\n"TimeNextStatsReport" "15" // "9" "no"\r\n${folders.map((folder, i) => `"${i + 1}" ${quoted(folder)}\r\n`).join('')}}`;

const APPDATA = 'C:\\Users\\Zoë B\\AppData\\Roaming';
const USER = `${APPDATA}\\SpaceEngineers`;
const WORLD = `${USER}\\Saves\\7656\\My World`;
const GAMES = 'D:\\Steam Games\\steamapps';
const windows = (more = {}, registry = ['c:/apps/steam']) =>
  computer(
    'win32',
    {
      'C:\\Apps\\Steam\\steamapps\\libraryfolders.vdf': libraryList([
        'C:\\Apps\\Steam',
        'Z:\\Unplugged',
        'D:\\Steam Games',
      ]),
      'C:\\Apps\\Steam\\steamapps\\common\\SpaceEngineers\\Content\\left over.txt': '',
      [`${GAMES}\\common\\SpaceEngineers\\Content\\Data\\a.sbc`]: '',
      [`${GAMES}\\workshop\\content\\244850\\11\\Data\\a.sbc`]: '',
      [`${WORLD}\\Sandbox.sbc`]: 'Shown: Name',
      [`${WORLD}\\Backup\\2025-01-02 101010\\Sandbox.sbc`]: '',
      [`${WORLD}\\Backup\\2025-03-01 090909\\Sandbox.sbc`]: '',
      ...more,
    },
    { APPDATA, ProgramData: 'C:\\ProgramData', 'ProgramFiles(x86)': 'C:\\Program Files (x86)' },
    registry,
  );
const saveOf = async (machine, typed, root = 'E:\\Maps') =>
  (await findSave(machine, typed, root, async (save) => machine.readText(save.checkpoint))).folder;
const MOD = { name: '11.sbm', id: '11' };

describe('on Windows', () => {
  test('the game and its mods are found in any library', async () => {
    const install = new Install(windows(), { save: WORLD });
    expect(await install.content()).toBe(`${GAMES}\\common\\SpaceEngineers\\Content`);
    expect(await install.findMod(MOD)).toBe(`${GAMES}\\workshop\\content\\244850\\11`);
  });

  test('Steam is found in its usual folder when the registry is silent', async () => {
    const list = { 'C:\\Program Files (x86)\\Steam\\config\\libraryfolders.vdf': oldLibraryList(['D:\\Steam Games']) };
    expect(await new Install(windows(list, []), { save: WORLD }).content()).toContain(GAMES);
  });

  test("content may be the game's folder or Data, and leads to the workshop beside it", async () => {
    const game = `${GAMES}\\common\\SpaceEngineers`;
    for (const content of [game, `${game}\\Content`, `${game}\\Content\\Data`]) {
      const install = new Install(windows({}, []), { save: WORLD, content });
      expect(await install.content()).toBe(`${game}\\Content`);
      expect(await install.findMod(MOD)).toContain(GAMES);
    }
  });

  test("a Torch server's world uses the server's own content and mods", async () => {
    const machine = windows({
      'F:\\Torch\\Instance\\Saves\\Live\\Sandbox.sbc': '',
      'F:\\Torch\\Instance\\content\\244850\\11\\Data\\a.sbc': '',
      'F:\\Torch\\Content\\Data\\a.sbc': '',
    });
    const install = new Install(machine, { save: await saveOf(machine, 'Live', 'F:\\Torch\\maps') });
    expect(await install.content()).toBe('F:\\Torch\\Content');
    expect(await install.findMod(MOD)).toBe('F:\\Torch\\Instance\\content\\244850\\11');
  });

  test("worlds are the game's and the servers', without backups", async () => {
    const servers = [`${USER}Dedicated\\Saves\\Home`, 'C:\\ProgramData\\SpaceEngineersDedicated\\One\\Saves\\Service'];
    const machine = windows(Object.fromEntries(servers.map((folder) => [`${folder}\\Sandbox.sbc`, ''])));
    expect((await findWorlds(machine)).map((world) => world.folder)).toEqual([WORLD, ...servers]);
  });

  test.each([
    ['my world', WORLD],
    ['Shown: Name', WORLD],
    [`${WORLD}\\`, WORLD],
    [`${WORLD.replaceAll('\\', '/')}/Sandbox.sbc`, WORLD],
    [`${WORLD}\\Backup\\2025-01-02 101010`, `${WORLD}\\Backup\\2025-01-02 101010`],
    [`${WORLD}\\Backup`, `${WORLD}\\Backup\\2025-03-01 090909`],
  ])('save: %s is found', async (typed, folder) => {
    expect(await saveOf(windows(), typed)).toBe(folder);
  });

  test('a folder that is no save does not hide the world of that name', async () => {
    expect(await saveOf(windows({ 'E:\\Maps\\My World\\notes.md': '' }), 'My World')).toBe(WORLD);
  });

  test('a name that fits no world, or two, gets the list', async () => {
    await expect(saveOf(windows(), 'My Wrld')).rejects.toThrow(/no world named "My Wrld".*\n {2}My World/);
    await expect(saveOf(windows(), `${USER}\\Saves`)).rejects.toThrow(WORLD);
    const twins = windows({ [`${USER}\\Saves\\7657\\My World\\Sandbox.sbc`]: '' });
    await expect(saveOf(twins, 'My World')).rejects.toThrow(/Several worlds.*7656.*7657/s);
  });

  test.each([
    ['c:/program files (x86)/steam', '', 'c:/program files (x86)/steam'],
    ['d:/spiele/m\ufffdll', '"d:/spiele/müll"', 'd:/spiele/müll'],
    ['D:\\????', '"D:\\\\Игры"', 'D:\\Игры'],
    ['D:\\?', 'hex(2):44,00,3a,00,5c,\\\r\n  00,2f,04,00,00', 'D:\\Я'],
  ])('a path that reg.exe prints as %s is read whole from the registry', async (printed, exported, path) => {
    const run = async (_, [verb, key, file, name]) => {
      if (verb === 'export') writeFileSync(file, `\ufeff[${key}]\r\n"SteamPath"=${exported}\r\n"Z"="z"\r\n`, 'utf16le');
      return name === 'SteamPath' ? `\r\n${key}\r\n    SteamPath    REG_SZ    ${printed}\r\n\r\n` : '';
    };
    expect(await steamFoldersInRegistry(run)).toEqual([path]);
  });
});

test("on Linux, Proton's folder is found in any library", async () => {
  const user = '/mnt/games/SteamApps/compatdata/244850/pfx/drive_c/users/steamuser/AppData/Roaming/SpaceEngineers';
  const files = {
    '/home/z/.local/share/Steam/config/libraryfolders.vdf': libraryList(['/mnt/games']),
    '/mnt/games/SteamApps/common/SpaceEngineers/Content/Data/a.sbc': '',
    [`${user}/Saves/1/World/Sandbox.sbc`]: '',
  };
  const machine = computer('linux', files, { HOME: '/home/z' });
  expect(await findUserFolders(machine)).toEqual([user]);
  const install = new Install(machine, { save: await saveOf(machine, 'World', '/maps') });
  expect(await install.content()).toBe('/mnt/games/SteamApps/common/SpaceEngineers/Content');
});

test('both forms of the library list give back any folders', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string({ minLength: 1 })),
      fc.constantFrom(libraryList, oldLibraryList),
      (folders, write) => {
        expect(parseLibraryList(write(folders))).toEqual(folders);
      },
    ),
  );
});
