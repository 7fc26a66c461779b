import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cssFont, drawText, loadCanvas, setFont } from '../../src/layout/text/canvas.js';
import { imageSource } from '../../src/layout/text/image-source.js';
import { temporaryFolder } from '../support/folders.js';
import { contextWith, dejaVu, letter, letters, setText } from './text-host.js';

const words = 'The rover lost a wheel on the way down';
const texts = (runs) => runs.map(({ text }) => text.replaceAll('\u200f', ''));
const { createCanvas } = await loadCanvas();
const png = createCanvas(40, 20).toBuffer('image/png');

describe('text', () => {
  test('runs of mixed style follow each other on one baseline', async () => {
    const { runs, box } = await setText({
      markup: 'bbcode',
      text: 'a [b]b[/b][font_size=24][color=f00]c[/color][/font_size]',
    });
    expect(runs).toMatchObject([{ text: 'a ', size: 12 }, { bold: true }, { size: 24, fill: '#ff0000' }]);
    expect(new Set(runs.map(({ y }) => y)).size).toBe(1);
    expect(runs[2].x).toBeCloseTo(100 + runs[0].advance + runs[1].advance);
    expect(box.height).toBeCloseTo(28);
  });

  test.each(['To AVA, Yes. Wavy office', 'Привет, Ελλάδα → ★'])(
    '"%s" is drawn inside its box, and fills it',
    async (text) => {
      const { runs, box, warnings } = await setText({ text, size: 24 });
      const context = createCanvas(512, 200).getContext('2d');
      drawText(context, runs[0]);
      const inked = (x, width) => context.getImageData(x, 0, width, 200).data.some(Boolean);
      const right = Math.round(box.x + box.width);
      expect([inked(0, 99), inked(100, 4), inked(right - 4, 4), inked(right + 1, 50)]).toEqual([
        false,
        true,
        true,
        false,
      ]);
      expect(warnings).toEqual([]);
    },
  );

  test('measuring by pairs and by words agrees with the canvas', async () => {
    const context = createCanvas(1, 1).getContext('2d');
    const property = fc.asyncProperty(
      fc.stringMatching(/^[!-~][ -~]{0,20}[!-~]$/),
      fc.boolean(),
      async (text, italic) => {
        const [run] = (await setText({ text, italic })).runs;
        setFont(context, cssFont(run));
        expect(run.advance).toBeCloseTo(context.measureText(text).width, 0);
      },
    );
    await fc.assert(property, { examples: [['AVATAR To. Ya, office 1174', false]] });
  });

  test('text wraps between words, and a word too long is cut', async () => {
    const { runs, box } = await setText({ text: words, maxWidth: 90 });
    expect(box.width).toBeLessThanOrEqual(90);
    expect(texts(runs).join(' ')).toBe(words);
    const long = await setText({ text: 'm'.repeat(30), maxWidth: 90 });
    expect(long.box.width).toBeLessThanOrEqual(90);
    expect(texts(long.runs).join('')).toBe('m'.repeat(30));
  });

  test('fill stretches every line but the last', async () => {
    const { runs } = await setText({ text: words, maxWidth: 90, align: 'fill' });
    const ends = [...new Map(runs.map((run) => [run.y, run.x + run.advance])).values()];
    for (const end of ends.slice(0, -1)) expect(end).toBeCloseTo(190);
    expect(ends.at(-1)).toBeLessThan(185);
  });

  test('text that is too high ends in an ellipsis, or shrinks', async () => {
    const cut = await setText({ text: words, maxWidth: 90, maxHeight: 28 });
    expect(cut.runs.map(({ text }) => text.endsWith('…'))).toEqual([false, true]);
    expect(cut.box.width).toBeLessThanOrEqual(90);
    const shrunk = await setText({ text: words, maxWidth: 90, maxHeight: 28, overflow: 'shrink' });
    expect(texts(shrunk.runs).join(' ')).toBe(words);
    expect(shrunk.box.height).toBeLessThanOrEqual(28);
  });

  test('a halo lies under the letters, a shadow under that, and a background replaces the halo', async () => {
    const { marks } = await setText({ text: 'Camp', shadow: 'gray' });
    expect(marks).toMatchObject([
      { stroke: 'gray', x: 101.5 },
      { stroke: '#ffffff', width: 4, x: 100 },
      { fill: '#000000' },
    ]);
    const boxed = await setText({ text: 'Camp', background: 'yellow', padding: [3, 5] });
    expect(boxed.marks).toMatchObject([{ type: 'path', fill: 'yellow' }, { x: 105 }]);
    expect(boxed.box.height).toBeCloseTo(20);
  });

  test('a misspelt colour warns', async () => {
    const { warnings } = await setText({
      text: 'Camp',
      color: 'redd',
      halo: '#ffffff',
      background: 'rgb(0 0 0 / 50%)',
    });
    expect(warnings).toEqual([expect.stringContaining('"redd"')]);
  });

  test('a rule is as wide as the lines beside it', async () => {
    const { marks, runs } = await setText({ markup: 'plain', text: 'The longest line of all  Day 9 / Moved on' });
    const [left, , right] = marks.find(({ type }) => type === 'path').lines[0];
    expect(right - left + 1).toBeCloseTo(runs[2].advance);
  });

  test("a table's cells and a list's items line up", async () => {
    const table = await setText({ markup: 'markdown', text: '| Ore | kg |\n|-|-:|\n| Magnesium | 12345 |' });
    expect(table.runs[2].x).toBe(table.runs[0].x);
    expect(table.runs[1].x + table.runs[1].advance).toBeCloseTo(table.runs[3].x + table.runs[3].advance);
    const list = await setText({ markup: 'markdown', text: '9. ice\n10. magnesium', align: 'right' });
    expect(texts(list.runs)).toEqual(['9. ', 'ice', '10. ', 'magnesium']);
    expect(list.runs[1].x).toBe(list.runs[3].x);
  });
});

