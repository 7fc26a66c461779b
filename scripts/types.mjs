// Writes the declarations of the public API into dist/types.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
const all = mkdtempSync(join(tmpdir(), 'semap-types-'));

try {
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', all];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  cpSync('src/apps/bundlers/virtual.d.ts', join(all, 'src/apps/bundlers/virtual.d.ts'));

  // Only the files that the package's entry points lead to are kept. The set grows while it is walked.
  const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports).flatMap(
    (entry) => entry.types ?? [],
  );
  const needed = new Set(entries.map((path) => join(path.replace('./dist/types/', ''))));
  for (const file of needed) {
    cpSync(join(all, file), join('dist/types', file));
    for (const [, path] of readFileSync(join(all, file), 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.js['"]/g)) {
      needed.add(join(dirname(file), `${path}.d.ts`));
    }
  }
} finally {
  rmSync(all, { recursive: true, force: true });
}
