import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { filesIn, semap } from '../support/cli.js';
import { temporaryFolder, writeTree } from '../support/folders.js';
import { readSave, saveLikeTheGame } from '../support/game-save.mjs';
import { needsProgram, repository } from '../support/needs.js';
import { makeProject, ROUTE } from '../support/world.js';
import { Computer, DOCUMENTS, openFirstWorld, PROFILE, until } from './wine.mjs';

const isWanted = Boolean(process.env.SEMAP_REQUIRE_ALL || process.env.SEMAP_TEST_WINDOWS);
if (!isWanted)
  process.stderr.write('Skipping the tests under Wine, which take minutes. SEMAP_TEST_WINDOWS=1 runs them.\n');
const canRun = isWanted && ['wine', 'x86_64-w64-mingw32-gcc', 'unzip'].every(needsProgram);

const ZIP = join(repository, 'build/semap-windows.zip');
const UNPACKED = 'C:\\Загрузки (2)\\R&D [new]!';
const HOME = `${UNPACKED}\\semap`;
const WORLD = 'Мой мир';
const STACK = /^\s+at |goroutine/m;

const PLUGIN = `import { definePlugin } from 'semap';
export default definePlugin(() => ({
  name: 'greeting',
  draw: (sheet) => [{ type: 'label', at: sheet.markers[0].position, text: 'Привет' as string }],
}));`;

async function pixelsOf(picture) {
  const { data, info } = await sharp(picture).raw().toBuffer({ resolveWithObject: true });
  return { data, size: [info.width, info.height] };
}

/** Builds a copy of a project on Linux, and compares the files' names and the pictures. Gives those names. */
async function expectSameAsOnLinux(project, args = []) {
  const copy = temporaryFolder();
  cpSync(project, copy, { recursive: true, filter: (path) => !/\/(maps|\.semap)$/.test(path) });
  expect(
    await semap(['build', ...args], copy, { APPDATA: computer.path(`${PROFILE}\\AppData\\Roaming`), HOME: linuxHome }),
  ).toMatchObject({ status: 0 });
  const files = filesIn(join(copy, 'maps'));
  expect(filesIn(join(project, 'maps'))).toEqual(files);
  for (const file of files.filter((name) => /\.(png|jpg|webp)$/.test(name))) {
    const [windows, linux] = await Promise.all([project, copy].map((folder) => pixelsOf(join(folder, 'maps', file))));
    expect(windows.size, file).toEqual(linux.size);
    expect(windows.data.filter((value, index) => value !== linux.data[index]).length, file).toBe(0);
  }
  return files;
}

let computer: Computer;
/** A home folder in which Linux finds the same game. */
let linuxHome: string;

