import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { definitionsIn } from '../../../plugins/load/planet/definition.js';
import { parseXml } from '../../../plugins/load/xml/parse.js';
import { readImage } from '../../../src/world/planet/image-file.js';
import { writeTree } from '../../support/folders.js';
import { definition, definitions, FACES, ground, images, install, mods, wordIn } from './made-up.js';

const pack = (root, word, body = '') => ({
  [`${root}Data/Planet.sbc`]: definitions(definition('Rock', ground(word) + body)),
  ...images(root, 'Rock', word),
});
const GAME = pack('Content/', 'game');
const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])), { level });
const summary = ({ heights, surface }) => [surface.defaultMaterial, readImage(heights.up).toString()];
const defining = (root, ...bodies) => ({ [`${root}Data/Planet.sbc`]: definitions(...bodies) });

describe('definitions', () => {
  const listed = `<PlanetGeneratorDefinitions><PlanetGeneratorDefinition>
    <Id Type = "PlanetGeneratorDefinition" Subtype = "Rock" /><FolderName xsi:nil="true" />${ground('new')}
  </PlanetGeneratorDefinition></PlanetGeneratorDefinitions>`;
  const usual = definitions(definition('Rock', ground('new')));

  test.each([
    ['the list form', definitions(listed)],
    ['the long type name', usual.replace('"PlanetG', '"MyObjectBuilder_PlanetG')],
    ['another letter case', usual.replace('Rock', ' ROCK ')],
    ['a comment that hides another', definitions(definition('Rock', ground('new')), `<!-- ${definition('Rock')} -->`)],
    ['a comment inside the id', usual.replace('Rock', '<!-- was a/b -->Rock')],
    ['a blank line first', `\n${usual}`],
    ['UTF-16', Buffer.from(`\ufeff${usual}`, 'utf16le')],
    ['gzip', gzipSync(`\ufeff${usual}`)],
  ])('are read with %s', async (_, file) => {
    const game = install({ ...GAME, 'workshop/1/data/Deep/er/x.SBC': file }, mods(1));
    expect(summary(await game.open())).toEqual(['new', 'game']);
  });

  test("the last mod in the save's order wins, and a mod that is not in the save has no say", async () => {
    const files = {
      ...GAME,
      ...pack('workshop/1/', 'one'),
      ...pack('workshop/2/', 'two'),
      ...pack('workshop/3/', 'three'),
    };
    expect(summary(await install(files, mods(1, 2)).open())).toEqual(['two', 'two']);
    expect(summary(await install(files, mods(2, 1)).open())).toEqual(['one', 'one']);
    expect(summary(await install(files).open())).toEqual(['game', 'game']);
  });

  test('Enabled="false" removes a definition, and the maps still draw', async () => {
    const off = defining('workshop/1/', definition('Rock', ground('off'), 'Enabled="false"'));
    expect(summary(await install({ ...GAME, ...off }, mods(1)).open())).toEqual([undefined, 'game']);
    const again = install({ ...GAME, ...off, ...pack('workshop/2/', 'two') }, mods(1, 2));
    expect(summary(await again.open())).toEqual(['two', 'two']);
  });

  test('InheritFrom copies what is not given, but never the folder', async () => {
    const ores = '<OreMappings><Ore Value="4" Type="Gold_01" Start="3" Depth="7" /></OreMappings>';
    const game = install(
      {
        ...defining('Content/', definition('Old', `<FolderName>Elsewhere</FolderName>${ground('old')}${ores}`)),
        ...images('Content/', 'Elsewhere', 'parent'),
        ...defining('workshop/1/', definition('Rock', `<InheritFrom>Old</InheritFrom>${ground('own')}`)),
        ...images('workshop/1/', 'Rock', 'child'),
      },
      mods(1),
    );
    const opened = await game.open();
    expect(summary(opened)).toEqual(['own', 'child']);
    expect(opened.surface.ores).toEqual([{ value: 4, type: 'Gold_01', start: 3, depth: 7 }]);
  });

  test('a planet may inherit from the one that it replaces, and a circle ends', async () => {
    const heir = (name, parent, body = '') => definition(name, `<InheritFrom>${parent}</InheritFrom>${body}`);
    const self = install({ ...GAME, ...defining('workshop/1/', heir('Rock', 'Rock')) }, mods(1));
    expect(summary(await self.open())).toEqual(['game', 'game']);
    const circle = install({ ...GAME, ...defining('Content/', heir('Rock', 'B'), heir('B', 'Rock', ground('b'))) });
    expect(summary(await circle.open())).toEqual(['b', 'game']);
  });

  test('the material table comes before the groups, and a rule gives its first layer', async () => {
    const rule =
      '<Rule><Layers><Layer Material="Ice" /><Layer Material="Stone" /></Layers><Slope Min="0" Max="5" /></Rule>';
    const body = `<CustomMaterialTable><Material Material="Sand" Value="10" /></CustomMaterialTable><ComplexMaterials>
      <MaterialGroup Value="10">${rule}</MaterialGroup><MaterialGroup Value="82">${rule}</MaterialGroup></ComplexMaterials>`;
    expect((await install(pack('Content/', 'game', body)).open()).surface.rules).toEqual({
      10: [{ material: 'Sand' }],
      82: [{ material: 'Ice', slope: [0, 5] }],
    });
  });

  test('any ores come back as they were written', () => {
    const metres = fc.nat(9999).map((tenths) => tenths / 10);
    const ore = fc.record({
      value: fc.nat(255),
      type: fc.stringMatching(/^[A-Z]\w{0,8}$/),
      start: metres,
      depth: metres,
    });
    fc.assert(
      fc.property(fc.array(ore), fc.constantFrom('=', ' = '), (ores, is) => {
        const lines = ores.map(
          (o) => `<Ore Depth${is}'${o.depth}' Value${is}"${o.value}" Type="${o.type}" Start="${o.start}"/>`,
        );
        const root = parseXml('x', definitions(definition('Rock', `<OreMappings>${lines.join('\r\n')}</OreMappings>`)));
        expect(definitionsIn(root, 'rock', 'x')[0].ores).toEqual(ores);
      }),
    );
  });

  test("a mistake is named with its line, unless it is in another planet's file", async () => {
    const broken = (name) => install({ ...GAME, ...defining('workshop/1/', definition(name, '\n<Open>')) }, mods(1));
    await expect(broken('Rock').open()).rejects.toThrow(/Planet\.sbc:6: this is not well-formed XML/);
    expect(summary(await broken('Other').open())).toEqual(['game', 'game']);
    const ores = '<OreMappings><Ore Value="four" Type="Gold" /></OreMappings>';
    await expect(install(pack('Content/', 'game', ores)).open()).rejects.toThrow(
      'Value="four" of <Ore> is not a number',
    );
  });
});

