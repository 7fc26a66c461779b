import type { BuildOptions } from '../../../api/build.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { build } from '../../library/build.js';
import { printJson } from '../json.js';
import { printWarnings } from '../print.js';
import { progressDisplay } from '../progress.js';
import { buildReport } from '../report.js';

export async function buildAndReport(options: BuildOptions, json = false): Promise<number> {
  if (json) {
    printJson(await build(options));
    return 0;
  }
  const started = performance.now();
  const display = progressDisplay();
  const result = await build({ ...options, onProgress: display.show }).catch(async (error) => {
    await display.end(false);
    throw error;
  });
  await display.end(true);
  printWarnings(result.warnings);
  console.log(buildReport(result, performance.now() - started));
  return 0;
}

export async function run(args: string[]): Promise<number> {
  const specs = { ...PROJECT_OPTIONS, json: { type: 'boolean' }, force: { type: 'boolean' } } as const;
  const { values, positionals } = await parseArguments('build', args, specs, Infinity);
  const { json, ...options } = values;
  return buildAndReport({ ...options, sheets: positionals.length ? positionals : undefined }, json);
}
