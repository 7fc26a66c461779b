import type { Config } from '../api/config.js';
import { SemapError } from '../api/errors.js';
import type { ImageFile, PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { Loaded } from '../api/plugin.js';
import type { World } from '../api/world.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import { hashJson } from '../storage/cache/hash.js';
import type { Facts, Inputs } from '../storage/cache/inputs.js';
import { assembleWorld } from './assemble.js';
import { checkLoaded, checkWorld } from './check-loaded.js';
import { choosePlanet } from './choose-planet.js';
import { type PlanetImages, planImages, Terrain } from './planet/terrain.js';

/** Decoded images, kept from one build to the next while their files stay the same. */
export interface DecodedImages {
  key?: string;
  images?: PlanetImages;
}

export interface LoadedWorld {
  world: World;
  terrain: Terrain;
  files: PlanetFiles;
  /** The planet's entries in each sheet's record. */
  facts: Facts;
  warnings: string[];
}

function openTerrain(
  entity: PlanetEntity,
  files: PlanetFiles,
  inputs: Inputs,
  decoded: DecodedImages,
): Pick<LoadedWorld, 'terrain' | 'facts'> {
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
  const key = hashJson([facts['height maps'], facts['material maps'], files.heights, files.materials]);
  if (decoded.key !== key || !decoded.images) Object.assign(decoded, { key, images: planImages(files) });
  const spec = { ...(decoded.images as PlanetImages), key: hashJson(facts), entity, surface: files.surface };
  return { terrain: new Terrain(spec, inputs.store), facts };
}

/** Runs every `load` hook, opens the chosen planet, and runs every `transform` hook. */
export async function loadWorld(
  config: Config,
  plugins: readonly PluginInstance[],
  inputs: Inputs,
  decoded: DecodedImages = {},
): Promise<LoadedWorld> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const sources = plugins.filter((instance) => instance.has('load'));
  const loaded: Loaded[] = [];
  for (const instance of sources) {
    loaded.push(
      await instance.call(
        'load',
        undefined,
        (plugin) => plugin.load?.(instance.recorder.context),
        (result) => checkLoaded(result, instance.isBuiltIn),
      ),
    );
  }

  const chosen = choosePlanet(loaded, config.planet, warn);
  const source = sources[loaded.findIndex(({ planets }) => planets?.some(({ id }) => id === chosen.id))];
  const files = await source.call('load', undefined, () => chosen.open(source.recorder.context));
  const { id, name, generator, centre, radius, minRadius, maxRadius, seaRadius } = chosen;
  if (!(radius > 0 && minRadius > 0 && maxRadius >= minRadius))
    throw new SemapError(`The radii of the planet ${generator} (${id}) make no sense.`);
  const { terrain, facts } = openTerrain(
    { id, name, generator, centre, radius, minRadius, maxRadius, seaRadius },
    files,
    inputs,
    decoded,
  );

  let world = assembleWorld(loaded, terrain.planet, warn);
  for (const instance of plugins.filter((one) => one.has('transform'))) {
    const context = { ...instance.recorder.context, planet: terrain.planet };
    const given = world;
    world = await instance.call(
      'transform',
      undefined,
      (plugin) => plugin.transform?.(given, context),
      (result) => (instance.isBuiltIn ? (result ?? given) : checkWorld(result ?? given, terrain.planet)),
    );
  }
  return { world, terrain, files, facts, warnings };
}
