import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: [{ find: /^semap\/plugin$/, replacement: fileURLToPath(new URL('src/plugin.ts', import.meta.url)) }],
  },
  test: {
    include: ['test/**/*.test.{ts,js}'],
    setupFiles: ['test/support/seed.ts'],
    // The built package is loaded as Node loads it, so that its workers start.
    server: { deps: { external: [/\/dist\//] } },
    // Tests spend much of their time waiting, so two cores are better used by two files at once than by one.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