describe('images', () => {
  test("each comes from the definition's mod, else from the game", async () => {
    const game = install(
      {
        ...GAME,
        ...images('Content/', 'Rock', 'game', '_mat.png'),
        ...defining('workshop/1/', definition('Rock')),
        'workshop/1/DATA/planetdatafiles/ROCK/Up.PNG': 'mod',
        'workshop/1/DATA/planetdatafiles/ROCK/left_MAT.png': 'mod',
        ...images('workshop/2/', 'Rock', 'stranger'),
      },
      mods(1, 2),
    );
    const { heights, materials } = await game.open();
    expect(FACES.map((face) => wordIn(heights[face]))).toEqual(['mod', 'game', 'game', 'game', 'game', 'game']);
    expect(FACES.map((face) => wordIn(materials[face]))).toEqual(['game', 'game', 'mod', 'game', 'game', 'game']);
  });

  test.each([
    ['<FolderName>Own</FolderName>', 'own'],
    ['<FolderName>Own</FolderName><MapProvider><Path>Sub\\Deep</Path></MapProvider>', 'deep'],
    ['<FolderName>..\\..\\..\\2\\Data\\PlanetDataFiles\\Far</FolderName>', 'folder'],
    ['<FolderName>..\\2\\Data\\PlanetDataFiles\\Far</FolderName>', 'folder'],
    ['<MapProvider><Path>..\\3\\Data\\PlanetDataFiles\\Far</Path></MapProvider>', 'zip'],
  ])('%s says where they are', async (body, word) => {
    const files = {
      ...pack('workshop/1/', 'subtype', body),
      ...images('workshop/1/', 'Own', 'own'),
      ...images('workshop/1/', 'Sub/Deep', 'deep'),
      ...images('workshop/2/', 'Far', 'folder'),
      'workshop/3/9_legacy.bin': zip(images('', 'Far', 'zip')),
    };
    expect(summary(await install(files, mods(1)).open())[1]).toBe(word);
  });

  test('a path cannot lead out of the mods', async () => {
    const body = '<FolderName>..\\..\\..\\..\\private\\Data\\PlanetDataFiles\\X</FolderName>';
    const game = install({ ...pack('workshop/1/', 'mod', body), ...images('private/', 'X', 'private') }, mods(1));
    await expect(game.open()).rejects.toThrow('Cannot find the height maps');
  });

  test('maps with no definition draw, and need no Content', async () => {
    const game = install(
      { ...images('workshop/1/', 'Rock', 'one'), ...images('workshop/2/', 'Rock', 'two') },
      mods(1, 2),
    );
    expect(summary(await game.open())).toEqual([undefined, 'two']);
    expect(game.warnings).toEqual([]);
  });

  test('planet.maps replaces them, and keeps the definition', async () => {
    const game = install({ ...GAME, ...images('mine/', 'X', 'mine') });
    const planet = { maps: join(game.root, 'mine/Data/PlanetDataFiles/X') };
    expect(summary(await game.open({ planet }))).toEqual(['game', 'mine']);
    rmSync(join(planet.maps, 'left.png'));
    await expect(game.open({ planet })).rejects.toThrow('has no left.png');
  });
});

