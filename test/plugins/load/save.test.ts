import { rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../../plugins/load/limits.js';
import { SemapError } from '../../../src/api/errors.js';
import { escapeXml } from '../../../src/apps/example/xml.js';
import { writeTree } from '../../support/folders.js';
import { checkpoint, entity, entry, gps, images, install, mods, planet, SAVE, sector, settings } from './made-up.js';

const CHECKPOINT = `${SAVE}/Sandbox.sbc`;
const SECTOR = `${SAVE}/SANDBOX_0_0_0_.sbs`;
const SETTINGS = `${SAVE}/Sandbox_config.sbc`;

const station = entity('CubeGrid', '<IsStatic>true</IsStatic><DisplayName>Café</DisplayName>');
const FILES = {
  [CHECKPOINT]: checkpoint(gps({ 1: entry(' Café – 1', '<description>-&gt; a\nb</description>') })),
  [SECTOR]: sector(station, planet()),
  [SETTINGS]: settings('<SessionName>Über</SessionName>'),
};
const changed = (change) => Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, change(text)]));
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a save', () => {
  test.each([
    ['plain', (text) => text],
    ['gzip', gzipSync],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16 without a mark', utf16],
    ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 in gzip', (text) => gzipSync(utf16(`\ufeff${text}`))],
    ['Windows-1252', (text) => Buffer.from(text.replace('–', '\x96'), 'latin1')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['single quotes and comments', (text) => text.replaceAll('"', "'").replaceAll('><', '><!-- <Gps> --><')],
  ])('reads the same as %s', async (_, change) => {
    expect(await install(changed(change)).load()).toMatchObject({
      name: 'Über',
      points: [{ name: ' Café – 1', description: '-> a\nb', position: [1, 0, 7.45e-9] }],
      grids: [{ name: 'Café', isStatic: true }],
      planets: [
        { id: '-7', generator: 'Rock', centre: [16384.5, 16384.5, 16384.5], minRadius: 9000, maxRadius: 10000 },
      ],
    });
  });

  test.each(Object.keys(FILES))('is refused when %s is cut short, empty or padded with zeros', async (path) => {
    const text = FILES[path];
    const packed = gzipSync(text);
    const damaged = [
      text.slice(0, -5),
      '',
      text.slice(0, 99).padEnd(4096, '\0'),
      packed.subarray(0, -4),
      packed.subarray(0, 30),
    ];
    for (const content of damaged) {
      const error = await install({ ...FILES, [path]: content })
        .load()
        .catch((thrown) => thrown);
      expect(error).toBeInstanceOf(SemapError);
      expect(error.message).toContain(`${path.split('/').at(-1)} is ${content ? 'cut short' : 'empty'}`);
    }
  });

  test('names a sector that is missing, and a file of another kind', async () => {
    const game = install();
    rmSync(join(game.root, SECTOR));
    await expect(game.load()).rejects.toThrow('has no SANDBOX_0_0_0_.sbs');
    await expect(install({ [CHECKPOINT]: sector() }).load()).rejects.toThrow('no <MyObjectBuilder_Checkpoint>');
  });

  test('tells players from others, and ids apart that are equal as doubles', async () => {
    const [player, pet, retired, nameless] = [3, 4, 5, 6].map((digit) => `14411518807585587${digit}`);
    const identity = (id) =>
      `<MyObjectBuilder_Identity><IdentityId>${id}</IdentityId><DisplayName>N${id.at(-1)}</DisplayName></MyObjectBuilder_Identity>`;
    const data = (id, serial) =>
      `<item><Key><SerialId>${serial}</SerialId></Key><Value><IdentityId>${id}</IdentityId></Value></item>`;
    const body = `${gps(Object.fromEntries([player, pet, retired, nameless].map((id) => [id, entry('A')])))}
      <Identities>${[player, pet, retired].map(identity).join('')}</Identities>
      <AllPlayersData><dictionary>${data(player, 0)}${data(pet, 1)}${data(retired, 0)}</dictionary></AllPlayersData>
      <NonPlayerIdentities><long>${retired}</long></NonPlayerIdentities>`;
    expect((await install({}, body).load()).points.map((point) => point.owner)).toEqual([
      { id: player, name: 'N3', isPlayer: true },
      { id: pet, name: 'N4', isPlayer: false },
      { id: retired, name: 'N5', isPlayer: false },
      { id: nameless, name: 'Unknown owner', isPlayer: false },
    ]);
  });

  test('gives colours from either form, and NaN for coordinates that are none', async () => {
    const entries = [
      entry('packed', `<color><PackedValue>${0xff0080ff}</PackedValue></color>`),
      entry('channels', '<color><R>1</R><G>2</G><B>3</B></color>'),
      entry('lost', '', 'NaN'),
    ];
    const { points } = await install({}, gps({ 1: entries.join('') })).load();
    expect(points.map((point) => point.color)).toEqual(['#ff8000', '#010203', undefined]);
    expect(points[2].position[0]).toBeNaN();
  });

  test("takes a grid's own name and place, not those of its blocks or projections", async () => {
    const projected = entity('CubeGrid', '<CubeBlocks><Block /></CubeBlocks><DisplayName>Plan</DisplayName>');
    const blocks = `<CubeBlocks><Block><DisplayName>Door</DisplayName><IsStatic>true</IsStatic>${projected}${planet('Fake')}</Block></CubeBlocks>`;
    const rover = entity('CubeGrid', `${blocks}<DisplayName>Rover</DisplayName>`, 'x="1" y="2" z="3"');
    const { grids, planets } = await install({ [SECTOR]: sector(rover, planet()) }).load();
    expect(grids).toEqual([{ name: 'Rover', position: [1, 2, 3], isStatic: false, blocks: 1 }]);
    expect(planets.map(({ generator }) => generator)).toEqual(['Rock']);
  });

  test('leaves out a planet that has no position, with a warning', async () => {
    const game = install({ [SECTOR]: sector(planet('Lost', '1', 'x="NaN" y="0" z="0"'), planet()) });
    expect((await game.load()).planets).toHaveLength(1);
    expect(game.warnings).toEqual([expect.stringContaining('the planet Lost has no usable Position')]);
  });

  test('warns that a turned planet is drawn upright', async () => {
    const turned = sector(planet().replace('</PositionAndOrientation>', '<Up x="1" y="0" z="0" />$&'));
    const game = install({ [SECTOR]: turned, ...images('Content/', 'Rock', '') });
    await game.open();
    expect(game.warnings).toEqual([expect.stringContaining('Rock is turned')]);
  });

  test('takes its mods from Sandbox_config.sbc where there is one', async () => {
    const files = { ...images('workshop/1/', 'Rock', ''), ...images('workshop/2/', 'Rock', '') };
    expect((await install(files, mods(1)).open()).mod).toBe('Mod 1 (1)');
    expect((await install({ ...files, [SETTINGS]: settings(mods(2)) }, mods(1)).open()).mod).toBe('Mod 2 (2)');
  });

  test('has a changed sector noticed through the cache', async () => {
    const game = install();
    const cache = join(game.root, '.semap');
    const first = await game.load({ cache });
    expect(JSON.stringify((await game.load({ cache })).planets)).toBe(JSON.stringify(first.planets));
    writeTree(game.root, { [SECTOR]: sector(planet('Rick')) });
    expect((await game.load({ cache })).planets[0].generator).toBe('Rick');
  });
});

