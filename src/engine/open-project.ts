import { join } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import { Recorder } from '../cache/context.js';
import { type Inputs, kindOf } from '../cache/inputs.js';
import { readConfig } from '../config/read.js';
import { ConfigError } from '../errors.js';
import { type Slice, sliceWorld } from '../world/sheets.js';
import { type LoadedWorld, loadWorld, type WarmImages } from './load-world.js';
import { PluginSet } from './plugin-set.js';

export interface OpenProject extends LoadedWorld {
  config: Config;
  plugins: PluginSet;
  slices: Slice[];
}

/** Everything that comes before drawing. */
export async function openProject(options: ProjectOptions, inputs: Inputs, warm?: WarmImages): Promise<OpenProject> {
  const config = await readConfig(options, new Recorder(inputs, {} as Config).context);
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
