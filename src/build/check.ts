import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import type { PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { Sheet, World } from '../api/world.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { Inputs } from '../storage/cache/inputs.js';
import { NoStore } from '../storage/cache/recorder.js';
import { openProject } from './open-project.js';

export interface CheckResult {
  config: Config;
  planet: PlanetEntity;
  files: PlanetFiles;
  world: World;
  sheets: Sheet[];
  /** The absolute path of every file that was read. */
  read: string[];
  warnings: string[];
}

/** Reads all that a build would, down to the planet's pixels, and draws nothing. */
export async function check(options: ProjectOptions, builtIns: BuiltIns): Promise<CheckResult> {
  const inputs = new Inputs(locateProject(options).root, new NoStore(''));
  const { config, terrain, files, world, slices, warnings } = await openProject(options, builtIns, inputs);
  terrain.decodeAll();
  const read = Object.keys(inputs.seen).flatMap((fact) =>
    fact.startsWith('file:') ? [inputs.absolute(fact.slice(5))] : [],
  );
  return {
    config,
    planet: terrain.spec.entity,
    files,
    world,
    sheets: slices.map(({ sheet }) => sheet),
    read,
    warnings,
  };
}
