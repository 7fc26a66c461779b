import { join, resolve } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import { ConfigError } from '../api/errors.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { PluginSet } from '../project/hooks/plugin-set.js';
import { type Inputs, kindOf } from '../storage/cache/inputs.js';
import { Recorder } from '../storage/cache/recorder.js';
import { type LoadedWorld, loadWorld } from '../world/load-world.js';
import { PlaneMemory } from '../world/planet/plane.js';

export interface OpenProject extends LoadedWorld {
  config: Config;
  plugins: PluginSet;
  warnings: string[];
}

/** The config is cached, which spares parsing and checking the file. A fresh one goes through JSON too, to be the same. */
async function configOf(given: ProjectOptions, builtIns: BuiltIns, inputs: Inputs): Promise<Config> {
  const { config, cwd, save, content, workshop, extraOutputs } = given;
  const options = { config, cwd: resolve(cwd ?? '.'), save, content, workshop, extraOutputs };
  const json = await new Recorder(inputs, {} as Config).context.memo(
    JSON.stringify(['config', locateProject(options), options]),
    async (context) => {
      const { readConfig } = await import('../project/read-config.js');
      return JSON.stringify(await readConfig(options, context, builtIns));
    },
  );
  return JSON.parse(json);
}

/** Reads the project file, starts its plugins and loads the world: all of a build that comes before drawing. */
export async function openProject(
  options: ProjectOptions,
  builtIns: BuiltIns,
  inputs: Inputs,
  memory = new PlaneMemory(),
): Promise<OpenProject> {
  const config = await configOf(options, builtIns, inputs);
  if (kindOf(join(config.out, 'Sandbox.sbc'))) {
    throw new ConfigError(
      `The output folder ${config.out} is a save, where the game deletes other files. Choose another "out".`,
    );
  }
  const plugins = await PluginSet.start(config, builtIns, inputs);
  const ownWarnings: string[] = [];
  const loaded = await loadWorld(config, plugins.all, inputs, memory, (message) => ownWarnings.push(message));
  const warnings = [...plugins.all.flatMap(({ recorder }) => [...recorder.warnings]), ...ownWarnings];
  return { ...loaded, config, plugins, warnings: [...new Set(warnings)] };
}
