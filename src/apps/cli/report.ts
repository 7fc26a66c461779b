import type { BuildResult } from '../../api/build.js';
import { counted, printable, shortPath, styled } from './print.js';

/** The lines that end a build: which sheets were built and why, and where the maps are. */
export function buildReport({ sheets, out }: BuildResult, milliseconds: number): string {
  const built = sheets.filter(({ status }) => status === 'built');
  const width = Math.max(0, ...built.map(({ name }) => name.length));
  const lines = built.map(({ name, reason }) => `  ${name.padEnd(width)}  ${styled('dim', printable(reason))}`);
  const unchanged = sheets.length - built.length;
  const summary = built.length
    ? `Built ${counted(built.length, 'sheet')} in ${(milliseconds / 1000).toFixed(1)} s${unchanged ? `; ${unchanged} unchanged` : ''}.`
    : `Up to date: ${counted(unchanged, 'sheet')} unchanged.`;
  return [...lines, `${styled('green', summary)} The maps are in ${shortPath(out)}`].join('\n');
}
