import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A package's name and version, and its licence file. Without such a file, the terms are what its manifest states. */
export function licenceOf(folder) {
  const { name, version, license, licenses, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const stated = [license ?? licenses?.[0].type, author?.name ?? author].filter(Boolean).join(', ');
  return { title: `${name} ${version}`, terms: file ? readFileSync(join(folder, file), 'utf8').trim() : stated };
}

/** Writes the licence of each package that has code in the bundle. `inputs` are the paths that esbuild read. */
export function writeLicences(inputs, file) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders]
    .sort()
    .map(licenceOf)
    .map(({ title, terms }) => `## ${title}\n\n${terms}\n`);
  writeFileSync(file, `# Packages bundled into semap\n\n${notices.join('\n')}`);
}
