import { SemapError } from '../api/errors.js';
import type { ImageFile, PlanetEntity, PlanetFiles } from '../api/planet.js';
import { hashJson } from '../storage/cache/hash.js';
import type { Facts, Inputs } from '../storage/cache/inputs.js';
import type { PlaneMemory } from './planet/plane-memory.js';
import { planImages, Terrain } from './planet/terrain.js';

export interface OpenTerrain {
  terrain: Terrain;
  /** Hashes of the planet and its files, which go into the record of each of its sheets. */
  facts: Facts;
}

/** Hashes a planet's files and reads their headers. No image is decoded yet. */
export function openTerrain(
  entity: PlanetEntity,
  files: PlanetFiles,
  inputs: Inputs,
  memory: PlaneMemory,
): OpenTerrain {
  const { id, generator, radius, minRadius, maxRadius } = entity;
  if (!(radius > 0 && minRadius > 0 && maxRadius >= minRadius))
    throw new SemapError(`The radii of the planet ${generator} (${id}) make no sense.`);
  const contentOf = (images: Partial<Record<string, ImageFile>>): string =>
    hashJson(
      Object.entries(images).map(
        ([face, file]) => file && [face, inputs.current(inputs.fact('file', file.path)), file.entry?.name],
      ),
    );
  const facts = {
    'the planet': hashJson(entity),
    "the planet's definition": hashJson(files.surface),
    'height maps': contentOf(files.heights),
    'material maps': contentOf(files.materials),
  };
  const images = planImages(files, memory.holding(hashJson([facts['height maps'], facts['material maps']])));
  const spec = { ...images, key: hashJson(facts), entity, surface: files.surface };
  return { terrain: new Terrain(spec, inputs.store), facts };
}
