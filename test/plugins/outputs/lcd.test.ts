import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { build } from '../../../dist/index.js';
import { encodeDds } from '../../../plugins/outputs/lcd/dds.js';
import { needsProgram, needsShared } from '../../support/needs.js';
import { standardWorld } from '../../support/standard-world.js';
import { makeSystem } from '../../support/system.js';
import { makeProject, ROUTE } from '../../support/world.js';

const crop = { mode: 'texture', textureSize: 32, fullMapTextureSize: 64 };
const run = (project, options = {}) => build({ cwd: project.folder, workers: 0, ...options });
const inMod = (project, path) => join(project.out, 'lcd', ...path.split('\\'));

function definitions(project) {
  const text = readFileSync(inMod(project, 'Data\\LCDTextures.sbc'), 'utf8');
  expect(XMLValidator.validate(text)).toBe(true);
  const parser = new XMLParser({ htmlEntities: true, isArray: (name) => name === 'LCDTextureDefinition' });
  return parser.parse(text).Definitions.LCDTextures.LCDTextureDefinition;
}

test('a file has every mip level, down to one pixel', () => {
  const dds = Buffer.from(encodeDds({ width: 15, height: 8, data: new Uint8Array(15 * 8 * 4) }));
  expect([dds.toString('latin1', 0, 4), dds.toString('latin1', 84, 88)]).toEqual(['DDS ', 'DXT5']);
  expect([16, 12, 28].map((offset) => dds.readUInt32LE(offset))).toEqual([16, 8, 5]);
  // 16 × 8, 8 × 4, 4 × 2, 2 × 1 and 1 × 1, in blocks of 4 × 4.
  expect(dds.length).toBe(128 + (8 + 2 + 1 + 1 + 1) * 16);
});

test('each texture has a definition with its own subtype, its files, and the title as text', async () => {
  const title = '<Ice> & "fire"';
  const chapters = ['a b', 'a+b', 'a_b'].map((name) => ({ name, title, parts: 'P01-02' }));
  const project = makeProject({ config: { crop, chapters, layers: ['shade', 'paths'], outputs: ['textures', 'lcd'] } });
  const { sheets } = await run(project);
  const all = definitions(project);
  expect(all).toHaveLength(sheets.flatMap(({ files }) => files.filter((file) => file.endsWith('.png'))).length);
  expect(new Set(all.map(({ Id }) => Id.SubtypeId.toLowerCase())).size).toBe(all.length);
  expect(all.map(({ Id }) => Id.SubtypeId)).toContain('semap_P02_1_1');
  expect(all.some(({ LocalizationId }) => LocalizationId.startsWith(`a b: ${title}`))).toBe(true);
  for (const path of all.flatMap(({ TexturePath, SpritePath }) => [TexturePath, SpritePath])) {
    expect(path).toMatch(/^[\w\\-]+\.dds$/);
    expect(existsSync(inMod(project, path))).toBe(true);
  }
});

test('only changed sheets are encoded again, and a part that goes takes its pictures with it', async () => {
  const project = makeProject({ config: { crop, layers: ['shade', 'paths'], outputs: ['lcd'] } });
  await run(project);
  const untouched = () => statSync(inMod(project, 'Textures\\Sprites\\semap_P01_1_1.dds')).mtimeMs;
  const before = untouched();
  project.setPoints(ROUTE.filter(({ name }) => !name.startsWith('P03')));
  const { sheets } = await run(project);
  expect(sheets.filter(({ status }) => status === 'built').map(({ name }) => name)).toEqual(['all']);
  expect(untouched()).toBe(before);
  const listed = definitions(project).map(({ Id }) => `${Id.SubtypeId}.dds`);
  expect(listed.join()).toMatch(/^(?!.*P03).*P01.*P02/);
  expect(readdirSync(inMod(project, 'Textures\\Sprites')).sort()).toEqual(listed.sort());
});

