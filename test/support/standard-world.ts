// The benchmark shares these worlds, so the code is in a file that Node runs as it is.
export { standardWorld } from './world-cache.mjs';
