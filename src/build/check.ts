import { resolve } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import { ConfigError } from '../api/errors.js';
import type { PlanetEntity, PlanetFiles } from '../api/planet.js';
import type { System } from '../api/system.js';
import type { World } from '../api/world.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { Inputs, kindOf } from '../storage/cache/inputs.js';
import { NoStore } from '../storage/cache/recorder.js';
import { decodeText } from '../storage/files/decode-text.js';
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

/** A build opens its fonts only when it draws text, which a check never does. */
async function checkFonts({ fonts, root, file }: Config, inputs: Inputs): Promise<void> {
  const mistakes = fonts.flatMap((font, index) => {
    const path = resolve(root, font);
    return kindOf(path) === 'file' ? [] : [{ at: ['fonts', index], message: `There is no font file ${path}.` }];
  });
  if (mistakes.length === 0) return;
  if (!file) throw new ConfigError(mistakes[0].message);
  const { Source } = await import('../project/config/source.js');
  throw new Source(file, decodeText(inputs.read(file))).error(mistakes);
}

/** Reads all that a build would, down to the planet's pixels, and draws nothing. */
export async function check(options: ProjectOptions, builtIns: BuiltIns): Promise<CheckResult> {
  const inputs = new Inputs(locateProject(options).root, new NoStore(''));
  const { config, name, planets, system, warnings } = await openProject(options, builtIns, inputs, undefined, true);
  await checkFonts(config, inputs);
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