test('a sheet that is not cut into textures becomes one picture, with sides that are multiples of 16', async () => {
  const config = {
    crop: { mode: 'fit', size: [100, 60] },
    layers: ['shade', 'paths'],
    outputs: [{ lcd: { glow: false, prefix: 'S2' } }],
  };
  const project = makeProject({ config });
  await run(project, { sheets: ['all'] });
  const [{ TexturePath, SpritePath }] = definitions(project);
  expect([TexturePath, SpritePath]).toEqual(Array(2).fill('Textures\\Sprites\\S2_all_1_1.dds'));
  const dds = readFileSync(inMod(project, SpritePath));
  expect([dds.readUInt32LE(16), dds.readUInt32LE(12)]).toEqual([112, 64]);
});

test('sheets of one name on several planets get their own ids and titles', async () => {
  const config = { planets: 'all', crop: { mode: 'fit', size: [32, 32] }, layers: ['shade'], outputs: ['lcd'] };
  const project = makeSystem({ config });
  await run(project, { sheets: ['all', 'Mars/all', 'Moon/all'] });
  expect(
    definitions(project)
      .map(({ Id, LocalizationId }) => [Id.SubtypeId, LocalizationId])
      .sort(),
  ).toEqual([
    ['semap_Mars_all_1_1', 'Mars all'],
    ['semap_Moon_all_1_1', 'Moon all'],
    ['semap_all_1_1', 'all'],
  ]);
});

describe.skipIf(!needsProgram('convert'))('decoded by ImageMagick', () => {
  const decode = (args, input = undefined) =>
    execFileSync('convert', [...args, '-depth', '8', 'rgba:-'], { input, maxBuffer: 1e8 });

  function expectLikeness(project, sheet) {
    const pictures = readdirSync(join(project.out, sheet)).filter((name) => name.startsWith('texture'));
    expect(pictures.length).toBeGreaterThan(0);
    for (const name of pictures) {
      const original = decode([join(project.out, sheet, name), '-background', 'black', '-flatten']);
      for (const [folder, alpha] of Object.entries({ Sprites: 255, Models: 1 })) {
        const dds = decode([inMod(project, `Textures\\${folder}\\semap_${sheet}_${name.match(/\d+/g).join('_')}.dds`)]);
        const squares = dds.reduce((sum, value, at) => sum + (at % 4 === 3 ? 0 : (value - original[at]) ** 2), 0);
        expect(10 * Math.log10(255 ** 2 / (squares / (original.length * 0.75)))).toBeGreaterThan(30);
        expect(dds.every((value, at) => at % 4 < 3 || value === alpha)).toBe(true);
      }
    }
  }

  test('textures are above 30 dB PSNR against their PNG files', async () => {
    const project = makeProject({ size: 256, config: { outputs: ['textures', 'lcd'] } });
    await run(project, { sheets: ['P02'] });
    expectLikeness(project, 'P02');
  });

  test.skipIf(!needsShared())("so are the standard world's, with their dense contours", async () => {
    const world = await standardWorld();
    const paths = { save: join(world, 'Save'), content: join(world, 'Content') };
    const project = makeProject({ config: { ...paths, outputs: ['textures', 'lcd'] } });
    await run(project, { sheets: ['P09'] });
    expectLikeness(project, 'P09');
  });

  test('the smallest mip level is the mean colour', () => {
    const data = Uint8Array.from(
      { length: 8 * 8 * 4 },
      (_, at) => (at < 128 ? [200, 0, 80, 255] : [0, 100, 80, 255])[at % 4],
    );
    const dds = Buffer.from(encodeDds({ width: 8, height: 8, data }));
    const header = Buffer.from(dds.subarray(0, 128));
    for (const offset of [12, 16, 28]) header.writeUInt32LE(1, offset);
    const pixel = decode(['dds:-'], Buffer.concat([header, dds.subarray(-16)]));
    expect([...pixel]).toEqual([100, 50, 80, 255].map((value) => expect.closeTo(value, -1)));
  });
});
