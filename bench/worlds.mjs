import { existsSync, readFileSync } from 'node:fs';
import { importSource, sourcesOfWorlds } from '../scripts/import-source.mjs';
import { cachedWorld, generator, standardWorld } from '../test/support/world-cache.mjs';

export const isStandard = existsSync(generator);

/** The standard world with `options`, or where its generator is absent, a world of the same dimensions. */
export function benchWorld(options = {}) {
  if (isStandard) return standardWorld(options);
  const recipe = [
    ...sourcesOfWorlds(),
    readFileSync(new URL('own-world.ts', import.meta.url)),
    JSON.stringify(options),
  ];
  return cachedWorld(recipe, async (folder) =>
    (await importSource('bench/own-world.ts')).writeBenchWorld(folder, options),
  );
}
