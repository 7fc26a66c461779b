import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillTemplate, formatLength } from '../../src/index.js';
import { contextWith, partSheet, setText } from './text-host.js';

const parts = [{ name: 'P01', title: 'Landfall' }, { name: 'P02' }];
const sheet = partSheet({
  parts,
  stats: { distance: 16_084 },
  chapter: { name: 'ice', title: 'Across the Ice', parts },
});
const vars = {
  rover: 'Mule',
  'top-speed': 31,
  crew: ['Ada', 'Bo'],
  depth: 1500,
  sneaky: '**{rover}** [b]a[/b] |r  b / c',
};

function fill(text, scope = {}, config = {}) {
  const context = contextWith({ vars, ...config });
  return { text: fillTemplate(text, sheet, context, scope), warnings: [...context.warnings] };
}

test.each([
  ['{part.title}', 'Landfall'],
  ['{chapter.title}: {chapter.parts->0.title}', 'Across the Ice: Landfall'],
  ['{chapter.parts->1.name}{chapter.parts->1.title}', 'P02'],
  ['{stats.distance} {stats.distance:short}', '16.1 km 16.1 km'],
  ['{stats.distance:long}', '16.08 kilometres'],
  ['{marker.elevation}', '-312 m'],
  ['{rover} {vars.rover} {top-speed} {crew->1}', 'Mule Mule 31 Bo'],
  ['{depth} {depth:short}', '1500 1.5 km'],
  ['{{rover}} {1 + 1} { } {', '{rover} {1 + 1} { } {'],
])('%s is %s', (template, text) => {
  expect(fill(template, { values: { marker: { elevation: -312.4 } } })).toEqual({ text, warnings: [] });
});

test.each([
  [999.4, '999 m', '999 metres'],
  [999.6, '1 km', '1 kilometre'],
  [1, '1 m', '1 metre'],
  [-0.2, '0 m', '0 metres'],
  [-2540, '-2.5 km', '-2.54 kilometres'],
])('%d metres is %s, or %s', (metres, short, long) => {
  expect([formatLength(metres), formatLength(metres, 'long')]).toEqual([short, long]);
});

test.each([
  '{part.titel}',
  '{part}',
  '{constructor}',
  '{vars.__proto__}',
  '{part.constructor.name}',
  '{rover.length}',
  '{crew.map}',
  '{depth:huge}',
])('%s warns and shows as typed, or fails when strict', (text) => {
  expect(fill(text, { origin: 'P01.00.00.10' })).toEqual({
    text,
    warnings: [expect.stringContaining(`P01.00.00.10: ${text}`)],
  });
  expect(() => fill(text, {}, { strict: true })).toThrow(text);
});

test('no getter runs', () => {
  const values = { trap: Object.defineProperty({}, 'a', { enumerable: true, get: () => expect.unreachable() }) };
  expect(fill('{trap.a}', { values }).text).toBe('{trap.a}');
});

test.each(['plain', 'markdown', 'bbcode', 'brackets', 'pipes'])(
  'under %s a value is text, never markup',
  async (markup) => {
    const { runs, warnings } = await setText(
      { markup, template: true, text: '{chapter.parts->0.name} {sneaky}' },
      { vars, sheet },
    );
    expect(runs.map(({ text }) => text)).toEqual([`P01 ${vars.sneaky}`]);
    expect(warnings).toEqual([]);
  },
);

test("a label's part is that of its time, and code is left alone", async () => {
  const label = {
    markup: 'markdown',
    template: true,
    text: '{part.name} `{part.name}`',
    time: { part: 'P02', seconds: 0 },
  };
  expect((await setText(label, { sheet })).box.text).toBe('P02 {part.name}');
});

test('any value comes through unchanged', () => {
  fc.assert(fc.property(fc.string(), (value) => fill('<{a}>', { values: { a: value } }).text === `<${value}>`));
});
