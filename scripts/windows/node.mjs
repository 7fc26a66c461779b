// Gets the Node.js project's own signed node.exe. conda-forge's package holds it unchanged; npm has only others' copies.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';

/** Node 24 and later do not start under Wine 8, where the zip is tested. */
export const NODE_VERSION = '22.22.2';
/** Of node.exe, wherever it comes from. */
const SHA256 = 'ae1a50511be58e987483fdbc12125407443926d2d394669ade2352776e920dd3';
const CONDA_BUILD = 'h80d1838_0';

const micromamba = (...args) => promisify(execFile)('micromamba', [...args, '--yes', '--quiet']);

/** Gives nothing where micromamba is not installed. */
async function fromCondaForge(work) {
  const prefix = join(work, 'node');
  const source = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge'];
  try {
    await micromamba('create', '--prefix', prefix, ...source, `nodejs=${NODE_VERSION}=${CONDA_BUILD}`);
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
  const record = join(prefix, `conda-meta/nodejs-${NODE_VERSION}-${CONDA_BUILD}.json`);
  const unpacked = JSON.parse(readFileSync(record, 'utf8')).extracted_package_dir;
  const program = readFileSync(join(prefix, 'node.exe'));
  const licence = readFileSync(join(unpacked, 'info/licenses/LICENSE'), 'utf8');
  // Otherwise the folder would stay in the user's list of environments.
  await micromamba('env', 'remove', '--prefix', prefix);
  return { program, licence };
}

async function fromNodeProject() {
  const name = `node-v${NODE_VERSION}-win-x64`;
  const url = `${process.env.NODEJS_ORG_MIRROR ?? 'https://nodejs.org/dist'}/v${NODE_VERSION}/${name}.zip`;
  const response = await fetch(url).catch((error) => ({ statusText: error.cause?.message ?? error.message }));
  if (!response.ok)
    throw new Error(`Could not download ${url}: ${response.statusText}. With micromamba installed, it is not needed.`);
  const paths = [`${name}/node.exe`, `${name}/LICENSE`];
  const files = unzipSync(new Uint8Array(await response.arrayBuffer()), {
    filter: (file) => paths.includes(file.name),
  });
  const [program, licence] = paths.map((path) => Buffer.from(files[path]));
  return { program, licence: licence.toString() };
}

/** The bytes of node.exe, and the text of its licence. */
export async function downloadNode(work) {
  const node = (await fromCondaForge(work)) ?? (await fromNodeProject());
  const hash = createHash('sha256').update(node.program).digest('hex');
  if (hash !== SHA256) throw new Error(`The downloaded node.exe has the SHA-256 ${hash}, not ${SHA256}.`);
  return node;
}
