// Watching: the time from a finished save to the new maps, and memory over many saves.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { readSave, saveLikeTheGame } from '../test/support/game-save.mjs';
import { CHAPTERS, withMovedMarker } from './project.mjs';

const self = fileURLToPath(import.meta.url);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In a process of its own, so that the memory is the watcher's alone. */
async function runWatcher(cwd) {
  // The command and the app run with these flags.
  (await import('../dist/start.js')).tuneEngine();
  const { watch } = await import('../dist/index.js');
  const watcher = watch({
    cwd,
    onBuild: ({ sheets }) =>
      process.send({
        built: sheets.some(({ status }) => status === 'built'),
        megabytes: process.memoryUsage.rss() / 2 ** 20,
        peak: process.resourceUsage().maxRSS / 1024,
      }),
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

/** What each save changes, and the project that it is watched with. */
const CHANGES = {
  added: { config: { crop: 'end' }, checkpoints: journey },
  moved: {
    config: {},
    checkpoints: (text) => (count) => Buffer.from(withMovedMarker(text, count % 2 ? count : -count)),
  },
};

/** Saves `saves` times. Gives the median seconds until the build is done, the peak of memory, and the MB after each save. */
export async function benchWatch(world, saves, change) {
  const folder = mkdtempSync(join(tmpdir(), 'semap-bench-'));
  const save = join(folder, 'Save');
  cpSync(join(world, 'Save'), save, { recursive: true });
  const config = { save, content: resolve(world, 'Content'), chapters: CHAPTERS, ...CHANGES[change].config };
  writeFileSync(join(folder, 'semap.yaml'), JSON.stringify(config));
  const files = readSave(save);
  const checkpointWith = CHANGES[change].checkpoints(files['Sandbox.sbc'].toString());

  const child = fork(self, [folder]);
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
      const built = nextBuild();
      await saveLikeTheGame({ ...files, 'Sandbox.sbc': checkpointWith(count) }, save);
      const finished = performance.now();
      reports.push(await built);
      seconds.push((performance.now() - finished) / 1000);
      if (!reports.at(-1).built) throw new Error(`Save ${count} gave no new map.`);
    }
  } finally {
    if (child.connected) child.disconnect();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
  const megabytes = reports.map((report) => report.megabytes);
  return {
    seconds: median(seconds),
    peakMegabytes: reports.at(-1).peak,
    megabytes,
  };
}

if (process.argv[1] === self) await runWatcher(process.argv[2]);
