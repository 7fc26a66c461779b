import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { ConfigError } from '../../../src/api/errors.js';
import { toConfig } from '../../../src/project/config/to-config.js';
import { parseFlags } from '../../../src/project/flags/parse.js';
import { projectFileFor } from '../../../src/project/flags/project.js';
import { FLAGS } from '../../../src/project/flags/table.js';
import { toYaml } from '../../../src/project/flags/to-yaml.js';
import { readConfig } from '../../../src/project/read-config.js';
import { builtIns } from '../../support/built-ins.js';
import { filesIn, semap } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { needsShared } from '../../support/needs.js';
import { standardWorld } from '../../support/standard-world.js';
import { makeProject } from '../../support/world.js';

const fileFor = async (line) => projectFileFor(await parseFlags(line.split(' ').filter(Boolean)), '.');
const FACES = ['Back', 'Down', 'Front', 'Left', 'Right', 'Up'];
const overall = (out) => filesIn(out).filter((path) => !path.includes('/'));

describe('reading flags', () => {
  test("with none, the look and the files are the original's", async () => {
    expect(await fileFor('')).toMatchObject({
      save: '.',
      planet: 'EarthLike',
      palette: 'classic',
      declutter: false,
      crop: 'none',
      layers: [
        { shade: { style: 'bands' } },
        { contour: { interval: 400 } },
        { graticule: {} },
        { paths: { sideTrips: 'parts' } },
        { annotations: {} },
      ],
      outputs: ['tilemap', 'faces', 'stats', { pois: { unanchored: false } }],
    });
  });

  test.each([
    ['World --ContentDir=C --workshopdir W', { save: 'World', content: 'C', workshop: 'W' }],
    ['--rotate Up:cw,left:0 --rotate down:ccw', { rotations: { up: 90, left: 0, down: 270 } }],
    [
      '--tile :up,left:none:Front',
      {
        tiles: [
          ['none', 'up'],
          ['left', 'none', 'front'],
        ],
      },
    ],
    ['--crop', { crop: { mode: 'fit', padding: 64 } }],
    [
      '--crop --croptexture --texturesize 256',
      { crop: { mode: 'texture', textureSize: 256, fullMapTextureSize: 1024 } },
    ],
    [
      '--cropend --croptexture --endsize 100',
      { crop: { mode: 'end', size: 100 }, outputs: ['tilemap', 'stats', { pois: { unanchored: false } }] },
    ],
    ['--chapter p1–8 --chapter P01-08 --chapter P09-16', { chapters: ['P01-08', 'P09-16'] }],
    ['--planetname mars --sealevel 60100.5', { planet: { name: 'mars', seaLevel: 60100.5 } }],
  ])('%s', async (line, expected) => {
    expect(await fileFor(line)).toMatchObject(expected);
  });

  test.each([
    ['--slopeshading --reliefshading', 'slope'],
    ['--slopeshading --reliefshading --noslopeshading', 'relief'],
    ['--reliefshading --noreliefshading', 'bands'],
  ])('%s shades by %s', async (line, style) => {
    expect((await fileFor(line)).layers[0]).toEqual({ shade: { style } });
  });

  test('a longitude may be negative, and asks for the Mercator map', async () => {
    const mercator = { minLongitude: -30, north: 'up' };
    expect((await fileFor('--minlon -30 --north y-')).outputs).toContainEqual({ mercator });
  });

  test('any command line is refused as wrong usage, or prints a semap.yaml that gives the same config', async () => {
    const root = temporaryFolder({ 'semap.yaml': '' });
    const location = { file: join(root, 'semap.yaml'), root, cache: join(root, '.semap') };
    const paths = ['C:\\My Saves\\new #1', "it's: here", '007', 'null', '*'];
    const samples = {
      DIR: paths,
      NAME: paths,
      N: ['256'],
      RADIUS: ['6e4'],
      DEGREES: ['-30', '170.5'],
      FACE: ['Y-'],
      ROWS: [':up,left'],
      'P01-08': ['p1-2'],
    };
    const flag = fc.constantFrom(...Object.entries(FLAGS)).chain(([name, { value }]) => {
      const sample = fc.oneof(
        { arbitrary: fc.constantFrom(...(samples[value] ?? ['up:cw'])), weight: 20 },
        { arbitrary: fc.constantFrom('x', ':', '--crop'), weight: 1 },
      );
      return value ? sample.map((each) => [`--${name}`, each]) : fc.constant([`--${name}`]);
    });
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(flag, { maxLength: 8 }), async (args) => {
        const file = await parseFlags(args.flat())
          .then((flags) => projectFileFor(flags, '.'))
          .catch((error) => error);
        if (file instanceof Error) return void expect(file).toBeInstanceOf(ConfigError);
        const env = () => undefined;
        expect(await readConfig({ cwd: root }, { readText: () => toYaml(file), env }, builtIns)).toEqual(
          toConfig(file, location, env, builtIns.defaults),
        );
        compared++;
      }),
    );
    expect(compared).toBeGreaterThan(50);
  });

  test.each([
    ['--releifshading', /--releifshading.*Did you mean "--reliefshading"/],
    ['--rotate top:cw', /face "top"/],
    ['--rotate up:45', /direction "45"/],
    ['--tile up:side', /face "side"/],
    ['--tile up:up', /"up".*twice/],
    ['--north east', /direction "east"/],
    ['--texturesize 1.5', /--texturesize.*"1\.5"/],
    ['--sealevel 60,5', /--sealevel.*point/],
    ['--chapter ../x', /--chapter.*"\.\.\/x"/],
    ['--outdir --crop', /--outdir needs a value/],
    ['My World', /"My" and "World".*quotes/],
  ])('%s is refused by name', async (line, message) => {
    await expect(fileFor(line)).rejects.toMatchObject({ name: 'ConfigError', message: expect.stringMatching(message) });
  });

  test("a path whose last backslash took the batch file's closing quote is mended or explained", async () => {
    expect(await parseFlags(['--savedir', 'C:\\My World"'])).toEqual({ savedir: ['C:\\My World'] });
    await expect(parseFlags(['--savedir', 'C:\\My World" --crop'])).rejects.toThrow(/Remove the \\ before/);
  });
});

