import { ConfigError } from '../../../api/errors.js';
import { toConfig } from '../../../project/config/to-config.js';
import { parseFlags } from '../../../project/flags/parse.js';
import { locateFlags, projectFileFor } from '../../../project/flags/project.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { buildAndReport } from './build.js';

/** Builds from the original tool's flags, with no project file. */
export async function run(args: string[]): Promise<number> {
  const flags = await parseFlags(args);
  const { location, out, notice } = locateFlags(flags, process.cwd());
  const file = projectFileFor(flags, out);
  if (flags.json && (flags.onsave || flags['print-config'])) {
    throw new ConfigError('--json does not go with --onsave or --print-config.');
  }
  if (notice) console.error(notice);
  if (flags['print-config']) {
    process.stdout.write((await import('../../../project/flags/to-yaml.js')).toYaml(file));
    return 0;
  }
  const config = toConfig(file, location, (name) => process.env[name], (await loadBuiltIns()).defaults);
  if (flags.onsave) return (await import('./watch.js')).watchAndReport({ config });
  return buildAndReport({ config, force: flags.force }, flags.json);
}
