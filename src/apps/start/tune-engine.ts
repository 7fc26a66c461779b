import { setFlagsFromString } from 'node:v8';

/** Sets V8's flags for a process that lasts seconds. Only the command does this, since a library must not change its host. */
export function tuneEngine(): void {
  // Each thread optimizes its own copy of the code, on cores that the build needs. Inlining less spares much of that.
  setFlagsFromString('--max-inlined-bytecode-size=100');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  // Most of what a build allocates at first stays alive, so the young heap may as well reach its full size at once.
  setFlagsFromString('--semi-space-growth-factor=16');
}
