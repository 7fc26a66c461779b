import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { NoStore } from '../../../src/storage/cache/recorder.js';
import { heightMapWarnings } from '../../../src/world/planet/check-heights.js';
import { PlaneMemory } from '../../../src/world/planet/plane-memory.js';
import { planImages, Terrain } from '../../../src/world/planet/terrain.js';
import { definition, definitions, ground, images, install, mods } from './made-up.js';

const flat = (channels, background, side = 4) => sharp({ create: { width: side, height: side, channels, background } });
const grey = (side = 4) => flat(3, '#808080', side).toColourspace('b-w').png().toBuffer();
/** Level ground at half height, whose material maps are red 7 and blue 1. */
const HEIGHTS = images('Content/', 'Rock', await grey());
const MATERIALS = images('Content/', 'Rock', await flat(3, { r: 7, g: 0, b: 1 }).png().toBuffer(), '_mat.png');
const FOLDER = 'Content/Data/PlanetDataFiles/Rock';

const rule = (material, bounds = '') => `<Rule><Layers><Layer Material="${material}" /></Layers>${bounds}</Rule>`;
const groups = (byValue) =>
  `<ComplexMaterials>${Object.entries(byValue)
    .map(([value, rules]) => `<MaterialGroup Value="${value}">${rules}</MaterialGroup>`)
    .join('')}</ComplexMaterials>`;
const BY_MAP = `${groups({ 0: rule('Zero'), 7: rule('Seven') })}<OreMappings><Ore Value="1" Type="Iron" /></OreMappings>`;

async function open(body, files = { ...HEIGHTS, ...MATERIALS }, parent = '') {
  const game = install({
    ...files,
    'Content/Data/P.sbc': definitions(definition('Old', parent), definition('Rock', body)),
  });
  const [opened, { planets }] = [await game.open(), await game.load()];
  const spec = {
    ...planImages(opened, new PlaneMemory().holding('abcdef12')),
    key: '',
    entity: planets[0],
    surface: opened.surface,
  };
  const { planet } = new Terrain(spec, new NoStore(''));
  const towards = (direction) => direction.map((value, axis) => planet.centre[axis] + value * 9500);
  return {
    opened,
    game,
    height: (direction) => planet.heightAt(towards(direction)),
    material: (direction = [0, 0, 1]) => planet.materialAt(towards(direction)),
    ores: () => planet.oresAt(towards([0, 0, 1])),
  };
}

describe('material maps', () => {
  test.each([
    ['Material="true" Ores="true"', 'Seven', 1],
    ['Material="false" Ores="true"', 'Zero', 1],
    ['Material="true"', 'Seven', 0],
  ])('count as <PlanetMaps %s> says, also when that is inherited', async (channels, material, ores) => {
    const maps = `<PlanetMaps ${channels} />`;
    for (const rock of [
      await open(maps + BY_MAP),
      await open(`<InheritFrom>Old</InheritFrom>${BY_MAP}`, undefined, maps),
    ])
      expect([rock.material(), rock.ores().length]).toEqual([material, ores]);
  });

  test('that are absent leave the rules for 0', async () => {
    expect((await open(BY_MAP, HEIGHTS)).material()).toBe('Zero');
  });

  test('are all dropped when one is missing, with a warning', async () => {
    const { [`${FOLDER}/up_mat.png`]: _, ...five } = MATERIALS;
    const rock = await open(BY_MAP, { ...HEIGHTS, ...five });
    expect([rock.material(), rock.ores()]).toEqual(['Zero', []]);
    await rock.game.open();
    expect(rock.game.warnings).toEqual([expect.stringContaining('up_mat.png')]);
  });
});

