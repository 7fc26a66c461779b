import { parentPort } from 'node:worker_threads';
import { loadCanvas } from '../text/canvas.js';
import type { Request } from './jobs.js';
import { jobRunner } from './runner.js';

const run = jobRunner();
parentPort?.on('message', async (request: Request) => {
  const reply = await run(request);
  try {
    parentPort?.postMessage(reply);
  } catch (error) {
    parentPort?.postMessage({ tilesPainted: 0, error });
  }
});

// While the main thread reads the save. A failure shows when the canvas is first needed.
loadCanvas().catch(() => {});
