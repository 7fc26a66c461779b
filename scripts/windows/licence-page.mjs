import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { licenceOf } from '../licences.mjs';
import { filesAt } from './files.mjs';
import { NODE_VERSION } from './node.mjs';

/** Licences that the packages, or the libraries compiled into them, name but do not include. */
const STANDARD = [
  ...['MIT', 'BSD-2-Clause', 'BSD-3-Clause', 'LGPL-3.0-or-later', 'GPL-3.0-or-later', 'MPL-1.1', 'MPL-2.0'],
  ...['FTL', 'IJG', 'libpng-2.0', 'libtiff', 'Zlib', 'Unicode-3.0'],
];

const INTRODUCTION = `# Licences

semap comes with Node.js, fonts and npm packages, each under its own licence.

The package sharp brings libvips and the libraries listed under it below, some under the LGPL. They are the unchanged DLLs
in \`program\\node_modules\\@img\\sharp-win32-x64\\lib\`, which you may replace with builds of your own.
[sharp-libvips](https://github.com/lovell/sharp-libvips) leads to their source. The canvas package holds
[Skia](https://skia.org), under the BSD 3-Clause licence, with FreeType, HarfBuzz, ICU and image libraries.
`;

const read = (path) => readFileSync(path, 'utf8');
const section = ({ title, terms }) => `## ${title}\n\n~~~~~~~~text\n${terms.trim()}\n~~~~~~~~\n`;

/** The licences of everything in the zip, as Markdown. `packages` are the folders of the installed packages. */
export function licencePage(packages, { nodeLicence, standardLicences }) {
  const libvips = packages.find((folder) => folder.endsWith('sharp-win32-x64'));
  const shipped = [...filesAt('fonts'), ...filesAt('dist')].filter((path) => /\/LICEN[CS]E[^/]*$/.test(path));
  const sections = [
    { title: 'semap', terms: read('LICENSE') },
    ...packages.map(licenceOf),
    { title: 'Libraries in sharp', terms: read(join(libvips, 'README.md')) + read(join(libvips, 'versions.json')) },
    ...shipped.map((path) => ({ title: `program/${path}`, terms: read(path) })),
    { title: `Node.js ${NODE_VERSION}`, terms: nodeLicence },
    ...STANDARD.map((id) => JSON.parse(read(join(standardLicences, `${id}.json`)))).map(({ name, licenseText }) => ({
      title: name,
      terms: licenseText,
    })),
  ];
  return [INTRODUCTION, ...sections.map(section)].join('\n');
}