describe('a rule', () => {
  const where = async (bounds, directions) => {
    const rock = await open(groups({ 7: rule('In', bounds) }) + ground('Out'));
    return directions.map(rock.material).join(' ');
  };

  test('has longitude 0 towards -z and 90 towards -x', async () => {
    const compass = [
      [0, 0, -1],
      [-1, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
    ];
    expect(await where('<Longitude Min="-20" Max="20" />', compass)).toBe('In Out Out Out');
    expect(await where('<Longitude Min="70" Max="110" />', compass)).toBe('Out In Out Out');
    expect(await where('<Longitude Min="-110" Max="-70" />', compass)).toBe('Out Out Out In');
    expect(await where('<Longitude Min="-180" Max="180" />', compass)).toBe('In In In In');
  });

  test('holds at both poles unless Mirror is false, and then +y is positive', async () => {
    const poles = [
      [0.1, 1, 0],
      [0.1, -1, 0],
    ];
    expect(await where('<Latitude Min="60" Max="90" />', poles)).toBe('In In');
    expect(await where('<Latitude Min="60" Max="90" Mirror="false" />', poles)).toBe('In Out');
    expect(await where('<Latitude Min="-90" Max="-60" Mirror="false" />', poles)).toBe('Out In');
  });

  test('takes a missing Min or Max as 0', async () => {
    expect(await where('<Height Min="0.2" />', [[0, 0, 1]])).toBe('Out');
    expect(await where('<Height Max="0.8" />', [[0, 0, 1]])).toBe('In');
  });

  test('may name its material without layers', async () => {
    expect((await open(groups({ 7: '<Rule Material="Plain" />' }))).material()).toBe('Plain');
  });
});

test('the default material may have layers', async () => {
  const layers = '<Layers><Layer Material="Top" /><Layer Material="Below" /></Layers>';
  expect((await open(`<DefaultSurfaceMaterial>${layers}</DefaultSurfaceMaterial>`)).material()).toBe('Top');
});

test('an ore starts 5 m down and is 10 m thick unless it says otherwise', async () => {
  expect((await open(BY_MAP)).ores()).toEqual([{ value: 1, type: 'Iron', start: 5, depth: 10 }]);
});

test('an empty CustomMaterialTable is inherited', async () => {
  const table = '<CustomMaterialTable><Material Value="7" Material="Listed" /></CustomMaterialTable>';
  expect((await open('<InheritFrom>Old</InheritFrom><CustomMaterialTable />', undefined, table)).material()).toBe(
    'Listed',
  );
});

test("a mod's voxel materials come with its planet", async () => {
  const voxel = (name) =>
    `<VoxelMaterial xsi:type="MyObjectBuilder_Dx11VoxelMaterialDefinition"><Id><SubtypeId>${name}</SubtypeId></Id>
      <MaterialTypeName>Water</MaterialTypeName><MinedOre>Ice</MinedOre></VoxelMaterial>`;
  const files = {
    'workshop/5/Data/P.sbc': definitions(definition('Rock', ground('Blue'))),
    'workshop/5/Data/V.sbc': definitions(`<VoxelMaterials>${voxel('Blue')}${voxel('Unused')}</VoxelMaterials>`),
  };
  const { surface } = await install({ ...HEIGHTS, ...files }, mods(5)).open();
  expect(surface.materials).toEqual({ Blue: { type: 'Water', ore: 'Ice' } });
});

describe('a height map', () => {
  test.each([
    ['colour', () => flat(3, '#808080').png().toBuffer(), /up\.png has colour/],
    ['another size', () => grey(8), /is 4 px wide, but .*up\.png is 8 px/],
  ])('that the game rejects for its %s is drawn, with a warning', async (_, image, warning) => {
    const rock = await open('', { ...HEIGHTS, [`${FOLDER}/up.png`]: await image() });
    expect(rock.height([0, 1, 0])).toBeCloseTo(0, 1);
    expect(heightMapWarnings(rock.opened)).toEqual([expect.stringMatching(warning)]);
  });

  test('of fewer than 8 bits gets a warning too', async () => {
    const image = await flat(3, '#ffffff').toColourspace('b-w').png().toBuffer();
    // Only the header is read for this. Its byte 24 is the depth, and a checksum follows.
    image.fill(4, 24, 25).writeUInt32BE(crc32(image.subarray(12, 29)), 29);
    const rock = await open('', { ...HEIGHTS, [`${FOLDER}/up.png`]: image });
    expect(heightMapWarnings(rock.opened)).toEqual([expect.stringMatching(/up\.png has fewer than 8 bits/)]);
  });

  /** A 4 × 4 image of one pixel. `format` is a DXGI number, or the older header's bits and mask of red. */
  function dds(format, pixel) {
    const header = Buffer.alloc(Array.isArray(format) ? 128 : 148);
    header.write('DDS ');
    const fields = Array.isArray(format) ? { 88: format[0], 92: format[1] } : { 84: 0x30315844, 128: format };
    for (const [at, value] of Object.entries({ 4: 124, 12: 4, 16: 4, ...fields })) header.writeUInt32LE(value, +at);
    return Buffer.concat([header, ...Array(16).fill(Buffer.from(pixel))]);
  }

  test.each([
    [56, [0, 0xc0], 28, [7, 0, 1, 255]],
    [
      [16, 0xffff],
      [0, 0xc0],
      [32, 0xff0000],
      [1, 0, 7, 255],
    ],
    [61, [0xc0], 87, [1, 0, 7, 0]],
  ])('may be a DDS file of format %j, and so may a material map', async (format, height, colours, pixel) => {
    const rock = await open(BY_MAP, {
      ...images('Content/', 'Rock', dds(format, height), '.dds'),
      ...images('Content/', 'Rock', dds(colours, pixel), '_mat.DDS'),
    });
    // Three quarters of the way from 9,000 to 10,000 m, above a datum of 9,500 m.
    expect(rock.height([0, 0, 1])).toBeCloseTo(250, 1);
    expect([rock.material(), rock.ores().length, heightMapWarnings(rock.opened)]).toEqual(['Seven', 1, []]);
  });

  test('in a compressed or cut DDS file is refused by name', async () => {
    await expect(open('', images('Content/', 'Rock', dds(98, [0]), '.dds'))).rejects.toThrow(/\.dds is a kind of DDS/);
    const cut = await open('', images('Content/', 'Rock', dds(56, [0]), '.dds'));
    expect(() => cut.height([0, 0, 1])).toThrow(/back\.dds is damaged: it is cut short/);
  });
});