describe('running', () => {
  const base = ['--savedir', 'Save', '--contentdir', 'Content'];

  test('flags and their printed config write the same bytes, and the cache is in the output folder', async () => {
    const { folder, file } = makeProject();
    const args = [
      ...base,
      '--croptexture',
      '--texturesize',
      '64',
      '--fullmaptexturesize',
      '128',
      '--reliefshading',
      '--outdir',
    ];
    expect(await semap([...args, 'a'], folder)).toMatchObject({ status: 0, stderr: '' });
    expect((await semap([...args, 'a'], folder)).stdout).toContain('Up to date');
    expect([join(folder, 'a/.semap'), join(folder, '.semap')].map(existsSync)).toEqual([true, false]);

    writeFileSync(file, (await semap([...args, 'b', '--print-config'], folder)).stdout);
    expect(existsSync(join(folder, 'b'))).toBe(false);
    await semap(['build'], folder);
    const contents = (out) =>
      filesIn(join(folder, out)).map((path) => [path, readFileSync(join(folder, out, path), 'base64')]);
    expect(contents('b')).toEqual(contents('a'));
  });

  test('run in a save, it says so and writes into maps', async () => {
    const { save, content } = makeProject();
    const { status, stderr } = await semap(['--contentdir', content, '--cropend'], save);
    expect([status, stderr]).toEqual([0, expect.stringContaining('deletes loose files')]);
    expect(overall(join(save, 'maps'))).toEqual(['POIs.txt', 'Stats.txt', 'endmap.png']);
    expect(await sharp(readFileSync(join(save, 'maps/endmap.png'))).metadata()).toMatchObject({
      width: 256,
      height: 256,
    });
  });

  test('--mercator and --split add their files', async () => {
    const { folder, out } = makeProject({ points: [] });
    await semap([...base, '--outdir', 'maps', '--mercator', '--split'], folder);
    const pictures = [...FACES, 'Mercator', 'tilemap'].flatMap((name) =>
      ['', '_base', '_overlay'].map((end) => `${name}${end}.png`),
    );
    expect(overall(out)).toEqual([...pictures, 'POIs.txt', 'Stats.txt'].sort());
    expect(await sharp(readFileSync(join(out, 'tilemap.png'))).metadata()).toMatchObject({
      width: 4 * 64,
      height: 3 * 64,
    });
  });

  test.skipIf(!needsShared())(
    "the standard world gives the original's 28 sheets and 232 PNG files",
    { timeout: 300_000 },
    async () => {
      const out = temporaryFolder();
      const chapters = ['P01-08', 'P09-16', 'P17-24'].flatMap((range) => ['--chapter', range]);
      const { stdout } = await semap(
        [...base, '--outdir', out, '--reliefshading', '--croptexture', ...chapters, '--json'],
        await standardWorld(),
      );
      expect(JSON.parse(stdout).sheets).toHaveLength(28);
      expect(filesIn(out).filter((path) => path.endsWith('.png'))).toHaveLength(232);
    },
  );
});
