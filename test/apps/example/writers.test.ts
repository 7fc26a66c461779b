import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { BOT, GLOBE, makeProject } from '../../support/world.js';

const image = (project, name) => sharp(readFileSync(join(project.content, 'Data/PlanetDataFiles/EarthLike', name)));

function xml(path) {
  const text = readFileSync(path, 'utf8');
  expect(XMLValidator.validate(text)).toBe(true);
  return new XMLParser({ ignoreAttributes: false, parseTagValue: false }).parse(text);
}

test.each([
  ['left', [1, 1, -1]],
  ['right', [-1, 1, 1]],
  ['up', [-1, 1, 1]],
  ['down', [1, -1, 1]],
  ['back', [1, 1, 1]],
  ['front', [-1, 1, -1]],
])('the top right texel of %s holds the height of its corner of the cube', async (face, corner) => {
  const height = ([x, y, z]) => 2500 + 400 * x + 800 * y + 1600 * z;
  const project = makeProject({ size: 8, height });
  const bytes = await image(project, `${face}.png`).toColourspace('grey16').raw({ depth: 'ushort' }).toBuffer();
  const radius = GLOBE.minRadius + (bytes.readUInt16LE(7 * 2) / 65535) * (GLOBE.maxRadius - GLOBE.minRadius);
  expect(radius - GLOBE.radius).toBeCloseTo(height(corner.map((axis) => axis / Math.sqrt(3))), 0);
});

test('materials and ores are where their functions put them', async () => {
  const project = makeProject({
    size: 2,
    material: ([x]) => (x > 0 ? 'Ice_03' : 'Sand'),
    ore: ([, y]) => (y > 0 ? 7 : undefined),
  });
  const pixels = await image(project, 'back_mat.png').raw().toBuffer();
  const table = xml(join(project.content, 'Data/EarthLike.sbc')).Definitions.Definition.CustomMaterialTable.Material;
  const name = (red) => table.find((material) => Number(material['@_Value']) === red)['@_Material'];
  expect([name(pixels[0]), name(pixels[3]), pixels[2], pixels[8]]).toEqual(['Sand', 'Ice_03', 7, 255]);
});

test('a save holds its points as typed, and the corner of the planet', () => {
  const point = { name: 'A <b> & "c"', description: '-> one\ntwo', position: [1, 2, 3], owner: BOT };
  const project = makeProject({ points: [point] });
  const { Gps, NonPlayerIdentities } = xml(join(project.save, 'Sandbox.sbc')).MyObjectBuilder_Checkpoint;
  expect(Gps.dictionary.item[1]).toMatchObject({
    Key: BOT.id,
    Value: { Entries: { Entry: { name: point.name, description: point.description, coords: { Z: '3' } } } },
  });
  expect(NonPlayerIdentities.long).toBe(BOT.id);
  const { SectorObjects } = xml(join(project.save, 'SANDBOX_0_0_0_.sbs')).MyObjectBuilder_Sector;
  expect(SectorObjects.MyObjectBuilder_EntityBase.PositionAndOrientation.Position['@_x']).toBe('68927.5');
});
