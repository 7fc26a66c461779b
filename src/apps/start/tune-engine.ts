import { setFlagsFromString } from 'node:v8';

/** Sets V8's flags for a process that lasts seconds. Only the command does this, since a library must not change its host. */
export function tuneEngine(): void {
  // V8 prints an error for a flag that it does not know, so versions after 12, which came with Node 22, get none.
  const version = Number.parseInt(process.versions.v8, 10);
  if (version > 12) return;
  // Each thread optimizes its own copy of the code, on cores that the build needs. Inlining less spares much of that,
  // and so does waiting longer before a function counts as hot.
  setFlagsFromString('--max-inlined-bytecode-size=100');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=300000');
  // The WebAssembly loops are few and all hot, so they skip the quick, slow-running first compilation.
  setFlagsFromString('--no-liftoff');
  // Most of what a build allocates at first stays alive, so the young heap may as well reach its full size at once.
  setFlagsFromString('--semi-space-growth-factor=16');
}
