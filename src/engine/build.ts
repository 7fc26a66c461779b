import type { BuildOptions, BuildResult } from '../api/build.js';

/** Builds whatever has changed. It prints nothing. If it fails or is aborted, the maps stay as they were. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const builder = new (await import('./builder.js')).Builder(options);
  try {
    return await builder.build();
  } finally {
    await builder.close();
  }
}
