// 5,000 labels on sheets from roomy to hopelessly crowded. Each run is a new process, so nothing is measured already.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const SHEETS = [
  [8192, 6144],
  [4096, 3072],
  [2048, 2048],
  [512, 512],
];

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Gives the slowest sheet's median. */
export async function benchLabels({ runs = 3 } = {}) {
  // In this folder, so that it finds the packages and the fonts.
  const outfile = here(`place-labels.${process.pid}.mjs`);
  await build({
    entryPoints: [here('place-labels.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    define: { SEMAP_BUILD: '"0.0.0+bench"' },
    alias: { 'semap/plugin': here('../src/plugin.ts') },
  });
  try {
    const results = SHEETS.map((size) => {
      const run = () =>
        JSON.parse(execFileSync(process.execPath, [outfile, ...size.map(String)], { encoding: 'utf8' }));
      return { size, ...Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[runs >> 1] };
    });
    return {
      seconds: Math.max(...results.map(({ seconds }) => seconds)),
      megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
      note: results
        .map(({ size, drawn, seconds }) => `${drawn} drawn on ${size.join(' × ')} px in ${seconds.toFixed(2)} s`)
        .join('; '),
    };
  } finally {
    rmSync(outfile);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log((await benchLabels()).note.replaceAll('; ', '\n'));
