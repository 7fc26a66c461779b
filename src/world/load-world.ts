import type { Config } from '../api/config.js';
import type { Planet, PlanetFiles } from '../api/planet.js';
import type { Loaded } from '../api/plugin.js';
import type { System } from '../api/system.js';
import type { World } from '../api/world.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import type { Inputs } from '../storage/cache/inputs.js';
import { assembleWorld } from './assemble.js';
import { checkLoaded, checkWorld } from './check-loaded.js';
import { choosePlanets, labelPlanets } from './choose-planet.js';
import { withoutControlCodes } from './clean-loaded.js';
import { gatherEntries, type ListedPlanet } from './entries.js';
import { entityOf, openPlanets } from './open-planets.js';
import { type OpenTerrain, openTerrain } from './open-terrain.js';
import { heightMapWarnings } from './planet/check-heights.js';
import type { PlaneMemory } from './planet/plane-memory.js';
import { sheetId } from './sheet-names.js';
import { type Slice, sliceWorld } from './sheets.js';
import { assembleSystem } from './system.js';
import type { Track } from './tracks/load-track.js';
import type { Warn } from './wording.js';

export interface MappedPlanet extends OpenTerrain {
  world: World;
  files: PlanetFiles;
  /** The overall sheet, the chapters, then the parts. */
  slices: Slice[];
}

export interface LoadedWorld {
  /** The save's own name. */
  name: string;
  /** The main planet comes first. Empty if the save has no planet. */
  planets: MappedPlanet[];
  /** Undefined in a project that maps only its main planet. */
  system?: System;
}

export async function runLoadHooks(plugins: readonly PluginInstance[]): Promise<Map<PluginInstance, Loaded>> {
  const results = new Map<PluginInstance, Loaded>();
  for (const source of plugins.filter((one) => one.has('load'))) {
    const loaded = await source.call(
      'load',
      undefined,
      (plugin) => plugin.load?.(source.recorder.context),
      (result) => checkLoaded(result, source.isBuiltIn),
    );
    results.set(source, withoutControlCodes(loaded));
  }
  return results;
}

async function runTransformHooks(first: World, planet: Planet, plugins: readonly PluginInstance[]): Promise<World> {
  let world = first;
  for (const instance of plugins.filter((one) => one.has('transform'))) {
    const given = world;
    world = await instance.call(
      'transform',
      undefined,
      (plugin) => plugin.transform?.(given, { ...instance.recorder.context, planet }),
      (result) => (instance.isBuiltIn ? (result ?? given) : checkWorld(result ?? given, given, planet)),
    );
  }
  return world;
}

/** Runs every `load` hook, then for each planet to map: finds its files, runs every `transform` hook and lists its sheets. */
export async function loadWorld(
  config: Config,
  plugins: readonly PluginInstance[],
  inputs: Inputs,
  memory: PlaneMemory,
  warn: Warn,
  track?: Track,
): Promise<LoadedWorld> {
  const loaded = await runLoadHooks(plugins);
  const gathered = gatherEntries([...loaded.values()], warn);
  const entries = track ? (await import('./tracks/add-track.js')).addTrack(gathered, track) : gathered;
  const { name } = entries;
  if (entries.planets.length === 0) return { name, planets: [], system: assembleSystem(entries, []) };

  const sourceOf = (planet: ListedPlanet): PluginInstance =>
    plugins.find((source) => loaded.get(source)?.planets?.includes(planet)) as PluginInstance;
  const opened = await openPlanets(choosePlanets(entries, config, warn), config, sourceOf, warn);
  const labels = labelPlanets(entries.planets);
  const overallSheets = new Map<ListedPlanet, string>();
  const planets: MappedPlanet[] = [];
  for (const { listed, entity, files } of opened) {
    const { terrain, facts } = openTerrain(entity, files, inputs, memory);
    for (const warning of heightMapWarnings(files)) warn(warning);
    const assembled = assembleWorld(entries, terrain.planet, warn, config.planets !== undefined);
    const world = await runTransformHooks(assembled, terrain.planet, plugins);
    const slices = sliceWorld(world, config, terrain.planet.centre, planets.length ? labels.get(listed) : undefined);
    overallSheets.set(listed, sheetId(slices[0].sheet));
    planets.push({ terrain, facts, world, files, slices });
  }

  const sheetNames = new Set(planets.flatMap(({ slices }) => slices.map(({ sheet }) => sheet.name)));
  for (const chapter of config.chapters) {
    if (!sheetNames.has(chapter.name)) warn(`The chapter ${chapter.name} has no markers yet, so it has no map.`);
  }
  if (!config.planets) return { name, planets };
  const all = [...labels].map(([listed, label]) => ({
    ...(opened.find((one) => one.listed === listed)?.entity ?? entityOf(listed)),
    label,
    sheet: overallSheets.get(listed),
  }));
  return { name, planets, system: assembleSystem(entries, all, planets[0].world.elsewhere) };
}