describe('the sea', () => {
  const variable = (key, xml) =>
    `<item><Key>${key}</Key><Value>${escapeXml(xml && `<?xml version="1.0" encoding="utf-16"?>${xml}`)}</Value></item>`;
  const withWater = (...items) =>
    install(
      {},
      `<ScriptManagerData><variables><dictionary>${items.join('')}</dictionary></variables></ScriptManagerData>`,
    );
  const old = variable(
    'JWater',
    '<ArrayOfWater><Water><planetID>-7</planetID><radius>9300</radius></Water></ArrayOfWater>',
  );
  const recent = (id) =>
    variable(
      'JWater2',
      `<Builder><Waters><EntityId>${id}</EntityId><Settings><Radius>1.0625</Radius></Settings></Waters></Builder>`,
    );
  const seaOf = async (game, config) => (await game.load(config)).planets[0].seaRadius;

  test('comes from either format, the newer first', async () => {
    expect(await seaOf(withWater(old))).toBe(9300);
    expect(await seaOf(withWater(recent(-7), old))).toBe(9562.5);
    expect(await seaOf(withWater(recent(8), variable('JWater', '')))).toBeUndefined();
  });

  test("comes from the Water Mod's dictionary of versions 2.10 to 3.9", async () => {
    const item = (id) =>
      `<item><Key>${id}</Key><Value><planetID>${id}</planetID><radius>${9400 + id}</radius></Value></item>`;
    const xml = `<Waters><Dictionary><dictionary>${item(-7)}${item(8)}</dictionary></Dictionary></Waters>`;
    expect(await seaOf(withWater(variable('JWater', xml)))).toBe(9393);
  });

  test('is left out with a warning when its data is damaged', async () => {
    const game = withWater(variable('JWater2', '<Builder><Wat'));
    expect(await seaOf(game)).toBeUndefined();
    expect(game.warnings).toEqual([expect.stringContaining("Water Mod's data")]);
  });
});

describe('limits', () => {
  const stated = { ...LIMITS };
  afterEach(() => void Object.assign(LIMITS, stated));

  test('a file that is too large is refused unread', async () => {
    const game = install();
    truncateSync(join(game.root, CHECKPOINT), 500e6 + 1);
    await expect(game.load()).rejects.toThrow('Sandbox.sbc holds more than the limit of 500 MB');
  });

  test('gzip counts by its unpacked size', async () => {
    LIMITS.sector = 1e6;
    const game = install({ [SECTOR]: gzipSync(sector(' '.repeat(2e6), planet())) });
    await expect(game.load()).rejects.toThrow('.sbs holds more than the limit of 1 MB');
  });

  test('one point too many is refused', async () => {
    LIMITS.points = 2;
    expect((await install({}, gps({ 1: entry('A').repeat(2) })).load()).points).toHaveLength(2);
    await expect(install({}, gps({ 1: entry('A').repeat(3) })).load()).rejects.toThrow(/limit of .* GPS points/);
  });
});
