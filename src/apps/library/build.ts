import type { BuildOptions, BuildResult } from '../../api/build.js';
import { loadBuiltIns } from './built-ins.js';

/** Builds whatever has changed. It prints nothing. If it fails or is aborted, the maps stay as they were. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const builder = new (await import('../../build/builder.js')).Builder(options, loadBuiltIns);
  try {
    return await builder.build();
  } finally {
    await builder.close();
  }
}
