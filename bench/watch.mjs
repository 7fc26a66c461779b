// The live map: the time from a finished save to the new image, and memory over many saves.
//   node bench/watch.mjs WORLD [SAVES]      WORLD holds Content and Save, and is only read
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { readSave, saveLikeTheGame } from '../test/support/game-save.mjs';

const self = fileURLToPath(import.meta.url);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In a process of its own, so that the memory is the watcher's alone. */
async function runWatcher(cwd) {
  const { watch } = await import('../dist/index.js');
  const watcher = watch({
    cwd,
    onBuild: () =>
      process.send({ megabytes: process.memoryUsage.rss() / 2 ** 20, peak: process.resourceUsage().maxRSS / 1024 }),
    onError: (error) => process.send({ error: error.message }),
  });
  process.on('disconnect', watcher.close);
}

/** Gives the checkpoint with 1, 2, 3… markers after its last one, each 40 m further on. */
function journey(checkpoint) {
  const entries = [...checkpoint.matchAll(/<Entry>\s*<name>(P\d\d\.[\d.]{8})[^<]*<\/name>.*?<\/Entry>/gs)];
  const last = entries.reduce((a, b) => (b[1] > a[1] ? b : a));
  const end = last.index + last[0].length;
  const two = (number) => String(Math.floor(number)).padStart(2, '0');
  const added = (_, index) =>
    last[0]
      .replace(/(?<=<name>)[^<]*/, `${last[1].slice(0, 3)}.09.${two(index / 60)}.${two(index % 60)}`)
      .replace(/(?<=<X>)[^<]*/, (x) => Number(x) + 40 * (index + 1));
  return (count) =>
    Buffer.from(checkpoint.slice(0, end) + Array.from({ length: count }, added).join('') + checkpoint.slice(end));
}

/**
 * Saves `saves` times, with one more marker each time. Gives the median and the worst seconds until the overall
 * endmap.png is replaced, the peak of memory, and the memory after each save, in MB.
 */
export async function benchWatch(world, { saves = 200 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'semap-bench-'));
  const save = join(folder, 'Save');
  cpSync(join(world, 'Save'), save, { recursive: true });
  const config = { save, content: resolve(world, 'Content'), chapters: ['P01-08', 'P09-16', 'P17-24'], crop: 'end' };
  writeFileSync(join(folder, 'semap.yaml'), JSON.stringify(config));
  const files = readSave(save);
  const checkpointWith = journey(files['Sandbox.sbc'].toString());
  const imageStamp = () => statSync(join(folder, 'maps/endmap.png')).mtimeMs;

  const child = fork(self, ['--watcher', folder]);
  const exited = once(child, 'exit');
  async function nextBuild() {
    const [report] = await once(child, 'message', { signal: AbortSignal.timeout(120_000) });
    if (report.error) throw new Error(report.error);
    return report;
  }

  const seconds = [];
  const reports = [];
  try {
    await nextBuild();
    for (let count = 1; count <= saves; count++) {
      await sleep(100);
      const before = imageStamp();
      const built = nextBuild();
      let isBuilt = false;
      built
        .catch(() => {})
        .then(() => {
          isBuilt = true;
        });
      await saveLikeTheGame({ ...files, 'Sandbox.sbc': checkpointWith(count) }, save);
      const finished = performance.now();
      while (imageStamp() === before && !isBuilt) await sleep(2);
      seconds.push((performance.now() - finished) / 1000);
      reports.push(await built);
      if (imageStamp() === before) throw new Error(`Save ${count} gave no new image.`);
    }
  } finally {
    if (child.connected) child.disconnect();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
  const megabytes = reports.map((report) => report.megabytes);
  return {
    seconds: median(seconds),
    worstSeconds: Math.max(...seconds),
    peakMegabytes: reports.at(-1).peak,
    megabytes,
  };
}

if (process.argv[1] === self) {
  const [first, second] = process.argv.slice(2);
  if (first === '--watcher') await runWatcher(second);
  else if (!first) console.error('Usage: node bench/watch.mjs WORLD [SAVES]');
  else {
    const { seconds, worstSeconds, peakMegabytes, megabytes } = await benchWatch(first, {
      saves: Number(second ?? 200),
    });
    console.log(`Finished save to new image: median ${seconds.toFixed(3)} s, worst ${worstSeconds.toFixed(3)} s`);
    console.log(`Peak memory: ${peakMegabytes.toFixed(0)} MB`);
    const step = Math.ceil(megabytes.length / 8);
    for (let from = 0; from < megabytes.length; from += step) {
      const group = megabytes.slice(from, from + step);
      console.log(`Saves ${from + 1} to ${from + group.length}: median ${median(group).toFixed(0)} MB`);
    }
  }
}
