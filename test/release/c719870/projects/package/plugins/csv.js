// Loads points from a spreadsheet with the columns name, x, y, z and, if wanted, description.
import { definePlugin, SemapError } from 'semap';

const COLUMNS = ['name', 'x', 'y', 'z'];

/** Rows of trimmed cells. A quoted cell may hold the separator, line breaks and doubled quotes. */
function readRows(text, separator) {
  const cell = new RegExp(` *(?:"((?:[^"]|"")*)" *|([^${separator}\\n]*))(${separator}|\\n|$)`, 'gy');
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, '\n').matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== separator) rows.push([]);
  }
  return rows;
}

function readPoints(text, file) {
  for (const separator of [',', ';', '\t']) {
    const rows = readRows(text, separator);
    const lowered = (row) => row.map((cell) => cell.toLowerCase());
    const top = rows.findIndex((row) => COLUMNS.every((column) => lowered(row).includes(column)));
    if (top < 0) continue;
    const header = lowered(rows[top]);
    return rows.flatMap((row, index) => {
      if (index <= top || !row.some(Boolean)) return [];
      const fail = (cause) => {
        throw new SemapError(`${file}, row ${index + 1}: ${cause}`);
      };
      if (row.slice(header.length).some(Boolean)) fail('it has too many cells. Put text with commas in quotes.');
      const cell = (column) => row[header.indexOf(column)] ?? '';
      const position = ['x', 'y', 'z'].map((axis) => {
        // Spreadsheets separate with semicolons where the comma is the decimal sign.
        const number = separator === ';' ? cell(axis).replace(',', '.') : cell(axis);
        if (number && Number.isFinite(Number(number))) return Number(number);
        return fail(`${axis} is "${cell(axis)}". Write a plain number, such as -12345.6.`);
      });
      return { name: cell('name'), description: cell('description'), position };
    });
  }
  throw new SemapError(`${file} needs a row that names the columns ${COLUMNS.join(', ')}.`);
}

export default definePlugin(
  ({ file }) => ({ name: 'csv', load: (context) => ({ points: readPoints(context.readText(file), file) }) }),
  {
    type: 'object',
    properties: { file: { description: 'The CSV file, from the project folder.', type: 'string' } },
    required: ['file'],
    additionalProperties: false,
  },
);
