import type { System } from '../api/system.js';
import type { Sheet } from '../api/world.js';

export const SYSTEM_SHEET = 'space';

/** The sheet's name on the command line, in a build's result and in messages: `P03`, or `Mars/P03` on another planet. */
export const sheetId = ({ planet, name }: Sheet): string => (planet === undefined ? name : `${planet}/${name}`);

/** The folder of the sheet's files, from the output folder. It is empty for the main planet's overall sheet. */
export function sheetFolder({ planet, name, kind }: Sheet): string {
  return [...(planet === undefined ? [] : ['planets', planet]), ...(kind === 'overall' ? [] : [name])].join('/');
}

/** The names of all of a project's sheets, in the order of a build's result. */
export function sheetNames(planets: readonly { slices: readonly { sheet: Sheet }[] }[], system?: System): string[] {
  return [
    ...planets.flatMap(({ slices }) => slices.map(({ sheet }) => sheetId(sheet))),
    ...(system ? [SYSTEM_SHEET] : []),
  ];
}
