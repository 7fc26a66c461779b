// Loads the packages that hold machine code. They fail where a file was removed or blocked, or is for another system.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { SemapError } from '../api/errors.js';
import { packageFile } from './package.js';

const JOBS = {
  '@napi-rs/canvas': 'draws maps',
  sharp: 'converts pictures',
  esbuild: 'loads plugins',
};

type NativePackage = keyof typeof JOBS;

const require = createRequire(import.meta.url);

function cannotStart(name: NativePackage, cause: unknown): SemapError {
  const advice =
    process.platform === 'win32'
      ? 'Unpack the zip again or reinstall semap, and see whether a virus scanner has blocked a file. ' +
        'semap needs 64-bit Windows 10 or 11.'
      : 'Install semap again on this computer, without leaving out optional packages.';
  return new SemapError(
    `The part of semap that ${JOBS[name]} (${name}) cannot start. A file in ${resolve(packageFile(''))} is missing, ` +
      `blocked or made for another kind of computer. ${advice}`,
    { cause },
  );
}

/** In the bundle, every import of sharp comes here too, since built-in plugins cannot import this file. */
export function loadNative<T>(name: NativePackage): T {
  try {
    return require(name);
  } catch (error) {
    throw cannotStart(name, error);
  }
}

type Esbuild = typeof import('esbuild');

let startedEsbuild: Esbuild | undefined;

/** A program that crashes as it starts prints its own stack, which esbuild's package would pass on to the user. */
function tryEsbuildQuietly(): void {
  const program = createRequire(require.resolve('esbuild')).resolve(`@esbuild/win32-${process.arch}/esbuild.exe`);
  const { execFileSync }: typeof import('node:child_process') = require('node:child_process');
  execFileSync(program, ['--version'], { stdio: 'pipe', windowsHide: true });
}

/** The esbuild package, once its program has answered. */
export async function startEsbuild(): Promise<Esbuild> {
  if (startedEsbuild) return startedEsbuild;
  const esbuild = loadNative<Esbuild>('esbuild');
  try {
    if (process.platform === 'win32') tryEsbuildQuietly();
    await esbuild.transform('');
  } catch (error) {
    await esbuild.stop();
    throw cannotStart('esbuild', error);
  }
  startedEsbuild = esbuild;
  return esbuild;
}
