import type { BuildResult, SheetResult } from '../../api/build.js';

export const VIRTUAL_NAME = 'virtual:semap';

/** By convention, the leading NUL keeps other plugins off the module. */
export const VIRTUAL_ID = `\0${VIRTUAL_NAME}`;

/** Where the maps go in a bundle, and are served. */
export const MAPS_FOLDER = 'maps/';

export const allFiles = ({ sheets, files }: BuildResult): string[] => [
  ...new Set([...sheets.flatMap((sheet) => sheet.files), ...files]),
];

/** A plus sign is left as it is in `texture+1+1.png`: it needs no escape in a path, and some servers undo none. */
export const urlPath = (file: string): string => encodeURI(file).replace(/[#?]/g, encodeURIComponent);

function describe({ name, title, stats, files }: SheetResult): object {
  const entries = files.map((file) => [
    file.startsWith(`${name}/`) ? file.slice(name.length + 1) : file,
    urlPath(file),
  ]);
  const main = entries.find(([file]) => /^(tilemap|endmap)\.\w+$/.test(file) && !file.endsWith('.svg'));
  return { name, title, stats, url: main?.[1], files: entries };
}

/** The code of `virtual:semap`. `folder` is an expression that gives the maps folder's URL, with its last slash. */
export function virtualModule(result: BuildResult, folder: string): string {
  return `const folder = ${folder};
export const sheets = ${JSON.stringify(result.sheets.map(describe))}.map((sheet) => ({
  ...sheet,
  url: sheet.url && folder + sheet.url,
  files: Object.fromEntries(sheet.files.map(([name, path]) => [name, folder + path])),
}));
export default sheets;
`;
}
