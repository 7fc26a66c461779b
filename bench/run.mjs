import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { measureHillshade, sizeRatio } from './measure.mjs';
import { LARGE_ROWS, ROWS } from './rows.mjs';
import { benchWorld, isStandard } from './worlds.mjs';

const ALL = { ...ROWS, ...LARGE_ROWS };
const USAGE = `Usage: npm run bench -- [--rows NAME,...] [--large] [--runs 3] [--saves 200] [--world DIR]
Rows: ${Object.keys(ROWS).join(', ')}. --large adds ${Object.keys(LARGE_ROWS).join(', ')}, whose worlds take minutes to make.
DIR holds Content and Save, with parts P01 to P24.`;

function readArguments() {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const options = { rows: text(), large: { type: 'boolean' }, runs: text('3'), saves: text('200'), world: text() };
  try {
    const { rows, large, runs, saves, world } = parseArgs({ options }).values;
    const names = [...(rows?.split(',') ?? Object.keys(ROWS)), ...(large ? Object.keys(LARGE_ROWS) : [])];
    const isValid = names.every((name) => Object.hasOwn(ALL, name)) && runs >= 1 && saves >= 1;
    if (isValid) return { names, runs: Number(runs), saves: Number(saves), given: world };
  } catch (error) {
    console.error(error.message);
  }
  console.error(USAGE);
  process.exit(2);
}

async function inScratch(job) {
  const folder = mkdtempSync(join(tmpdir(), 'semap-bench-'));
  try {
    return await job(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

// With this set, every start of Node first reads the certificates, which semap never uses.
delete process.env.NODE_EXTRA_CA_CERTS;

const { names, runs, saves, given } = readArguments();
const own = "the project's own, with the standard world's dimensions. Its terrain differs, so figures may too";
console.log(`World: ${given ?? (isStandard ? 'the standard world' : own)}. A world is made once, which takes a while.`);
console.log(`Machine: ${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.versions.node}`);
const standard = given ? resolve(given) : await benchWorld();
const measureG = () => inScratch((folder) => measureHillshade(standard, folder, runs));
let before = await measureG();
if (!before) console.log('G is unknown: gdaldem (from GDAL) is not installed. Times are in seconds only.');
console.log(`Whole processes: the median time of ${runs} runs, and the highest peak of memory.\n`);

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
printRow('Job', 'Time', 'G', 'In G', 'Peak memory');
printRow(...Array(5).fill('---'));

const notes = [];
for (const name of names) {
  const { job, run, checksSize, world: options } = ALL[name];
  const world = options ? await benchWorld(options) : standard;
  await inScratch(async (folder) => {
    const { seconds, megabytes, note } = await run({ folder, world, runs, saves });
    // A shared machine's speed drifts, so each row is held against the G on either side of it.
    const after = await measureG();
    const G = (before + after) / 2;
    before = after;
    const relative = G ? `${(seconds / G).toFixed(seconds < G / 10 ? 3 : 2)} G` : '';
    printRow(job, `${seconds.toFixed(2)} s`, G ? `${G.toFixed(2)} s` : '', relative, `${megabytes.toFixed(0)} MB`);
    if (note) notes.push(`${name}: ${note}.`);
    if (!checksSize) return;
    const { overall, worst } = await sizeRatio(join(folder, 'maps'));
    notes.push(`${name}: PNG files are ${overall.toFixed(2)} times the size of sharp's, ${worst.toFixed(2)} at worst.`);
  });
}
console.log(`\n${notes.join('\n')}`);
