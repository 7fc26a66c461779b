// Cuts the bundled fonts down to the scripts that semap promises, and lists the characters that each one has.
// Its inputs are large and seldom needed, so they are not dependencies:
//   npm install --no-save subset-font @expo-google-fonts/noto-sans@0.4.2 @expo-google-fonts/noto-sans-mono@0.4.2
//   node scripts/make-fonts.mjs
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { create } from 'fontkit';
import subsetFont from 'subset-font';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const LETTERS = [
  [0x20, 0x24f], // Latin
  [0x259, 0x259],
  [0x2b9, 0x52f], // accents, Greek and Cyrillic
  [0x1e00, 0x1fff], // more Latin and Greek
  [0x2000, 0x218f], // punctuation, currencies and numerals
  [0x2212, 0x2212],
  [0xfffd, 0xfffd],
];
const SYMBOLS = [
  [0x2190, 0x22ff], // arrows and mathematics
  [0x2302, 0x2302],
  [0x2500, 0x27bf], // boxes, shapes and dingbats
  [0x2b00, 0x2b55],
];

const noto = (style) => `@expo-google-fonts/noto-sans/${style}/NotoSans_${style}.ttf`;
// Medium stands in for regular: at 12 px inside a halo, regular is too faint.
const FONTS = [
  ['Noto Sans', 'NotoSans-Medium', noto('500Medium'), LETTERS],
  ['Noto Sans', 'NotoSans-MediumItalic', noto('500Medium_Italic'), LETTERS],
  ['Noto Sans', 'NotoSans-Bold', noto('700Bold'), LETTERS],
  ['Noto Sans', 'NotoSans-BoldItalic', noto('700Bold_Italic'), LETTERS],
  [
    'Noto Sans Mono',
    'NotoSansMono-Medium',
    '@expo-google-fonts/noto-sans-mono/500Medium/NotoSansMono_500Medium.ttf',
    LETTERS,
  ],
  ['DejaVu Sans', 'DejaVuSans-Symbols', 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf', SYMBOLS],
];

const coverage = {};
for (const [family, name, source, ranges] of FONTS) {
  const wanted = ranges.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, i) => from + i));
  const bytes = await subsetFont(readFileSync(`node_modules/${source}`), String.fromCodePoint(...wanted), {
    targetFormat: 'sfnt',
    preserveNameIds: [13, 14],
  });
  writeFileSync(`fonts/${name}.ttf`, bytes);
  const font = create(bytes);
  coverage[family] = (coverage[family] ?? wanted).filter((code) => font.hasGlyphForCodePoint(code));
}

/** As the inside of a regular expression's character class. */
function characterClass(codes) {
  const has = new Set(codes);
  const hex = (code) => `\\u${code.toString(16).padStart(4, '0')}`;
  return codes.map((code) => (has.has(code - 1) ? (has.has(code + 1) ? '' : `-${hex(code)}`) : hex(code))).join('');
}
const all = [...new Set([...coverage['Noto Sans'], ...coverage['DejaVu Sans']])].sort((a, b) => a - b);
writeFileSync('fonts/coverage.txt', `${characterClass(all)}\n`);
