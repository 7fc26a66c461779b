import { parentPort } from 'node:worker_threads';
import { requestHandler } from '../build/pool/request-handler.js';
import { loadCanvas } from '../layout/text/canvas.js';
import type { Request } from '../render/jobs.js';
import { loadBuiltIns } from './library/built-ins.js';

const run = requestHandler(loadBuiltIns);
parentPort?.on('message', async (request: Request) => {
  const reply = await run(request);
  try {
    parentPort?.postMessage(reply);
  } catch (error) {
    parentPort?.postMessage({ tilesPainted: 0, error });
  }
});

// These load while the main thread reads the save. A failure shows when they are first needed.
loadBuiltIns().catch(() => {});
loadCanvas().catch(() => {});
