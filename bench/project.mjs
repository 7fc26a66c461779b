// The project that the benchmark's rows build, and the ways in which they build it.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repeat, semap } from './measure.mjs';

export const CHAPTERS = ['P01-08', 'P09-16', 'P17-24'];

/** Writes a project with its own copy of the save, and gives a function that edits that save's checkpoint. */
export function project({ folder, world }, config = { chapters: CHAPTERS }) {
  cpSync(join(world, 'Save'), join(folder, 'Save'), { recursive: true });
  writeFileSync(
    join(folder, 'semap.yaml'),
    JSON.stringify({ save: 'Save', content: join(world, 'Content'), ...config }),
  );
  const checkpoint = join(folder, 'Save', 'Sandbox.sbc');
  return (edit) => writeFileSync(checkpoint, edit(readFileSync(checkpoint, 'utf8')));
}

export function fromNothing({ folder, runs }, ...args) {
  return repeat(runs, () => {
    for (const name of ['maps', '.semap']) rmSync(join(folder, name), { recursive: true, force: true });
    return semap(folder, ...args);
  });
}

/** Builds again, and fails unless exactly the expected sheets were built. */
export function rebuild(folder, expected) {
  const result = semap(folder, 'build', '--json');
  const built = JSON.parse(result.printed).sheets.filter(({ status }) => status === 'built');
  const names = built.map(({ name }) => name).sort();
  if (`${names}` !== `${expected}`) throw new Error(`Expected to build [${expected}], but built [${names}].`);
  return result;
}

/** The checkpoint with one marker in the middle of P03 moved along the x axis. */
export const withMovedMarker = (text, metres = 60) =>
  text.replace(/(<name>P03\.00\.30\.00.*?<X>)([^<]+)/s, (_, start, x) => start + (Number(x) + metres));
