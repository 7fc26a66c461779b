// Loaded before a measured command. Threads share the process's memory, so one figure covers them all.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS / 1024)));
}
