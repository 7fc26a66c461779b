import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError } from '../../api/errors.js';
import { fileError } from '../../storage/files/file-error.js';
import { packageFile } from '../../storage/package.js';
import { provideSchema } from '../cli/project-template.js';
import { writeExampleWorld } from '../example/write-example.js';

const COPIED = ['notes', 'plugins'];
const WRITTEN = ['semap.yaml', 'world', ...COPIED];

/**
 * Not `fs.cpSync`, which on Windows garbles a path that is not ASCII. The bytes are copied and not the files, so that
 * the copies can be edited even if semap's own folder is read-only.
 */
function copyFolder(from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    if (entry.isDirectory()) copyFolder(join(from, entry.name), join(to, entry.name));
    else writeFileSync(join(to, entry.name), readFileSync(join(from, entry.name)));
  }
}

/** Writes the example project, with its made-up planet and save, into `folder`. It takes several seconds. */
export function createExample(folder: string): void {
  const taken = [...WRITTEN, 'semap.yml'].map((name) => join(folder, name)).find(existsSync);
  if (taken)
    throw new ConfigError(`${taken} is already there, and was left as it is. Put the example in an empty folder.`);

  const project = readFileSync(packageFile('examples/semap.yaml'), 'utf8');
  try {
    mkdirSync(folder, { recursive: true });
    writeExampleWorld(join(folder, 'world'));
    for (const name of COPIED) copyFolder(packageFile(`examples/${name}`), join(folder, name));
    writeFileSync(join(folder, 'semap.yaml'), project.replace(/(?<=\$schema=).*/, provideSchema(folder)));
  } catch (error) {
    // None of these was there before, and half an example would block the next try.
    for (const path of WRITTEN.map((name) => join(folder, name)).filter(existsSync)) rmSync(path, { recursive: true });
    throw fileError('write the example to', folder, error);
  }
}
