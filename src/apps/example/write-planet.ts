import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Vec3 } from '../../api/geometry.js';
import type { Ore } from '../../api/planet.js';
import { FACE_AXES, faceDirection, type Globe } from './globe.js';
import { squarePng } from './png.js';
import { element, escapeXml, field, xmlDocument } from './xml.js';

/** A planet's surface, as functions of a direction of length 1 from its centre. */
export interface Ground {
  /** The width of a face, in texels. */
  size: number;
  /** Metres above the nominal radius. What lies outside the planet's radii is cut off. */
  height(direction: Vec3): number;
  /** A material's name. With neither this nor `ore`, the planet has no material maps. */
  material?(direction: Vec3): string;
  /** The `value` of one of `ores`. */
  ore?(direction: Vec3): number | undefined;
  ores?: readonly Ore[];
}

const DEFAULT_MATERIAL = 'Grass';
const NO_ORE = 255;

type Axes = (typeof FACE_AXES)['up'];

function heightMap(axes: Axes, { radius, minRadius, maxRadius }: Globe, { size, height }: Ground): Buffer {
  const samples = Buffer.alloc(size * size * 2);
  // The outer texels lie on the cube's edges.
  const step = 2 / (size - 1);
  for (let row = 0, offset = 0; row < size; row++) {
    for (let column = 0; column < size; column++, offset += 2) {
      const distance = radius + height(faceDirection(axes, column * step - 1, row * step - 1));
      const share = Math.min(1, Math.max(0, (distance - minRadius) / (maxRadius - minRadius)));
      samples.writeUInt16BE(Math.round(share * 65535), offset);
    }
  }
  return squarePng(size, 'grey16', samples);
}

/** Adds each material that it meets to `materials`, with the next free red value. */
function materialMap(axes: Axes, { size, material, ore }: Ground, materials: Map<string, number>): Buffer {
  const samples = Buffer.alloc(size * size * 3);
  for (let row = 0, offset = 0; row < size; row++) {
    for (let column = 0; column < size; column++, offset += 3) {
      const direction = faceDirection(axes, (2 * column + 1) / size - 1, (2 * row + 1) / size - 1);
      const name = material?.(direction) ?? DEFAULT_MATERIAL;
      const red = materials.get(name) ?? materials.size + 1;
      if (red > materials.size) materials.set(name, red);
      samples[offset] = red;
      samples[offset + 2] = ore?.(direction) ?? NO_ORE;
    }
  }
  return squarePng(size, 'rgb', samples);
}

function definition(globe: Globe, ores: readonly Ore[], materials: Map<string, number>): string {
  return xmlDocument('Definitions', [
    element('Definition xsi:type="PlanetGeneratorDefinition"', [
      element('Id', [field('TypeId', 'PlanetGeneratorDefinition'), field('SubtypeId', globe.generator)]),
      element(
        'OreMappings',
        ores.map((ore) => `<Ore Value="${ore.value}" Type="${ore.type}" Start="${ore.start}" Depth="${ore.depth}" />`),
      ),
      element(
        'CustomMaterialTable',
        [...materials].map(([name, red]) => `<Material Material="${escapeXml(name)}" Value="${red}" MaxDepth="8" />`),
      ),
      `<DefaultSurfaceMaterial Material="${DEFAULT_MATERIAL}" MaxDepth="8" />`,
    ]),
  ]);
}

/** Writes a planet's images and definition below `folder`, which stands for the game's Content folder or for a mod. */
export function writePlanet(folder: string, globe: Globe, ground: Ground): void {
  const images = join(folder, 'Data', 'PlanetDataFiles', globe.generator);
  mkdirSync(images, { recursive: true });
  const materials = new Map<string, number>();
  for (const [face, axes] of Object.entries(FACE_AXES)) {
    writeFileSync(join(images, `${face}.png`), heightMap(axes, globe, ground));
    if (ground.material || ground.ore) {
      writeFileSync(join(images, `${face}_mat.png`), materialMap(axes, ground, materials));
    }
  }
  writeFileSync(join(folder, 'Data', `${globe.generator}.sbc`), definition(globe, ground.ores ?? [], materials));
}
