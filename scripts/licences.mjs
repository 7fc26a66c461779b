import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the licence of each package that has code in the bundle. `inputs` are the paths that esbuild read. */
export function writeLicences(inputs, file) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, licenses, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const text = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const terms = text
      ? readFileSync(join(folder, text), 'utf8')
      : `${license ?? licenses[0].type}, ${author?.name ?? author}`;
    return `## ${name} ${version}\n\n${terms.trim()}\n`;
  });
  writeFileSync(file, `# Packages bundled into semap\n\n${notices.join('\n')}`);
}
