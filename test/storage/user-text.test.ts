import { expect, test } from 'vitest';
import { decodeText } from '../../src/storage/files/decode-text.js';
import { readUserText } from '../../src/storage/files/user-text.js';

function warningsFor(bytes) {
  const warnings = [];
  const file = Buffer.concat([Buffer.from('name\r\n'), bytes]);
  readUserText('a.csv', {
    readText: () => decodeText(file),
    readFile: () => file,
    warn: (text) => warnings.push(text),
  });
  return warnings;
}

test.each([
  ['windows-1251', 'cee7e5f0ee', 'Озеро'],
  ['windows-1251', 'ffe4', 'яд'],
  ['gbk', 'bafe', '湖'],
  ['gbk', 'bbf9b5d8', '基地'],
  ['shift_jis', '8aee926e', '基地'],
  ['shift_jis', '834c838383938376', 'キャンプ'],
  ['shift_jis', '82dd82b882a482dd', 'みずうみ'],
  ['windows-1250', '4d61b365', 'Małe'],
])('%s %s (%s) gives a warning with its line', (encoding, hex, text) => {
  const bytes = Buffer.from(hex, 'hex');
  expect(new TextDecoder(encoding).decode(bytes)).toBe(text);
  expect(warningsFor(bytes)).toEqual([expect.stringMatching(/^a\.csv:2: .*UTF-8/)]);
  expect(warningsFor(Buffer.from(text))).toEqual([]);
});

test.each([
  'Größe: 5 m³, 20 °C',
  'l\x92été créée \x93là\x85\x94',
  '¿Qué? ¡Ñu!',
  'Estação à «Évora»',
  '\x95 Café \x96 £5',
])('Western text gives none: %j', (text) => expect(warningsFor(Buffer.from(text, 'latin1'))).toEqual([]));