describe.skipIf(!canRun)('the Windows download', { timeout: 600_000 }, () => {
  let world: ReturnType<typeof makeProject>;
  let save: string;

  beforeAll(async () => {
    computer = new Computer();
    const packing = promisify(execFile)(process.execPath, [join(repository, 'scripts/pack-windows.mjs')]);
    await Promise.all([packing, computer.boot()]);
    await computer.unpack(ZIP, UNPACKED);
    world = makeProject({ name: WORLD });
    save = await computer.installGame(world.folder, WORLD);
    linuxHome = temporaryFolder();
    cpSync(world.content, join(linuxHome, '.steam/steam/steamapps/common/SpaceEngineers/Content'), { recursive: true });
  }, 900_000);
  afterAll(() => computer.remove());

  async function makeFolder(name, files = {}) {
    const folder = `${PROFILE}\\${name}`;
    await computer.copyIn(temporaryFolder(files), folder);
    return folder;
  }

  function start(file, args, options) {
    const program = computer.start(file, args, options);
    onTestFinished(program.stop);
    return program;
  }

  async function succeed(cwd, ...args) {
    const { status, output } = await start(`${HOME}\\semap.cmd`, args, { cwd }).done;
    expect(status, output).toBe(0);
    return output;
  }

  async function expectWindowStaysOpen(file, args, message) {
    const program = start(file, args, { keyboard: true });
    await program.printed(/Press any key/i);
    expect(program.isRunning()).toBe(true);
    program.press();
    const { status, output } = await program.done;
    expect(output).toMatch(message);
    expect(output).not.toMatch(STACK);
    return status;
  }

  test('is one folder of at most 75 MB, with Node 22 and only Windows builds', async () => {
    expect(statSync(ZIP).size).toBeLessThanOrEqual(75e6);
    expect(readdirSync(computer.path(UNPACKED))).toEqual(['semap']);
    const top = ['Manual.html', 'Read me.txt', 'Start semap.cmd', 'docs', 'program', 'semap.cmd'];
    expect(readdirSync(computer.path(HOME)).sort()).toEqual(top);
    const files = filesIn(computer.path(HOME));
    expect(files.filter((path) => /linux|darwin|wasm32|package-lock|npmrc|bcrypt/.test(path))).toEqual([]);
    // Explorer cannot unpack a path of over 260 letters, and the user's own folders need room too.
    expect(files.filter((path) => path.length > 130)).toEqual([]);
    expect((await start(`${HOME}\\program\\node.exe`, ['--version']).done).output).toMatch(/^v22\./);
  });

  test('has the locked version of every package, and its licence', () => {
    const licences = readFileSync(computer.path(`${HOME}\\docs\\licences.html`), 'utf8');
    const { packages } = JSON.parse(readFileSync(join(repository, 'package-lock.json'), 'utf8'));
    const program = computer.path(`${HOME}\\program`);
    const manifests = filesIn(program).filter((path) => /node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/.test(path));
    expect(manifests).toContain('node_modules/sharp/package.json');
    for (const path of manifests) {
      const { name, version } = JSON.parse(readFileSync(join(program, path), 'utf8'));
      expect(version, name).toBe(packages[dirname(path)].version);
      expect(licences).toContain(`>${name} ${version}</h2>`);
    }
    for (const words of [
      'Node.js is licensed',
      'GNU LESSER GENERAL PUBLIC',
      'SIL OPEN FONT',
      '## leaflet',
      '## preact',
    ])
      expect(licences.includes(words), words).toBe(true);
  });

  test('has a manual whose links and pictures all lead somewhere', () => {
    const home = computer.path(HOME);
    const links = filesIn(home)
      .filter((path) => /^(Manual|docs\/.*)\.html$/.test(path))
      .flatMap((page) =>
        [...readFileSync(join(home, page), 'utf8').matchAll(/(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g)].map(
          ([, path, anchor]) => ({ page, target: path ? join(dirname(page), decodeURI(path)) : page, anchor }),
        ),
      );
    expect(links).toContainEqual({ page: 'Manual.html', target: expect.stringMatching(/^docs\/images\//), anchor: '' });
    const works = ({ target, anchor }) =>
      existsSync(join(home, target)) &&
      (!anchor || readFileSync(join(home, target), 'utf8').includes(`id="${anchor}"`));
    expect(links.filter((link) => !works(link))).toEqual([]);
  });

  test('says to unpack it when started from inside the zip, where Explorer takes out only that file', async () => {
    for (const name of ['Start semap.cmd', 'semap.cmd']) {
      const files = { [name]: readFileSync(computer.path(`${HOME}\\${name}`)) };
      const folder = await makeFolder('Temp1_semap & (1).zip\\semap', files);
      expect(await expectWindowStaysOpen(`${folder}\\${name}`, [], /Unpack the zip first/)).toBe(1);
    }
  });

  test('keeps the window open with a plain message when it fails', async () => {
    const failed = /Error: .*port[\s\S]*semap could not start/;
    expect(await expectWindowStaysOpen(`${HOME}\\Start semap.cmd`, ['--port', 'none'], failed)).toBe(2);
    const launcher = readFileSync(computer.path(`${HOME}\\Start semap.cmd`));
    const scanned = await makeFolder('Scanned', { 'Start semap.cmd': launcher, 'program/dist/cli.js': '' });
    expect(await expectWindowStaysOpen(`${scanned}\\Start semap.cmd`, [], /virus scanner/)).toBe(1);
  });

  test('points a double click on the command to the app', async () => {
    expect(await expectWindowStaysOpen(`${HOME}\\semap.cmd`, [], /double-click "Start semap"/)).toBe(0);
  });

  test("gives the app's first map after a double click and a click, finding Steam through the registry", async () => {
    const address = await start(`${HOME}\\Start semap.cmd`, []).printed(/^http:\S+(?=\s)/m);
    const { library, project } = await openFirstWorld(address);
    expect(library.worlds.map(({ name }) => name)).toEqual([WORLD]);
    expect(project.error).toBeUndefined();
    expect(project.folder).toBe(`${DOCUMENTS}\\semap\\${WORLD}`);
    const picture = await fetch(`${address}maps/${project.sheets[0].picture}`);
    expect((await pixelsOf(Buffer.from(await picture.arrayBuffer()))).size).toEqual([1920, 1080]);
    expect(await until(() => computer.browserAddress())).toBe(address);

    await until(async () => !(await (await fetch(`${address}api/state`)).json()).project.progress);
    const second = await start(`${HOME}\\Start semap.cmd`, ['--no-open']).done;
    expect(second).toEqual({ status: 0, output: expect.stringContaining(address) });
  });

  test('builds the example in a Cyrillic folder, with the pictures of Linux', async () => {
    const folder = await makeFolder('Пример\\Карты');
    await succeed(folder, 'init', '--example');
    expect(readdirSync(dirname(computer.path(folder)))).toEqual(['Карты']);
    for (const name of ['notes', 'plugins'])
      expect(filesIn(join(computer.path(folder), name))).toEqual(filesIn(join(repository, 'examples', name)));
    await succeed(folder, 'build');
    expect(await expectSameAsOnLinux(computer.path(folder))).toContain('P05/tilemap.png');
  });

  test('builds with a TypeScript plugin, as WebP, and then has nothing to do', async () => {
    const folder = await makeFolder('Плагин & (1)', {
      'semap.yaml': `save: ${WORLD}\nformat: webp\ncrop: { mode: fit, size: [400, 300] }\nlayers: [defaults, ./привет.ts]\noutputs: [tilemap, svg]`,
      'привет.ts': PLUGIN,
    });
    await succeed(folder, 'build');
    const files = await expectSameAsOnLinux(computer.path(folder));
    expect(files).toContain('tilemap.webp');
    expect(
      readFileSync(
        join(
          computer.path(folder),
          'maps',
          files.find((name) => name.endsWith('.svg')),
        ),
        'utf8',
      ),
    ).toContain('Привет');
    const { sheets } = JSON.parse(await succeed(folder, 'build', '--json'));
    expect(sheets.map(({ status }) => status)).toEqual(['cached', 'cached', 'cached', 'cached']);
  });

  test("collects the mod's track, and maps it", async () => {
    const rows = [0, 1, 2, 3].map(
      (step) =>
        `2026-03-01T19:0${step}:00.0+01:00,Ада,${world.positionAt(5 + (step % 2), step).map((value) => value.toFixed(1))},drive,\n`,
    );
    const track = `# semap track 1\ntime,owner,x,y,z,mode,note\n${rows.join('')}`;
    writeTree(save, { 'Storage/1_SemapMarkers/track-2026-03-01-190000.csv': track });
    onTestFinished(() => rmSync(join(save, 'Storage'), { recursive: true }));
    const config = `save: ${WORLD}\ntracks: следы\nrecordings: { P04: 2026-03-01 19-00-00.mkv }\ntimezone: Europe/Berlin\ncrop: { mode: fit, size: [400, 300] }`;
    const folder = await makeFolder('Tracks', { 'semap.yaml': config });
    const { owners, sittings } = JSON.parse(await succeed(folder, 'tracks', '--json'));
    expect({ owners, sittings }).toMatchObject({ owners: ['Ада'], sittings: [{ seconds: 180, parts: ['P04'] }] });
    expect(readFileSync(computer.path(`${folder}\\следы\\track-2026-03-01-190000.csv`), 'utf8')).toBe(track);
    await succeed(folder, 'build', 'P04');
    expect(await expectSameAsOnLinux(computer.path(folder), ['P04'])).toContain('P04/tilemap.png');
  });

  test('watches: a save of the game gives new maps', async () => {
    const folder = await makeFolder('Watch', { 'semap.yaml': `save: ${WORLD}\ncrop: { mode: fit, size: [400, 300] }` });
    const watcher = start(`${HOME}\\semap.cmd`, ['watch'], { cwd: folder });
    await watcher.printed(/^\d\d:\d\d:\d\d /m);
    world.setPoints([...ROUTE, { name: 'P04.00.00.00', at: [-12, 85] }]);
    await saveLikeTheGame(readSave(world.save), save, 50);
    await watcher.printed(/P04[\s\S]*^\d\d:\d\d:\d\d /m);
    expect((await watcher.stop()).output).not.toContain('Error');
    expect(await expectSameAsOnLinux(computer.path(folder))).toContain('P04/tilemap.png');
  });

  test.each([
    ['the canvas', '', /draws maps .* cannot start/],
    ['esbuild', 'layers: [./layer.ts]', /loads plugins .* cannot start/],
  ])('says in plain words when %s cannot start', async (name, config, message) => {
    const cwd = await makeFolder(name, { 'semap.yaml': `save: ${WORLD}\n${config}`, 'layer.ts': PLUGIN });
    const env = { WINEDLLOVERRIDES: 'bcryptprimitives=' };
    const { status, output } = await start(`${HOME}\\semap.cmd`, ['build'], { cwd, env }).done;
    expect({ status, output }).toEqual({ status: 1, output: expect.stringMatching(message) });
    expect(output).not.toMatch(STACK);
  });
});