describe('mods', () => {
  const inside = pack('', 'mod');
  const backslashed = Object.fromEntries(
    Object.entries(inside).map(([path, text]) => [path.replaceAll('/', '\\'), text]),
  );

  test.each([
    ['a workshop folder', 5, pack('workshop/5/', 'mod')],
    ['a _legacy.bin', 5, { 'workshop/5/77_legacy.bin': zip(inside) }],
    [
      'a folder beside a _legacy.bin',
      5,
      { 'workshop/5/77_legacy.bin': zip(pack('', 'old')), ...pack('workshop/5/', 'mod') },
    ],
    ['an .sbm that is not compressed', 5, { 'User/Mods/5.sbm': zip(inside, 0) }],
    ['a zip with backslashes', 5, { 'User/Mods/5.sbm': zip(backslashed) }],
    ['a mod.io zip', 'io:5', { 'User/cache/5.zip': zip(inside), ...pack('workshop/5/', 'steam') }],
    ['a local folder', 'Mine', pack('User/Mods/mine/', 'mod')],
    ['a local zip of the folder itself', 'Mine', { 'User/Mods/Mine.zip': zip(pack('Mine/', 'mod')) }],
  ])('may be %s', async (_, name, files) => {
    expect(summary(await install({ ...GAME, ...files }, mods(name)).open())).toEqual(['mod', 'mod']);
  });

  test('an entry that leads out of its zip is ignored, and nothing is unpacked', async () => {
    const archive = zip({ ...inside, 'Data/z/../../../out.sbc': definitions(definition('Rock', ground('out'))) });
    const game = install({ 'User/Mods/5.sbm': archive }, mods(5));
    const before = readdirSync(game.root, { recursive: true });
    expect(summary(await game.open())).toEqual(['mod', 'mod']);
    expect(readdirSync(game.root, { recursive: true })).toEqual(before);
  });

  test('an entry that claims to be huge is refused unread', async () => {
    const archive = Buffer.from(zip({ 'Data/big.sbc': ' '.repeat(999) }));
    archive.writeUInt32LE(3e9, archive.indexOf('PK\x01\x02') + 24);
    await expect(install({ 'User/Mods/5.sbm': archive }, mods(5)).open()).rejects.toThrow('limit of 1 GB');
  });

  test('absent ones matter only when the planet cannot be found, and are then named with the places tried', async () => {
    const complete = install({ ...GAME, 'workshop/6/readme.txt': '' }, mods(5, 'Mine'));
    await complete.open();
    expect(complete.warnings).toEqual([]);
    const game = install({ 'Content/Data/Other.sbc': '', 'workshop/6/readme.txt': '' }, mods(5, 6, 'Mine'));
    const { message } = await game.open().catch((error) => error);
    const places = ['Content/Data/PlanetDataFiles/Rock', 'workshop', 'User/Mods'].map((path) => join(game.root, path));
    for (const expected of ['Mod 5 (5)', 'Mod Mine', ...places]) expect(message).toContain(expected);
    expect(message).not.toContain('Mod 6');
  });

  test('a workshop folder that is not there gets a warning', async () => {
    const game = install(GAME, mods(5));
    await game.open();
    expect(game.warnings).toEqual([expect.stringContaining('workshop does not exist')]);
  });

  test('a broken download is passed over with a warning', async () => {
    const game = install({ ...GAME, 'workshop/5/7_legacy.bin': zip(inside).subarray(0, 200) }, mods(5));
    expect(summary(await game.open())).toEqual(['game', 'game']);
    expect(game.warnings).toEqual([expect.stringContaining('7_legacy.bin cannot be read as a zip')]);
  });

  test('a damaged prefab is passed over with a warning', async () => {
    const game = install({ ...GAME, 'workshop/5/Data/Ship.sbc': gzipSync(definitions()).subarray(0, 30) }, mods(5));
    expect(summary(await game.open())).toEqual(['game', 'game']);
    expect(game.warnings).toEqual([expect.stringContaining('Ship.sbc cannot be unpacked')]);
  });

  test('the cache notices a mod that arrives, gains a definition, changes it, or goes', async () => {
    const game = install(GAME, mods(1, 2));
    const cached = async () => summary(await game.open({ cache: join(game.root, '.semap') }))[0];
    expect(await cached()).toBe('game');
    writeTree(game.root, {
      'workshop/1/Data/Sub/Blocks.sbc': definitions(),
      'workshop/2/1_legacy.bin': zip({ a: '' }),
    });
    expect(await cached()).toBe('game');
    writeTree(game.root, {
      'workshop/1/Data/Sub/Blocks.sbc': readFileSync(join(game.root, 'Content/Data/Planet.sbc'), 'utf8').replace(
        'game',
        'edit',
      ),
    });
    expect(await cached()).toBe('edit');
    writeTree(game.root, { 'workshop/2/1_legacy.bin': zip(inside) });
    expect(await cached()).toBe('mod');
    rmSync(join(game.root, 'workshop'), { recursive: true });
    expect(await cached()).toBe('game');
  });
});
