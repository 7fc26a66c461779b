// Loaded before a measured command. Threads share the process's memory, so one figure covers them all.
const fs = require('node:fs');

/** On Linux, `maxRSS` would count the memory that the benchmark itself held when it started this process. */
function peakKilobytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]);
}

if (require('node:worker_threads').isMainThread)
  process.on('exit', () => fs.writeSync(3, String(peakKilobytes() / 1024)));
