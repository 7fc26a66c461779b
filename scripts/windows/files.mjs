import { readdirSync, statSync } from 'node:fs';

/** The file at `path`, or every file below it if it is a folder. */
export const filesAt = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesAt(`${path}/${name}`)) : [path];
