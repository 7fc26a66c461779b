import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { float16, string } from '../../src/apps/mod/binary.js';
import { installMod } from '../../src/apps/mod/install.js';
import { cross, dot, length, subtract, unit } from '../../src/geometry/vector.js';
import { temporaryFolder } from '../support/folders.js';
import { readMwm } from './mwm-reader.js';
import { compileMod, hasMono } from './stand-in.js';

let folder: string;
beforeAll(async () => {
  ({ folder } = await installMod({ folder: temporaryFolder(), post: true }));
});

const read = (path) => readFileSync(join(folder, ...path.split('\\')));

/** Follows the definition to the model, as the game does. */
function block(size) {
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', parseAttributeValue: true });
  const { Definitions } = parser.parse(read('Data\\CubeBlocks_SemapPost.sbc'), true);
  const definition = Definitions.CubeBlocks.Definition.find(({ CubeSize }) => CubeSize === size);
  const model = readMwm(read(definition.Model));
  const [{ indices, material }] = model.MeshParts;
  const triangles = Array.from({ length: indices.length / 3 }, (_, i) => indices.slice(3 * i, 3 * i + 3));
  return { definition, model, material, triangles };
}

const holds = ({ min, max }, point) => point.every((value, axis) => value >= min[axis] && value <= max[axis]);

test('numbers and strings are written as .NET reads them', () => {
  expect(
    float16(0, 1, -2, 0.333251953125, 65504, 2 ** -24)
      .swap16()
      .toString('hex'),
  ).toBe('00003c00c00035557bff0001');
  expect([...string('é'.repeat(150)).subarray(0, 3)]).toEqual([0xac, 0x02, 0xc3]);
});

describe.each([
  ['Large', 2.5],
  ['Small', 0.5],
])('the %s marker post', (size, cell) => {
  test("stands on the floor of its cells, inside them, and within the model's own bounds", () => {
    const { definition, model, triangles } = block(size);
    const max = ['x', 'y', 'z'].map((axis) => (definition.Size[axis] * cell) / 2);
    const cells = { min: max.map((half) => -half), max };
    expect(Math.min(...model.Vertices.map(([, y]) => y))).toBe(cells.min[1]);
    for (const vertex of model.Vertices) {
      expect([holds(cells, vertex), holds(model.BoundingBox, vertex)]).toEqual([true, true]);
      expect(length(subtract(vertex, model.BoundingSphere.centre))).toBeLessThan(model.BoundingSphere.radius + 1e-6);
    }
    expect(model.ModelInfo).toEqual({
      triangles: triangles.length,
      vertices: model.Vertices.length,
      size: [0.5, 2.5, 0.5],
    });
    const streams = [model.Normals, model.Tangents, model.Binormals, model.TexCoords0];
    expect(streams.map((stream) => stream.length)).toEqual(Array(4).fill(model.Vertices.length));
  });

  test('is a closed shape whose normals point outwards, in both windings', () => {
    const { model, triangles } = block(size);
    const volumes = { anticlockwise: 0, clockwise: 0 };
    for (const triangle of triangles) {
      const [a, b, c] = triangle.map((index) => model.Vertices[index]);
      const facing = dot(unit(cross(subtract(b, a), subtract(c, a))), model.Normals[triangle[0]]);
      expect(Math.abs(facing)).toBeCloseTo(1, 3);
      expect(dot(model.Tangents[triangle[0]], model.Normals[triangle[0]])).toBeCloseTo(0, 1);
      volumes[facing > 0 ? 'anticlockwise' : 'clockwise'] += dot(a, cross(b, c)) / 6;
    }
    const footPoleAndHead = 0.5 ** 2 * 0.125 + 0.125 ** 2 * 1.875 + 0.375 ** 2 * 0.5;
    expect(volumes.anticlockwise).toBeCloseTo(footPoleAndHead, 9);
    expect(volumes.clockwise).toBeCloseTo(-footPoleAndHead, 9);
  });

  test('has a bounding tree that leads to every triangle', () => {
    const { model, triangles } = block(size);
    const trianglesNear = (point) => {
      const found = [];
      for (let at = 0; at < model.ModelBvh.length; ) {
        const node = model.ModelBvh[at];
        const isLeaf = node.items[0] >= 0;
        if (isLeaf && holds(node, point)) found.push(...node.items);
        at += isLeaf || holds(node, point) ? 1 : -node.items[0];
      }
      return found;
    };
    for (const [number, triangle] of triangles.entries()) {
      for (const index of triangle) expect(trianglesNear(model.Vertices[index])).toContain(number);
    }
    expect(trianglesNear([0.5, 0, 0])).toEqual([]);
  });

  test('names only textures that are there, with sides that are multiples of 16', () => {
    const { definition, material } = block(size);
    expect(Object.keys(material.textures)).toEqual(['ColorMetalTexture', 'NormalGlossTexture', 'AddMapsTexture']);
    for (const dds of [definition.Icon, ...Object.values(material.textures)].map(read)) {
      expect([dds.toString('latin1', 0, 4), dds.readUInt32LE(12) % 16, dds.readUInt32LE(16) % 16]).toEqual([
        'DDS ',
        0,
        0,
      ]);
    }
  });

  test('can be reached from outside its cells: the note at eye height, the control panel at the foot', () => {
    const dummiesAt = (point) =>
      block(size)
        .model.Dummies.filter(({ matrix }) =>
          point.every((value, axis) => Math.abs(value - matrix[12 + axis]) < matrix[5 * axis] / 2),
        )
        .map(({ name }) => name);
    expect(dummiesAt([cell / 2 + 0.01, 0.45, 0])).toEqual(['detector_semappost_1']);
    expect(dummiesAt([0, -1, -cell / 2 - 0.01])).toEqual(['detector_terminal_1']);
  });
});

test.skipIf(!hasMono)("the written mod has the use object that the model's dummy names", () => {
  const [{ name }] = block('Large').model.Dummies;
  const { files } = compileMod(folder)([
    ['join', 'Ada', 'player'],
    ['use', 'Ada', 4, 5, 6, 'Old mine', name],
  ]);
  expect(Object.values(files)).toEqual([expect.stringMatching(/,Ada,4.0,5.0,6.0,walk,Old mine\n$/)]);
});