describe('fonts', () => {
  test('missing glyphs warn for each text, and say how to add a font', async () => {
    const at = { x: 99, y: 99 };
    const { warnings, boxes } = await letter([
      { at, text: '氷の湖' },
      { at, text: 'שלום' },
    ]);
    expect(warnings).toEqual(Array(2).fill(expect.stringContaining('fonts: [')));
    expect(boxes[1].text).toBe('שלום');
  });

  test("a project's font fills the gaps, and only for that project", async () => {
    const { runs, warnings } = await setText({ text: 'שלום' }, { fonts: [dejaVu()] });
    expect([texts(runs), warnings]).toEqual([['שלום'], []]);
    expect(texts((await setText({ text: 'שלום' })).runs)).toEqual(['\ufffd'.repeat(4)]);
  });

  test('right-to-left runs are in the order of the page, with numbers left to right', async () => {
    const { runs } = await setText({ markup: 'markdown', text: 'אב **גד** 12 הו' }, { fonts: [dejaVu()] });
    expect(texts(runs).map((text) => text.trim())).toEqual(['הו', '12', 'גד', 'אב']);
  });

  test('Arabic letters join', async () => {
    const widthOf = async (text) => (await setText({ text }, { fonts: [dejaVu()] })).box.width;
    expect(await widthOf('ببببب')).toBeLessThan(0.6 * 5 * (await widthOf('ب')));
  });

  test('a font is chosen by family or file, and a replaced file is noticed', async () => {
    const root = temporaryFolder();
    const widthIn = async (source, font) => {
      copyFileSync(dejaVu(source), join(root, 'Mine.ttf'));
      return (await setText({ text: 'iiiiiiiiii', size: 10, font }, { root, fonts: ['Mine.ttf'] })).box.width;
    };
    // The advances of "i", from the fonts' own tables, in units of 1/2048.
    expect(await widthIn('DejaVuSansMono', 'DejaVu Sans Mono')).toBeCloseTo((100 * 1233) / 2048, 0);
    expect(await widthIn('DejaVuSans', 'mine.ttf')).toBeCloseTo((100 * 569) / 2048, 0);
  });

  test('a missing or damaged font is an error that names it', async () => {
    const root = temporaryFolder({ 'bad.ttf': 'not a font', 'half.ttf': readFileSync(dejaVu()).subarray(0, 300) });
    for (const font of ['gone.ttf', 'bad.ttf', 'half.ttf']) {
      await expect(setText({ text: 'a' }, { root, fonts: [font] })).rejects.toMatchObject({
        name: 'SemapError',
        message: expect.stringContaining(font),
      });
    }
  });
});

