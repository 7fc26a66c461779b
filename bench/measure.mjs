import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timed(program, args, cwd) {
  const start = performance.now();
  const result = spawnSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${result.stderr}`);
  return { seconds, megabytes: Number(result.output[3]), printed: result.stdout };
}

/** One whole process of the command. */
export const semap = (cwd, ...args) =>
  timed(process.execPath, ['--require', beside('peak-memory.cjs'), beside('../dist/cli.js'), ...args], cwd);

/** The median time and the highest peak of memory. */
export function repeat(runs, job) {
  const results = Array.from({ length: runs }, (_, run) => job(run));
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => !name.startsWith('.semap'))
    .map((name) => join(folder, name));

/** G: the seconds that gdaldem takes to shade the six faces. Nothing where it is not installed. */
export function measureHillshade(world, scratch, runs) {
  const faces = filesIn(join(world, 'Content')).filter((path) => /(up|down|left|right|front|back)\.png$/.test(path));
  const shade = (face) =>
    timed('gdaldem', [...'hillshade -of PNG -z 0.119 -s 46'.split(' '), face, 'shade.png'], scratch);
  try {
    return repeat(runs, () => ({ seconds: faces.reduce((sum, face) => sum + shade(face).seconds, 0) })).seconds;
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
}

/** How the PNG files in a folder compare in size with sharp's for the same pixels: in all, and at worst. */
export async function sizeRatio(folder) {
  let [ours, theirs, worst] = [0, 0, 0];
  for (const path of filesIn(folder).filter((name) => name.endsWith('.png'))) {
    const file = readFileSync(path);
    const { length } = await sharp(file).png({ compressionLevel: 6, adaptiveFiltering: true }).toBuffer();
    ours += file.length;
    theirs += length;
    worst = Math.max(worst, file.length / length);
  }
  return { overall: ours / theirs, worst };
}
