import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtIns } from '../../../plugins/index.js';
import { plainText } from '../../../src/layout/text/tree.js';
import { contextWith, letter } from '../../layout/text-host.js';

const NAMES = ['plain', 'markdown', 'bbcode', 'brackets', 'pipes'];
const plugins = Object.fromEntries(
  await Promise.all(NAMES.map(async (name) => [name, (await builtIns.markup[name]()).default({})])),
);

function parse(markup, source) {
  const context = contextWith({ markup: { colors: { danger: '#cc0000' } } });
  const tree = plugins[markup].parse(source, context);
  return { nodes: tree.children, text: plainText(tree), warnings: [...context.warnings] };
}

const text = (value) => ({ type: 'text', value });
const span = (style, ...children) => ({ type: 'span', style, children });
const paragraph = (...children) => ({ type: 'paragraph', children });
const item = (...children) => ({ type: 'item', children });

test.each([
  ['markdown', '**a**', paragraph(span({ bold: true }, text('a')))],
  ['markdown', '*a*', paragraph(span({ italic: true }, text('a')))],
  ['markdown', '~~a~~', paragraph(span({ strike: true }, text('a')))],
  ['markdown', '`*a*`', paragraph(span({ font: 'mono' }, { ...text('*a*'), literal: true }))],
  ['markdown', '[a](https://example.com)', paragraph({ url: 'https://example.com', style: { underline: true } })],
  ['markdown', '![a](b%20c.png "16x8")', paragraph({ type: 'image', src: 'b c.png', alt: 'a', width: 16, height: 8 })],
  ['markdown', '- a\n- b', { type: 'list', children: [item(paragraph(text('a'))), item(paragraph(text('b')))] }],
  ['bbcode', '[b][i]a[/i][/b]', span({ bold: true }, span({ italic: true }, text('a')))],
  ['bbcode', '[u][s]a[/s][/u]', span({ underline: true }, span({ strike: true }, text('a')))],
  ['bbcode', '[code][b][/code]', span({ font: 'mono' }, text('[b]'))],
  ['bbcode', '[color=dark_red]a[/color]', span({ color: 'darkred' }, text('a'))],
  ['bbcode', '[color=green]a[/color]', span({ color: '#00ff00' }, text('a'))],
  ['bbcode', '[color=#f80]a[/color]', span({ color: '#ff8800' }, text('a'))],
  ['bbcode', '[color=f808]a[/color]', span({ color: '#ff880088' }, text('a'))],
  ['bbcode', '[color=#123456]a[/color]', span({ color: '#123456' }, text('a'))],
  ['bbcode', '[color="#12345678"]a[/color]', span({ color: '#12345678' }, text('a'))],
  ['bbcode', '[font=Noto Sans Mono]a[/font]', span({ font: 'Noto Sans Mono' }, text('a'))],
  ['bbcode', '[font_size=20]a[/font_size]', span({ size: 20 }, text('a'))],
  [
    'bbcode',
    '[outline_size=0][outline_color=red]a[/outline_color][/outline_size]',
    span({ haloWidth: 0 }, span({ halo: 'red' }, text('a'))),
  ],
  ...['left', 'center', 'right', 'fill'].map((align) => [
    'bbcode',
    `[${align}]a[/${align}]`,
    { ...paragraph(text('a')), align },
  ]),
  ['bbcode', '[p align=right]a[/p]', { ...paragraph(text('a')), align: 'right' }],
  ['bbcode', '[indent]a[/indent]', { ...paragraph(text('a')), left: 4 }],
  ['bbcode', '[ol]\na\nb\n[/ol]', { type: 'list', start: 1, children: [item(text('a')), item(text('b'))] }],
  [
    'bbcode',
    '[ul]a\n[ul]b[/ul]\nc[/ul]',
    { type: 'list', children: [item(text('a'), { type: 'list' }), item(text('c'))] },
  ],
  [
    'bbcode',
    '[table=2][cell]a[/cell] [cell][/cell]\n[cell]c[/cell][/table]',
    { type: 'table', children: [{ children: [{}, {}] }, { children: [{}] }] },
  ],
  ['bbcode', '[img=16x8]a.png[/img]', { type: 'image', src: 'a.png', width: 16, height: 8 }],
  ['bbcode', '[img height=8]a.png[/img]', { type: 'image', height: 8 }],
  ['bbcode', '[url=https://example.com/?a=b]a[/url]', { url: 'https://example.com/?a=b', children: [text('a')] }],
  ['bbcode', '[lb]b[rb]', text('[b]')],
  ['brackets', '[a::b::i::red]', span({ bold: true, italic: true, color: 'red' }, text('a'))],
  [
    'brackets',
    '[a [b::u]::s::danger]',
    span({ strike: true, color: '#cc0000' }, text('a '), span({ underline: true }, text('b'))),
  ],
  ['brackets', 'a [Base]', text('a [Base]')],
  [
    'pipes',
    '|c80FF0000a|cff00ff00b|rc|r',
    span({ color: '#ff000080' }, text('a'), span({ color: '#00ff00ff' }, text('b')), text('c')),
  ],
  ['pipes', '|Ticons/a.png:16:8|t', { type: 'image', src: 'icons/a.png', width: 16, height: 8 }],
  ['pipes', 'a||r', text('a|r')],
  ['plain', '| a', { ...paragraph(text('a')), left: 2 }],
  ['plain', 'a |', { ...paragraph(text('a')), right: 2 }],
  ['plain', '**a** [b]', paragraph(text('**a** [b]'))],
])('%s reads %j', (markup, source, node) => {
  expect(parse(markup, source)).toMatchObject({ nodes: [node], warnings: [] });
});

