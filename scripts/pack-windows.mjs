// Writes build/semap-windows.zip from the built package. docs/windows.md says what it holds.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesAt } from './windows/files.mjs';
import { licencePage } from './windows/licence-page.mjs';
import { manualFiles } from './windows/manual.mjs';
import { downloadNode } from './windows/node.mjs';
import { downloadStandardLicences, installDependencies } from './windows/packages.mjs';
import { zip } from './windows/zip.mjs';

const ZIP = 'build/semap-windows.zip';
const MAX_BYTES = 75e6;
/** Both .cmd files look for this one. It is unpacked last, so they notice when unpacking has not finished. */
const LAST = 'program/dist/cli.js';
/** The packages' sources, source maps and other files that Node never reads. */
const UNUSED = /\.([cm]?ts|map|md)$|\/\.[^/]+$/;

const withCrLf = (path) => readFileSync(path, 'utf8').replace(/\r?\n/g, '\r\n');

/** The contents of every file, by its path in the zip's folder. */
async function collectFiles(work) {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const [packages, node, standardLicences] = await Promise.all([
    installDependencies(work),
    downloadNode(work),
    downloadStandardLicences(work),
  ]);
  const files = new Map(manualFiles(licencePage(packages, { nodeLicence: node.licence, standardLicences })));
  for (const path of filesAt('windows')) files.set(path.slice('windows/'.length), withCrLf(path));
  files.set('program/node.exe', node.program);
  for (const path of ['package.json', 'LICENSE', ...manifest.files.filter((name) => name !== 'docs')].flatMap(filesAt))
    files.set(`program/${path}`, readFileSync(path));
  for (const path of packages.flatMap(filesAt).filter((path) => !UNUSED.test(path)))
    files.set(`program${path.slice(work.length)}`, readFileSync(path));
  return files;
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const work = mkdtempSync(join(tmpdir(), 'semap-pack-'));
try {
  const files = await collectFiles(work);
  const paths = [...[...files.keys()].filter((path) => path !== LAST).sort(), LAST];
  const bytes = await zip(paths.map((path) => [`semap/${path}`, Buffer.from(files.get(path))]));
  const size = `${(bytes.length / 1e6).toFixed(1)} MB`;
  if (bytes.length > MAX_BYTES) throw new Error(`The zip would have ${size}, and may have ${MAX_BYTES / 1e6} MB.`);
  mkdirSync('build', { recursive: true });
  writeFileSync(`${ZIP}.part`, bytes);
  renameSync(`${ZIP}.part`, ZIP);
  console.log(`Wrote ${ZIP}: ${paths.length} files, ${size}.`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
