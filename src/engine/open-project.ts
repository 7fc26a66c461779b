import { join, resolve } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import { Recorder } from '../cache/context.js';
import { type Inputs, kindOf } from '../cache/inputs.js';
import { locateProject } from '../config/locate.js';
import { ConfigError } from '../errors.js';
import { type Slice, sliceWorld } from '../world/sheets.js';
import { type LoadedWorld, loadWorld, type WarmImages } from './load-world.js';
import { PluginSet } from './plugin-set.js';

export interface OpenProject extends LoadedWorld {
  config: Config;
  plugins: PluginSet;
  slices: Slice[];
}

/** Kept between builds, which spares parsing and checking the file. It goes through JSON either way, so it is the same. */
async function configOf(given: ProjectOptions, inputs: Inputs): Promise<Config> {
  const { config, cwd, save, content, workshop, extraOutputs } = given;
  const options = { config, cwd: resolve(cwd ?? '.'), save, content, workshop, extraOutputs };
  const json = await new Recorder(inputs, {} as Config).context.memo(
    JSON.stringify(['config', locateProject(options), options]),
    async (context) => {
      const { readConfig } = await import('../config/read.js');
      return JSON.stringify(await readConfig(options, context));
    },
  );
  return JSON.parse(json);
}

/** Everything that comes before drawing. */
export async function openProject(options: ProjectOptions, inputs: Inputs, warm?: WarmImages): Promise<OpenProject> {
  const config = await configOf(options, inputs);
  if (kindOf(join(config.out, 'Sandbox.sbc'))) {
    throw new ConfigError(
      `The output folder ${config.out} is a save, where the game deletes other files. Choose another "out".`,
    );
  }
  const plugins = await PluginSet.start(config, inputs);
  const loaded = await loadWorld(config, plugins.all, inputs, warm);
  const warnings = [...plugins.all.flatMap(({ recorder }) => [...recorder.warnings]), ...loaded.warnings];
  const slices = sliceWorld(loaded.world, config, loaded.terrain.planet.centre, (message) => warnings.push(message));
  return { ...loaded, config, plugins, slices, warnings: [...new Set(warnings)] };
}