test.each([
  ['plain', 'a  b / c'],
  ['plain', 'a\r\nb\r\n----\r\nc'],
  ['markdown', 'a\nb\n---\nc'],
  ['bbcode', 'a\nb[hr]c'],
])('%s has line breaks and rules in %j', async (markup, source) => {
  const [box] = (await letter([{ at: { x: 99, y: 99 }, markup, text: source }])).boxes;
  expect(box.text).toBe('a b / c');
  expect(box.height).toBeCloseTo(3 * 14 + 5);
});

describe('an unknown or unbalanced tag shows as typed, with a warning', () => {
  test.each([
    ...[
      '[wave]a[/wave]',
      '[b]a',
      'a[/b]',
      '[color=blurple]a[/color]',
      '[color=#12345]a[/color]',
      '[font_size=1e9]a[/font_size]',
      '[code]a',
      '[constructor]',
    ].map((source) => ['bbcode', source]),
    ...['[a::wavy]', '[a::b', 'a::b]', '[a::constructor]'].map((source) => ['brackets', source]),
    ...['|cff00ff00a', 'a|r', '|cff00a|r', '|Ta.png', '|x'].map((source) => ['pipes', source]),
    ...['a <blink>b</blink>', '**a'].map((source) => ['markdown', source]),
  ])('%s: %s', (markup, source) => {
    const { text: shown, warnings } = parse(markup, source);
    expect(shown).toBe(source);
    expect(warnings[0]).toContain(`"${source}"`);
  });

  test('and the tags around it still work', () => {
    expect(parse('bbcode', '[b]a[i]b[/b]').nodes).toEqual([span({ bold: true }, text('a[i]b'))]);
  });
});

const PIECES = {
  plain: ['|', '| ', ' |', '  ', ' / ', '----'],
  markdown: ['*', '**', '~~', '`', '- ', '1. ', '| a |\n|-|\n', '|', '---', '# ', '> ', '![](', '[', ']', '<b>'],
  bbcode: [
    ...['b', 'code', 'ul', 'ol', 'cell', 'fill', 'img', 'p', 'indent'].flatMap((tag) => [`[${tag}]`, `[/${tag}]`]),
    '[table=2]',
    '[/table]',
    '[hr]',
    '[',
    ']',
  ],
  brackets: ['[', ']', '::', '::b', '::red]'],
  pipes: ['|', '||', '|r', '|cff102030', '|T', '|t', ':9', '|n'],
};

test.each(NAMES)('%s sets any text inside the image, with finite marks', async (markup) => {
  const piece = fc.oneof(
    fc.constantFrom(...PIECES[markup]),
    fc.constantFrom('word', ' ', '\n', 'ש'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 30, size: 'max' }),
    fc.constantFrom(undefined, 1, 60),
    async (pieces, maxWidth) => {
      const [label] = (
        await letter([{ at: { x: 99, y: 99 }, markup, text: pieces.join(''), maxWidth, maxHeight: maxWidth }])
      ).labels;
      expect(JSON.stringify(label ?? 0)).not.toMatch(/[:,[]null[,}\]]/);
      if (label) expect(label.box.x + label.box.width).toBeLessThanOrEqual(512);
    },
  );
  await fc.assert(property, { numRuns: 150 });
});

test.each([
  ['bbcode', '[b]', '[/b]'],
  ['brackets', '[', '::b]'],
  ['pipes', '|cff000000', '|r'],
  ['bbcode', '[code]', ''],
  ['markdown', '> ', ''],
  ['markdown', '- ', ''],
  ['markdown', '*a ', ' a*'],
  ['markdown', '![', '](a)'],
])('%s survives very deep nesting', (markup, open, close) => {
  const depth = 20_000;
  expect(parse(markup, `${open.repeat(depth)}core${close.repeat(depth)}`).text).toContain('core');
});

test.each(NAMES)('%s ends in a label of bounded size for any pattern, however often it is repeated', async (markup) => {
  const pattern = fc
    .array(fc.constantFrom(...PIECES[markup], 'a', ' ', '\n'), { maxLength: 4 })
    .map((pieces) => pieces.join(''));
  const times = fc.constantFrom(15, 60, 190, 2500);
  const property = fc.asyncProperty(pattern, pattern, times, async (open, close, count) => {
    const text = `${open.repeat(count)}x${close.repeat(count)}`;
    const { labels, warnings } = await letter([{ at: { x: 99, y: 99 }, markup, text, maxWidth: 170 }]);
    expect(labels[0]?.marks.length ?? 0).toBeLessThan(2000);
    expect(labels[0]?.box.height ?? 0).toBeLessThanOrEqual(480);
    expect(warnings.join('').length).toBeLessThan(20_000);
  });
  await fc.assert(property, { numRuns: 25 });
});
