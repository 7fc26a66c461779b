import { expect, test } from 'vitest';
import { groundColors } from '../../../plugins/shade/ground-colors.js';
import { groundKind } from '../../../plugins/shade/materials.js';
import { choosePalette, PALETTES } from '../../../plugins/shade/palettes.js';
import { drawn } from '../../support/maps.js';

const NO_RULES = { rules: {}, ores: [] };

test.each([
  ['water', 'Water', 'TerraWater', 'deepwater_02', 'Ocean', 'SEA', 'Lake_01'],
  ['lava', 'RavLava', 'Magma', 'MoltenIron'],
  ['ice', 'Ice_03', 'TritonIceSea', 'FrozenWater', 'IceEuropa2'],
  [undefined, 'Pumice', 'LavaRock', 'DarkSoilSea', 'RedSeaGrass2', 'OceanFloor', 'Riverbed', 'Research', 'Snow'],
])('names that mean %s', (kind, ...names) => {
  expect(names.map((name) => groundKind(name, NO_RULES))).toEqual(names.map(() => kind));
});

test.each([
  ['Blue', { type: 'Water', ore: 'Ice' }, 'water'],
  ['HotRock', { type: 'Rock', ore: 'Magma' }, 'lava'],
  ['Glacier', { ore: 'Ice' }, 'ice'],
  ['TerraWater', { type: 'Ice', ore: 'Ice' }, 'water'],
  ['Powder', { type: 'Snow', ore: 'Ice' }, undefined],
])('%s, defined as %j, is %s', (name, defined, kind) => {
  expect(groundKind(name, { ...NO_RULES, materials: { [name]: defined } })).toBe(kind);
});

const planetOf = (generator, materials) => ({
  generator,
  surface: NO_RULES,
  ...{ minRadius: 900, maxRadius: 1100, datum: 1000 },
  survey: () => ({ materials, elevations: [-100, 0, 100] }),
});

test.each([
  ['Paradise', {}, 'stone'],
  ['EarthLike', {}, 'stone'],
  ['Mars', {}, 'mars'],
  ['Nova', { Strange: 1 }, 'stone'],
  ['Nova', { Water: 0.61, Grass: 0.3, Stone: 0.09 }, 'earth'],
  ['Titan', { MarsRocks: 0.6, DesertRocks: 0.3, AlienIce: 0.1 }, 'amber'],
])('%s with %j gets the palette %s', (generator, materials, palette) => {
  expect(choosePalette('auto', planetOf(generator, materials))).toBe(PALETTES[palette]);
});

test('the colour of the ground follows stops, materials and the sea', () => {
  const stops = [
    { elevation: 0, color: '#000000' },
    { elevation: 100, color: '#c86400' },
  ];
  const colorAt = groundColors(stops, { ...planetOf('Nova', {}), seaRadius: 1000 });
  expect(colorAt(50, 'Stone')).toEqual([100, 50, 0]);
  for (const [red, , blue] of [colorAt(50, 'Water'), colorAt(-50, 'Stone')]) expect(blue).toBeGreaterThan(red + 50);
});

test('water is blue and lava is orange, and the legend lists both', async () => {
  const map = await drawn({
    points: [],
    material: ([, y]) => (y < -0.3 ? 'TerraWater' : y > 0.3 ? 'RavLava' : 'Grass'),
    config: {
      layers: ['shade', 'legend'],
      projection: { name: 'equirectangular' },
      crop: { mode: 'fit', size: [800, 400] },
      outputs: ['tilemap', 'svg'],
    },
  });
  const { at, width, height } = await map.picture();
  const [lava, land, water] = [0.15, 0.5, 0.85]
    .map((share) => at(width / 2, height * share))
    .sort((a, b) => a[2] - b[2]);
  expect([lava[0] > lava[1] + 100, land[1] > land[2], water[2] > water[0] + 40]).toEqual([true, true, true]);
  expect(map.text('tilemap.svg')).toMatch(/Water/);
  expect(map.text('tilemap.svg')).toMatch(/Lava/);
});