describe('images', () => {
  const folder = temporaryFolder({
    'project/icons/a.png': png,
    'project/notes.txt': 'text',
    'project/cut.png': png.subarray(0, 20),
    'project-2/b.png': png,
  });
  const root = join(folder, 'project');
  symlinkSync(join(folder, 'project-2'), join(root, 'link'), 'junction');

  test('an image keeps its shape when one length is given', async () => {
    const { marks } = await setText({ markup: 'bbcode', text: '[img=20]icons\\a.png[/img]' }, { root });
    expect(marks).toMatchObject([
      { type: 'image', width: 20, height: 10, src: `data:image/png;base64,${png.toString('base64')}` },
    ]);
  });

  test.each([
    '../project-2/b.png',
    join(folder, 'project-2/b.png'),
    'link/b.png',
    'https://example.com/a.png',
    'data:image/png;base64,',
  ])('an image from outside the project is refused (%#)', (src) =>
    expect(() => imageSource(contextWith({ root }), src)).toThrow('inside the project folder'),
  );

  test.each(['gone.png', 'notes.txt', 'cut.png', 'link/b.png'])(
    '%s warns, and its description is shown instead',
    async (src) => {
      const { runs, warnings } = await setText(
        { markup: 'markdown', text: `![ore](${src})`, origin: 'P01.00.00.10' },
        { root },
      );
      expect(texts(runs)).toEqual(['ore']);
      expect(warnings).toEqual([expect.stringContaining(`P01.00.00.10: Cannot show the image ${src}`)]);
    },
  );
});

describe('panels', () => {
  const block = (more) => ({ type: 'column', children: [], background: 'red', radius: 0, ...more });
  const panel = (pin, content, more) => ({ type: 'panel', pin, content, ...more });
  const corners = (marks) => marks.map(({ lines: [line] }) => [line[0], line[1], line[4], line[5]]);

  test.each([
    ['top-left', 8, 8],
    ['top', 206, 8],
    ['right', 404, 246],
    ['center', 206, 246],
    ['bottom-right', 404, 484],
  ])('a panel is pinned at %s', async (pin, x, y) => {
    const { panels } = await letter([panel(pin, block({ width: 100, height: 20 }))]);
    expect(corners(panels[0])).toEqual([[x, y, x + 100, y + 20]]);
  });

  test('weights share what is left of a stretched row, and columns nest in it', async () => {
    const column = { type: 'column', weight: 3, gap: 4, children: [block({ height: 6 }), block({ weight: 1 })] };
    const row = {
      type: 'row',
      gap: 10,
      padding: 6,
      children: [block({ width: 80, height: 30 }), block({ weight: 1 }), column],
    };
    const { panels } = await letter([panel('top', row, { stretch: true, margin: 0 })]);
    expect(corners(panels[0])).toEqual([
      [6, 6, 86, 36],
      [96, 6, 196, 36],
      [206, 6, 506, 12],
      [206, 16, 506, 36],
    ]);
  });

  test('panels at one pin stack, and one with no room is left out with a warning', async () => {
    const { panels, warnings } = await letter(
      [20, 40, 440].map((height) => panel('bottom-left', block({ width: 50, height }))),
    );
    expect(panels.map(corners)).toEqual([[[8, 484, 58, 504]], [[8, 440, 58, 480]], []]);
    expect(warnings).toHaveLength(1);
  });

  test('a stretched panel keeps its edge, and the corners make way', async () => {
    const corner = panel('bottom-left', block({ width: 50, height: 20 }));
    const below = await letter([corner, panel('bottom', block({ height: 30 }), { stretch: true })]);
    expect(below.panels.map(corners)).toEqual([[[8, 450, 58, 470]], [[8, 474, 504, 504]]]);
    const beside = await letter([corner, panel('left', block({ width: 30 }), { stretch: true })]);
    expect(beside.panels.map(corners)).toEqual([[[42, 484, 92, 504]], [[8, 8, 38, 504]]]);
  });

  test('a panel goes elsewhere only when it would hide the route', async () => {
    const title = panel('top-left', block({ width: 50, height: 20 }), { elsewhere: ['top-right'] });
    const leftWith = async (line) =>
      corners((await letter([title], { obstacles: [{ type: 'path', lines: [line] }] })).panels[0])[0][0];
    expect([await leftWith([0, 0, 99, 99]), await leftWith([0, 40, 99, 99])]).toEqual([454, 8]);
  });

  test('a size that is not a number is an error, and not an endless search for room', async () => {
    const panels = [block({ width: 9, height: 9 }), block({ height: Number.NaN })].map((each) =>
      panel('top-left', each),
    );
    await expect(letter(panels)).rejects.toThrow('not a number');
  });

  test('text in a row wraps to the image, beside what cannot', async () => {
    const row = { type: 'row', children: [block({ width: 120 }), { type: 'text', text: words }] };
    const runs = letters((await letter([panel('top-left', row)], { width: 200 })).panels[0]);
    expect(texts(runs).join(' ')).toBe(words);
    expect(runs.every(({ x, advance }) => x === 128 && x + advance <= 192)).toBe(true);
  });
});
