import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import type { PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { System } from '../api/system.js';
import type { World } from '../api/world.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { Inputs } from '../storage/cache/inputs.js';
import { NoStore } from '../storage/cache/recorder.js';
import { sheetNames } from '../world/sheet-names.js';
import { openProject } from './open-project.js';

export interface CheckResult {
  config: Config;
  /** The save's own name. */
  name: string;
  /** The planets that are mapped, the main one first. */
  planets: { planet: PlanetEntity; files: PlanetFiles; world: World }[];
  system?: System;
  sheets: string[];
  /** The absolute path of every file that was read. */
  read: string[];
  warnings: string[];
}

/** Reads all that a build would, down to the planet's pixels, and draws nothing. */
export async function check(options: ProjectOptions, builtIns: BuiltIns): Promise<CheckResult> {
  const inputs = new Inputs(locateProject(options).root, new NoStore(''));
  const { config, name, planets, system, warnings } = await openProject(options, builtIns, inputs, undefined, true);
  for (const { terrain } of planets) terrain.decodeAll();
  const read = Object.keys(inputs.seen).flatMap((fact) =>
    fact.startsWith('file:') ? [inputs.absolute(fact.slice(5))] : [],
  );
  return {
    config,
    name,
    planets: planets.map(({ terrain, files, world }) => ({ planet: terrain.spec.entity, files, world })),
    system,
    sheets: sheetNames(planets, system),
    read,
    warnings,
  };
}
