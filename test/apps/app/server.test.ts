import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { openCommand } from '../../../src/apps/app/desktop.js';
import { folderName } from '../../../src/apps/app/project-folders.js';
import { listen } from '../../../src/apps/serve/http.js';
import { filesIn } from '../../support/cli.js';
import { temporaryFolder, writeTree } from '../../support/folders.js';
import { makeProject } from '../../support/world.js';
import { type Computer, makeComputer, type RunningApp, startApp } from './running.js';

const SMALL = { outputs: ['tilemap'], layers: ['paths'], crop: { mode: 'fit', size: [64, 64] } };

describe('a computer with worlds', () => {
  let computer: Computer;
  let app: RunningApp;
  let busy: number;
  beforeAll(async () => {
    const points = [{ name: 'Base', at: [5, 5] }];
    computer = makeComputer({
      Newer: makeProject({ name: 'Who? Me: <3', points }),
      Older: makeProject({ name: 'Карта' }),
    });
    const blank = { width: 32, height: 18, channels: 3, background: '#c00000' };
    await sharp({ create: blank }).toFile(join(computer.saves, 'Newer/thumb.jpg'));
    writeTree(computer.home, { '.config/user-dirs.dirs': 'XDG_DOCUMENTS_DIR="$HOME/Мои файлы"\n', 'Мои файлы/x': '' });
    computer.projects = join(computer.home, 'Мои файлы/semap');
    const other = createServer();
    busy = await listen(other, 0, '127.0.0.1');
    app = await startApp(computer, computer.home, ['--no-open', '--port', `${busy}`]).finally(() => other.close());
  });

  test('a busy port is no error, and the address is the only line of output', () => {
    expect(app.output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{36}\/\n$/);
    expect(Number(app.port)).not.toBe(busy);
  });

  test('worlds come newest first, with their thumbnails', async () => {
    const { worlds } = await app.get('worlds');
    expect(worlds.map(({ name, thumbnail }) => [name, !!thumbnail])).toEqual([
      ['Who? Me: <3', true],
      ['Карта', false],
    ]);
    const { dominant } = await sharp((await app.send(worlds[0].thumbnail)).bytes).stats();
    expect(dominant.r).toBeGreaterThan(dominant.g + 150);
  });

  test('a double click makes one project in Documents, shows its map, and leaves the save alone', async () => {
    const before = filesIn(computer.saves);
    const [{ id }] = (await app.get('worlds')).worlds;
    await Promise.all([app.post('open', { world: id }), app.post('open', { world: id })]);
    const { sheets } = await app.built();
    expect(readdirSync(computer.projects)).toEqual(['Who Me 3']);
    const { bytes } = await app.send(`maps/${sheets[0].picture}`);
    expect(bytes.equals(readFileSync(join(computer.projects, 'Who Me 3/maps/tilemap.png')))).toBe(true);
    expect(filesIn(computer.saves)).toEqual(before);
    expect((await app.get('worlds')).worlds[0].hasProject).toBe(true);
  });

  test('a folder that is no save gives advice, and leaves no project behind', async () => {
    const { error } = await app.post('open', { save: temporaryFolder() });
    expect(error).toEqual({
      message: expect.stringContaining('is not a save'),
      advice: expect.stringContaining('Sandbox'),
    });
    const damaged = temporaryFolder({ 'Sandbox.sbc': '<MyObjectBuilder_Checkpoint><Gps>' });
    expect((await app.post('open', { save: damaged })).error.message).toContain('Sandbox.sbc');
    expect(readdirSync(computer.projects)).toEqual(['Who Me 3']);
  });

  test("the mod goes to the game's Mods folder, whatever the request says", async () => {
    const elsewhere = temporaryFolder();
    expect((await app.post('mod', { folder: elsewhere })).folder).toBe(join(computer.game, 'Mods/SemapMarkers'));
    expect(readdirSync(elsewhere)).toEqual([]);
  });

  describe('once a second start has handed it a project', () => {
    let project: ReturnType<typeof makeProject>;
    let second: RunningApp;
    beforeAll(async () => {
      project = makeProject({ config: SMALL, files: { 'maps/private.txt': 'mine' } });
      second = await startApp(computer, project.folder);
      await app.built();
    });

    test('the second start prints the same address and ends', async () => {
      expect(await second.done).toMatchObject({ status: 0, stdout: app.output.stdout });
      expect((await app.project()).folder).toBe(project.folder);
    });

    test('every request needs the token', async () => {
      const wrong = `/${'0'.repeat(36)}/`;
      for (const path of ['', 'page.js', 'events', 'api/state', 'api/worlds', 'maps/tilemap.png'])
        for (const start of ['/', wrong]) expect((await app.send(start + path)).status).toBe(403);
      expect((await app.send(`${wrong}api/close`, { method: 'POST' })).status).toBe(403);
      expect((await app.send('api/close')).status).toBe(404);
      expect(await app.project()).toBeDefined();
    });

    test('a foreign Host or Origin is refused, even with the token', async () => {
      const status = async (headers) => (await app.send('api/state', { headers })).status;
      for (const host of [`example.com:${app.port}`, '127.0.0.1:1', `127.0.0.1.example.com:${app.port}`])
        expect(await status({ host })).toBe(403);
      for (const origin of ['https://example.com', 'null', 'http://127.0.0.1:1'])
        expect(await status({ origin })).toBe(403);
      expect(await status({ host: `localhost:${app.port}`, origin: `http://localhost:${app.port}` })).toBe(200);
    });

    test('it serves the maps that it built, and no other file', async () => {
      expect((await app.send('maps/P01/tilemap.png')).status).toBe(200);
      const others = ['maps/private.txt', 'maps/..%2fsemap.yaml', 'maps/..%5csemap.yaml', 'previews/..%2fsemap.yaml'];
      for (const path of [...others, 'thumbnails/..%2fSandbox.sbc', '..%2fcli.js', 'semap.yaml', 'constructor'])
        expect([path, (await app.send(path)).status]).toEqual([path, 404]);
    });

    test('only a project in Documents can be opened by a request', async () => {
      const other = makeProject();
      for (const name of [other.folder, '..', other.file])
        expect(await app.post('open', { project: name })).toHaveProperty('error');
      await app.post('handover', { file: other.file });
      expect((await app.project()).folder).toBe(project.folder);
    });

    test('a request that is not a small JSON object is refused', async () => {
      for (const body of ['{', '[]', `{"title":"${'x'.repeat(1 << 20)}"}`])
        expect((await app.send('api/edit', { method: 'POST', body })).status).toBe(400);
    });

    test('a label is not written through a link that leaves the project', async () => {
      const outside = temporaryFolder();
      symlinkSync(outside, join(project.folder, 'notes'), 'junction');
      const { error } = await app.post('label', { part: 'P01', seconds: 30, text: 'Out' });
      expect(error.message).toContain('leads out of the project');
      expect(readdirSync(outside)).toEqual([]);
    });
  });

  test('it ends cleanly, and leaves no record for the next start', async () => {
    expect((await app.stop()).status).toBe(0);
    expect(filesIn(computer.home).filter((path) => path.endsWith('running-app.json'))).toEqual([]);
  });
});

test.each([
  ['Star System 2026-03-01 19:04', 'Star System 2026-03-01 19 04'],
  ['..\\..\\up/down', 'up down'],
  ['The end...', 'The end'],
  ['NUL', 'World NUL'],
  ['com1.txt', 'World com1.txt'],
  ['???', 'World'],
  ['Карты & (мир) 🙂', 'Карты & (мир) 🙂'],
  ['x'.repeat(300), 'x'.repeat(60)],
])('the world %j gets the folder %j', (world, folder) => {
  expect(folderName(world)).toBe(folder);
});

test('on Windows, the browser and Explorer are started by their full paths, with no shell', () => {
  expect(openCommand('http://127.0.0.1:8471/a/', 'win32')).toEqual([
    expect.stringMatching(/^\w:\\.*\\rundll32\.exe$/),
    ['url.dll,FileProtocolHandler', 'http://127.0.0.1:8471/a/'],
  ]);
  expect(openCommand('C:\\a, b & c', 'win32')).toEqual([
    expect.stringMatching(/^\w:\\.*\\explorer\.exe$/),
    ['"C:\\a, b & c"'],
  ]);
});
