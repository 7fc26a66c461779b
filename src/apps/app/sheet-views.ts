import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildResult } from '../../api/build.js';
import type { SheetView } from './protocol.js';
import { ROUTE_FILE } from './route-output.js';

const PICTURE = /(^|\/)(tilemap|endmap)\.(png|jpg|webp)$/;

/** The sheets as the page lists them. Versions come from the files, since another build may have written those. */
export function sheetViews({ out, sheets }: BuildResult): SheetView[] {
  const writtenAt = (path?: string): number =>
    (path && statSync(join(out, path), { throwIfNoEntry: false })?.mtimeMs) || 0;
  return sheets.map(({ name, title, stats, files }) => {
    const picture = files.find((path) => PICTURE.test(path));
    const route = files.find((path) => path.endsWith(ROUTE_FILE));
    const version = Math.round(Math.max(writtenAt(picture), writtenAt(route)));
    return { name, title, distance: stats.distance, picture, route, version };
  });
}

/** A build's result, with some sheets replaced by those of a later build. */
export const withSheetsOf = (whole: BuildResult, { sheets }: BuildResult): BuildResult => ({
  ...whole,
  sheets: whole.sheets.map((old) => sheets.find(({ name }) => name === old.name) ?? old),
});
