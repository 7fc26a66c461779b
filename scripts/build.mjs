// Builds dist/ from the source.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildApp } from './build-app.mjs';
import { buildSite } from './build-site.mjs';
import { writeBundle } from './bundle.mjs';
import { compileWasm } from './compile-wasm.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Changes with any change to the code, so that a cache written by other code is a miss. */
function buildId() {
  const hash = createHash('sha1').update(readFileSync('package.json')).update(readFileSync('package-lock.json'));
  for (const folder of ['src', 'plugins']) {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    for (const path of files.map((file) => join(file.parentPath, file.name)).sort()) hash.update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 10);
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await writeBundle(`${JSON.parse(readFileSync('package.json', 'utf8')).version}+${buildId()}`);
await compileWasm();
await buildSite();
await buildApp();
