import type { Config } from '../api/config.js';
import type { Context } from '../api/context.js';
import { SemapError } from '../api/errors.js';
import type { PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import type { PlanetChoice } from './choose-planet.js';
import type { ListedPlanet } from './entries.js';
import type { Warn } from './wording.js';

export interface OpenedPlanet {
  listed: ListedPlanet;
  entity: PlanetEntity;
  files: PlanetFiles;
}

/** Only the fields of a `PlanetEntity`, whatever else a source put on the object. */
export function entityOf(planet: ListedPlanet): PlanetEntity {
  const { id, name, generator, centre, radius, minRadius, maxRadius, seaRadius, gravityRadius } = planet;
  return { id, name, generator, centre, radius, minRadius, maxRadius, seaRadius, gravityRadius };
}

/** The details under `planet:`, such as its own height maps, apply to the main planet alone. */
const withoutPlanetDetails = (context: Context): Context => ({
  ...context,
  config: new Proxy(context.config, { get: (config, key) => (key === 'planet' ? {} : Reflect.get(config, key)) }),
});

/**
 * Finds the files of the chosen planets, and gives the main one first. A planet whose files are not found is skipped
 * with a warning, unless that leaves no planet at all.
 */
export async function openPlanets(
  choice: PlanetChoice,
  config: Config,
  sourceOf: (planet: ListedPlanet) => PluginInstance,
  warn: Warn,
): Promise<OpenedPlanet[]> {
  const opened: OpenedPlanet[] = [];
  const failures = new Map<string, SemapError>();
  async function open(listed: ListedPlanet, hasDetails: boolean): Promise<void> {
    if (opened.some((other) => other.listed === listed)) return;
    const source = sourceOf(listed);
    const context = hasDetails ? source.recorder.context : withoutPlanetDetails(source.recorder.context);
    const entity = entityOf(listed);
    if (hasDetails) entity.seaRadius = config.planet.seaLevel ?? entity.seaRadius;
    try {
      opened.push({ listed, entity, files: await source.call('load', undefined, () => listed.open(context)) });
    } catch (error) {
      if (!(error instanceof SemapError)) throw error;
      if (!failures.has(listed.generator)) failures.set(listed.generator, error);
    }
  }

  for (const planet of choice.main) if (opened.length === 0) await open(planet, planet === choice.main[0]);
  for (const planet of choice.others) if (!failures.has(planet.generator)) await open(planet, false);
  if (opened.length === 0) throw [...failures.values()][0];
  for (const [generator, { message }] of failures) {
    // The first lines of such an error give its cause and remedy, and the rest lists the folders that were tried.
    warn(`${generator} is not mapped. ${message.split('\n', 2).join(' ')}`);
  }
  return opened;
}
