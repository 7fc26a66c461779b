// Loads points from a spreadsheet with the columns name, x, y, z and, if wanted, description.
import { definePlugin, readUserText, SemapError } from 'semap';

const COLUMNS = ['name', 'x', 'y', 'z'];

/** The name of a spreadsheet's last row, when that adds up the others. */
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|ergebnis|итого?|合计|合計):?$/i;

/** Rows of trimmed cells. A quoted cell may hold the separator, line breaks and doubled quotes. */
function readRows(text, separator) {
  const cell = new RegExp(` *(?:"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))(${separator}|\\n|$)`, 'gy');
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r+\n?/g, '\n').matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== separator) rows.push([]);
  }
  return rows;
}

/** A spreadsheet writes 1234.5 as 1,234.5, 1.234,5 or 1 234,5. Where the other sign is the decimal one, 1,234 is refused. */
function readNumber(typed, decimalSign) {
  const text = typed
    .normalize('NFKC')
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)[\s'’](?=\d{3})/g, '');
  const [, sign = decimalSign] = /^[-+]?\d{1,3}([.,])\d{3}$/.exec(text) ?? [];
  if (!text || sign !== decimalSign) return Number.NaN;
  const isGrouped = /^[-+]?\d{1,3}((,\d{3})+\.|(\.\d{3})+,)\d+$/.test(text);
  return Number((isGrouped ? text.replace(/[.,](?=.*[.,])/g, '') : text).replace(',', '.'));
}

function readPoints(text, file, warn) {
  for (const separator of [',', ';', '\t']) {
    const rows = readRows(text, separator);
    const lowered = (row) => row.map((cell) => cell.toLowerCase());
    const isHeader = (row) => COLUMNS.every((column) => lowered(row).includes(column));
    const top = rows.findIndex(isHeader);
    if (top < 0) continue;
    const header = lowered(rows[top]);
    // Spreadsheets separate with semicolons where the comma is the decimal sign.
    const hasDecimalComma = (row) => row.some((cell) => /^[-−]?[\d.]+,\d+$/.test(cell));
    const decimalSign = separator === ';' && rows.some(hasDecimalComma) ? ',' : '.';
    return rows.flatMap((row, index) => {
      if (index <= top || !row.some(Boolean) || isHeader(row)) return [];
      const where = `${file}, row ${index + 1}`;
      if (TOTAL.test(row.find(Boolean))) {
        warn(`${where} is taken for a total, and left out. If it is a place, give it another name.`);
        return [];
      }
      if (row.slice(header.length).some(Boolean))
        throw new SemapError(`${where}: it has too many cells. Put text with commas in quotes.`);
      const cell = (column) => row[header.indexOf(column)] ?? '';
      const position = ['x', 'y', 'z'].map((axis) => {
        const number = readNumber(cell(axis), decimalSign);
        if (Number.isFinite(number)) return number;
        throw new SemapError(`${where}: ${axis} is "${cell(axis)}". Write a plain number, such as -12345.6.`);
      });
      if (!cell('name')) warn(`${where} has no name.`);
      return { name: cell('name'), description: cell('description'), position };
    });
  }
  throw new SemapError(`${file} needs a row that names the columns ${COLUMNS.join(', ')}.`);
}

export default definePlugin(
  ({ file, encoding }) => ({
    name: 'csv',
    load(context) {
      const text = encoding ? new TextDecoder(encoding).decode(context.readFile(file)) : readUserText(file, context);
      const points = readPoints(text, file, context.warn);
      if (points.length === 0) context.warn(`${file} has no points below its column names.`);
      return { points };
    },
  }),
  {
    type: 'object',
    properties: {
      file: { description: 'The CSV file, from the project folder.', type: 'string' },
      encoding: {
        description: 'Its code page, such as windows-1251, gbk or shift_jis. Left out: detected.',
        type: 'string',
      },
    },
    required: ['file'],
    additionalProperties: false,
  },
);
