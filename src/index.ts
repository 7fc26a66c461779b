// `semap`: all of `semap/plugin`, and the functions that run a build.
export type * from './api/build.js';
export { build } from './apps/library/build.js';
export { loadConfig } from './apps/library/load-config.js';
export { watch } from './apps/library/watch.js';
export * from './plugin.js';
