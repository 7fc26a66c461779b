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
import { PlaneMemory } from '../world/planet/plane-memory.js';

export interface OpenProject extends LoadedWorld {
  config: Config;
  plugins: PluginSet;
  warnings: string[];
}

/** The config is cached, which spares parsing and checking the file. A fresh one goes through JSON too, to be the same. */
export async function configOf(given: ProjectOptions, builtIns: BuiltIns, inputs: Inputs): Promise<Config> {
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
  isDryRun = false,
): Promise<OpenProject> {
  const config = await configOf(options, builtIns, inputs);
  if (kindOf(join(config.out, 'Sandbox.sbc'))) {
    throw new ConfigError(
      `The output folder ${config.out} is a save, where the game deletes other files. Choose another "out".`,
    );
  }
  const plugins = await PluginSet.start(config, builtIns, inputs);
  const ownWarnings: string[] = [];
  // The first source is the one that reads the save. With its context, the save's files are parsed once for both.
  const track = config.tracks
    ? await (await import('./collect/open-track.js')).openTrack(
        plugins.all[0].recorder.context,
        builtIns,
        inputs,
        isDryRun,
      )
    : undefined;
  const loaded = await loadWorld(config, plugins.all, inputs, memory, (message) => ownWarnings.push(message), track);
  const warnings = [...plugins.all.flatMap(({ recorder }) => [...recorder.warnings]), ...ownWarnings];
  return { ...loaded, config, plugins, warnings: [...new Set(warnings)] };
}
