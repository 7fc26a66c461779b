// Records what a release gives for its frozen projects: node test/release/record.mjs CHECKOUT
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { observe } from './observe.mjs';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (process.argv.length !== 3) refuse('Give the path of a built checkout of the release.');
const checkout = resolve(process.argv[2]);
if (!existsSync(join(checkout, 'dist/types'))) refuse(`${checkout} is not built. Run "npm ci" there.`);
const git = (...args) => execFileSync('git', args, { cwd: checkout, encoding: 'utf8' }).trim();
if (git('status', '--porcelain', '--untracked-files=no')) refuse(`${checkout} has changes that are not committed.`);

// The folder is named after the commit, so one release cannot be recorded over another.
const frozen = fileURLToPath(new URL(git('rev-parse', 'HEAD').slice(0, 7), import.meta.url));
if (!existsSync(frozen)) refuse(`There are no frozen projects in ${frozen}. The README says how to add a release.`);

const { scenarios, freezeCache } = await import(pathToFileURL(join(frozen, 'scenarios.mjs')));
await observe(checkout, frozen, freezeCache);
const recorded = {};
for (const [name, scenario] of Object.entries(scenarios)) {
  const { same, kept } = await observe(checkout, frozen, scenario);
  recorded[name] = { same, kept };
  console.log(`Recorded: ${name}`);
}
writeFileSync(join(frozen, 'recorded.json'), `${JSON.stringify(recorded, null, 2)}\n`);
