// npm runs this after it has installed a clone's packages, and before it packs semap or installs it from git.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/**
 * To install from git, npm makes a temporary clone and starts a second npm there, to fetch the build tools. That one
 * inherits `--global`, so it fetches nothing, and replaces the folder being installed with a link to the clone.
 * This puts the folder back. It was still empty, because npm unpacks a package that has `bundleDependencies` before
 * any of its dependencies, which is why package.json has that key.
 */
function undoGlobalLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'semap');
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

const isSecondNpm = Boolean(process.env._PACOTE_NO_PREPARE_);
if (isSecondNpm) undoGlobalLink();
if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --no-global --location=project --include=dev --ignore-scripts --no-audit', {
    stdio: ['ignore', 2, 2],
  });
}
// The first npm runs this script again when the second has ended.
if (!isSecondNpm) {
  for (const script of ['build', 'types'])
    execFileSync(process.execPath, [`scripts/${script}.mjs`], { stdio: 'inherit' });
}
