import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clipLine } from '../../src/geometry/clip-line.js';
import { stripControlCodes } from '../../src/storage/files/control-codes.js';
import { letter, setText } from './text-host.js';

const at = { x: 99, y: 99 };

describe('letters that no font has', () => {
  test('are named with their codes, their text and its origin', async () => {
    const { warnings } = await letter([
      { at, text: 'Lake 氷氷', origin: 'P01.00.04.00' },
      { type: 'panel', pin: 'top', content: { type: 'text', text: '{a}', template: { a: 'אב' }, origin: 'The title' } },
    ]);
    expect(warnings).toHaveLength(2);
    expect(warnings).toContainEqual(
      expect.stringMatching(/^P01.00.04.00: .*"Lake 氷氷".*: 氷 \(U\+6C37\)\. .*fonts: \[/),
    );
    expect(warnings).toContainEqual(expect.stringMatching(/^The title: .*א \(U\+05D0\), ב \(U\+05D1\)\./));
  });

  test('give a few warnings, however many texts have them', async () => {
    const names = Array.from({ length: 40 }, (_, i) => ({ at, text: `氷 ${i}`, expendable: true }));
    const { warnings } = await letter(names);
    expect(warnings).toHaveLength(6);
    expect(warnings.at(-1)).toMatch(/^More texts/);
  });
});

describe('long labels', () => {
  const words = (count) => 'rover '.repeat(count).trim();

  test.each([undefined, 'plain', 'markdown', 'bbcode', 'brackets', 'pipes'])(
    'in the markup %s are wrapped, and cut at 500 characters with a warning',
    async (markup) => {
      for (const count of [400, 900_000]) {
        const { box, warnings } = await setText({ text: words(count), markup, origin: 'P01.00.04.00' });
        expect(box.text).toBe(`${words(83)}…`);
        expect(Math.max(box.width, box.height)).toBeLessThanOrEqual(240);
        expect(warnings).toEqual([expect.stringMatching(/^P01.00.04.00: .*cut short.* 500 characters/)]);
      }
    },
  );

  test('one of exactly 500 characters is whole', async () => {
    const { box, warnings } = await setText({ text: `${words(83)} xx` });
    expect([box.text.length, warnings]).toEqual([500, []]);
  });

  test('one of many lines is cut at 40 times the size of its letters, unless maxHeight allows more', async () => {
    const page = { height: 2000 };
    const cut = await setText({ text: 'a\n'.repeat(100) }, page);
    expect(cut.box.height).toBeCloseTo(34 * 14);
    expect(cut.warnings).toEqual([expect.stringContaining('480 px')]);
    expect((await setText({ text: 'a\n'.repeat(100), maxHeight: 1500 }, page)).box.height).toBeCloseTo(1400);
  });

  test("a template's value and a plugin's deep tree are held to the limit too", async () => {
    expect((await setText({ text: '{a}', template: { a: words(400) } })).box.text).toBe(`${words(83)}…`);
    let deep = { type: 'text', value: 'core' };
    for (let i = 0; i < 50_000; i++) deep = { type: 'span', style: {}, children: [deep] };
    const text = { type: 'root', children: [{ type: 'text', value: 'Camp' }, deep] };
    expect(await setText({ text })).toMatchObject({ box: { text: 'Camp' }, warnings: [expect.any(String)] });
  });
});

describe('control codes', () => {
  test.each([
    ['\x1b[31mRed\x1b[0m', 'Red'],
    ['a\x00\x07\x7f\x9bb', 'ab'],
    ['one\vtwo\x85three', 'one two three'],
    ['a\tb\r\nc', 'a\tb\r\nc'],
  ])('%j becomes %j', (typed, shown) => expect(stripControlCodes(typed)).toBe(shown));

  test('never reach a label, from its text, a template or a tree', async () => {
    const text = fc.string({ unit: fc.constantFrom('\x1b', '[', '3', 'm', '\x07', '\x9b', 'a'), maxLength: 12 });
    const property = fc.asyncProperty(text, async (typed) => {
      const { boxes, warnings } = await letter([
        { at, text: `a${typed}`, markup: 'bbcode' },
        { at, text: 'a{a}', template: { a: typed } },
        { at, text: { type: 'text', value: `a${typed}` } },
      ]);
      expect([...boxes.map((box) => box.text), ...warnings].join('')).not.toMatch(/\p{Cc}/u);
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

test('a line is clipped to a rectangle, and in two where it leaves and returns', () => {
  const area = { x: 0, y: 0, width: 10, height: 10 };
  expect(clipLine([-10, 2, 5, 2, 5, 18, 7, 18, 7, 2], area)).toEqual([
    [0, 2, 5, 2, 5, 10],
    [7, 10, 7, 2],
  ]);
  expect(clipLine([-5, 20, 20, 20], area)).toEqual([]);
});
