import type { Config } from '../api/config.js';
import type { ImageFile, PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { Loaded } from '../api/plugin.js';
import type { World } from '../api/world.js';
import { hashJson } from '../cache/hash.js';
import type { Facts, Inputs } from '../cache/inputs.js';
import { SemapError } from '../errors.js';
import { type PlanetImages, planImages, Terrain } from '../planet/terrain.js';
import { assembleWorld } from '../world/assemble.js';
import { choosePlanet } from '../world/choose-planet.js';
import { checkLoaded, checkWorld } from './check-loaded.js';
import type { Hosted } from './hosted.js';

/** Decoded images, kept from one build to the next while their files stay the same. */
export interface WarmImages {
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
  warm: WarmImages,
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
  if (warm.key !== key || !warm.images) Object.assign(warm, { key, images: planImages(files) });
  const spec = { ...(warm.images as PlanetImages), key: hashJson(facts), entity, surface: files.surface };
  return { terrain: new Terrain(spec, inputs.store), facts };
}

/** Runs every `load` hook, opens the chosen planet, and runs every `transform` hook. */
export async function loadWorld(
  config: Config,
  plugins: readonly Hosted[],
  inputs: Inputs,
  warm: WarmImages = {},
): Promise<LoadedWorld> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const sources = plugins.filter((hosted) => hosted.has('load'));
  const loaded: Loaded[] = [];
  for (const hosted of sources) {
    loaded.push(
      await hosted.call(
        'load',
        undefined,
        (plugin) => plugin.load?.(hosted.recorder.context),
        (result) => checkLoaded(result, hosted.isBuiltIn),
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
    warm,
  );

  let world = assembleWorld(loaded, terrain.planet, warn);
  for (const hosted of plugins.filter((one) => one.has('transform'))) {
    const context = { ...hosted.recorder.context, planet: terrain.planet };
    const given = world;
    world = await hosted.call(
      'transform',
      undefined,
      (plugin) => plugin.transform?.(given, context),
      (result) => (hosted.isBuiltIn ? (result ?? given) : checkWorld(result ?? given, terrain.planet)),
    );
  }
  return { world, terrain, files, facts, warnings };
}
