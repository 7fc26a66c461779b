import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineGrid } from '../../src/layout/labels/line-grid.js';
import { letter, overlap } from './text-host.js';

// For each anchor: the spot on the box as shares of its width and height, and where that is from the point.
const ANCHORS = {
  '^>': [0, 1, 0, -10],
  '^^': [0.5, 1, 0, -10],
  '<^': [1, 1, 0, -10],
  'v>': [0, 0, 0, 10],
  vv: [0.5, 0, 0, 10],
  '<v': [1, 0, 0, 10],
  '_>': [0, 1, 10, 0],
  '->': [0, 0.5, 10, 0],
  '¯>': [0, 0, 10, 0],
  '<_': [1, 1, -10, 0],
  '<-': [1, 0.5, -10, 0],
  '<¯': [1, 0, -10, 0],
  xx: [0.5, 0.5, 0, 0],
};

const at = { x: 200, y: 200 };
const leaderOf = ({ leader }) => leader.at(-1)?.lines[0];
const dot = ({ x, y }) => ({ type: 'circle', x, y, radius: 3.5 });
const crowd = (count, more = () => ({})) =>
  Array.from({ length: count }, (_, i) => ({ at, text: `Label ${i}`, ...more(i) }));

describe('anchors', () => {
  test.each(Object.entries(ANCHORS))(
    '%s holds the box by its spot, 10 px from the point',
    async (anchor, [across, down, dx, dy]) => {
      for (const declutter of [true, false]) {
        const [label] = (await letter([{ at, anchor, text: 'A long line\nshort' }], { declutter })).labels;
        const { x, y, width, height } = label.box;
        expect(x + across * width).toBeCloseTo(200 + dx);
        expect(y + down * height).toBeCloseTo(200 + dy);
        expect(leaderOf(label)).toEqual(anchor === 'xx' ? undefined : [200, 200, 200 + dx, 200 + dy]);
        const short = label.marks.at(-1);
        expect(short.x + across * short.advance).toBeCloseTo(200 + dx);
      }
    },
  );

  test('a push moves the label away from its point, and the leader follows', async () => {
    const [label] = (await letter([{ at, anchor: '<v', text: 'Camp', push: { spaces: 10, lines: 2 } }])).labels;
    // A space is 0.26 of the size in Noto Sans.
    expect(label.box.x + label.box.width).toBeCloseTo(200 - 31.2, 1);
    expect(label.box.y).toBeCloseTo(200 + 10 + 28);
    expect(leaderOf(label)[3]).toBeCloseTo(238);
  });

  test("the project's scale multiplies the gap and the text", async () => {
    const boxAt = async (scale) => (await letter([{ at, anchor: '->', text: 'Camp' }], { scale })).boxes[0];
    const [one, two] = [await boxAt(1), await boxAt(2)];
    expect(two.x).toBe(220);
    expect(two.width).toBeCloseTo(2 * one.width);
  });

  test('without declutter, labels stay on each other and over the edge', async () => {
    const labels = [...crowd(2, () => ({ anchor: '->' })), { at: { x: 510, y: 9 }, anchor: '->', text: 'Edge' }];
    const { boxes, omitted } = await letter(labels, { declutter: false });
    expect(boxes.map(({ x }) => x)).toEqual([210, 210, 520]);
    expect(omitted).toBe(0);
  });
});

describe('placement', () => {
  const anyLabel = fc.record({
    at: fc.record({ x: fc.integer({ min: 0, max: 300 }), y: fc.integer({ min: 0, max: 200 }) }),
    text: fc.constantFrom('Camp', 'Refuel & repair', 'Iron ridge\nDay 9', 'word '.repeat(200)),
    anchor: fc.constantFrom(undefined, ...Object.keys(ANCHORS)),
    priority: fc.integer({ min: 0, max: 2 }),
  });

  test('no label overlaps another or leaves the image, and a free anchor is always kept', async () => {
    const property = fc.asyncProperty(fc.array(anyLabel, { maxLength: 60, size: 'max' }), async (labels) => {
      const page = { width: 300, height: 200 };
      const { boxes, omitted } = await letter(labels, page);
      const homes = (await letter(labels, { ...page, declutter: false })).boxes;
      const inside = ({ x, y, width, height }) => x >= 0 && y >= 0 && x + width <= 300 && y + height <= 200;
      expect(omitted).toBe(boxes.filter((box) => !box).length);
      boxes.forEach((box, i) => {
        const others = boxes.filter((other, j) => other && j !== i);
        if (box) expect(inside(box) && !others.some((other) => overlap(box, other))).toBe(true);
        if (!labels[i].anchor || !inside(homes[i])) return;
        const { x, y, width, height } = homes[i];
        const spaced = { x: x - 2, y: y - 2, width: width + 4, height: height + 4 };
        if (!others.some((other) => overlap(spaced, other))) expect(box).toEqual(homes[i]);
      });
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test('a label that has to move stays near, on a leader, and takes no free anchor', async () => {
    const labels = [...crowd(2, () => ({ anchor: '->' })), { at, anchor: '^^', text: 'Above', priority: -5 }];
    const { boxes, labels: placed } = await letter(labels);
    expect(boxes[0].x).toBe(210);
    expect(boxes[2].y + boxes[2].height).toBe(190);
    const [x, y, endX, endY] = leaderOf(placed[1]);
    expect([x, y]).toEqual([200, 200]);
    expect(Math.hypot(endX - x, endY - y)).toBeLessThan(16);
  });

  test('a label with no anchor goes above its point, with no leader', async () => {
    const [label] = (await letter([{ at, text: 'Camp' }])).labels;
    expect(label.box.y + label.box.height).toBeCloseTo(194);
    expect(leaderOf(label)).toBeUndefined();
  });

  test.each([undefined, '^^'])('a label with the anchor %s keeps off the route and other markers', async (anchor) => {
    const route = { type: 'path', lines: [[0, 185, 512, 185]] };
    const markers = [dot(at), dot({ x: 200, y: 216 }), dot({ x: 220, y: 200 })];
    const [box] = (await letter([{ at, anchor, text: 'Camp' }], { obstacles: [route, ...markers] })).boxes;
    expect(overlap(box, { x: 0, y: 184, width: 512, height: 2 })).toBe(false);
    for (const { x, y } of markers) expect(overlap(box, { x: x - 3, y: y - 3, width: 6, height: 6 })).toBe(false);
  });

  test('xx stays on its own marker and route', async () => {
    const obstacles = [{ type: 'path', lines: [[0, 200, 512, 200]] }, dot(at)];
    expect((await letter([{ at, anchor: 'xx', text: 'Camp' }], { obstacles })).boxes[0].y).toBeCloseTo(193);
  });

  test('labels keep off the frame', async () => {
    const panel = { type: 'panel', pin: 'top-left', content: { type: 'space', width: 100, height: 40 } };
    const [box] = (await letter([panel, { at: { x: 50, y: 40 }, anchor: '->', text: 'Camp' }])).boxes;
    expect(overlap(box, { x: 8, y: 8, width: 100, height: 40 })).toBe(false);
  });

  test('a hundred labels on one point all find room on a texture', async () => {
    expect((await letter(crowd(100))).omitted).toBe(0);
  });

  test('the least important are left out, even if their anchors are free', async () => {
    const lowly = Array.from({ length: 4 }, (_, i) => ({ at: { x: 2, y: 9 + 17 * i }, anchor: '->', text: 'Label 9' }));
    const important = crowd(2, () => ({ at: { x: 2, y: 2 }, priority: 1 }));
    const { boxes, omitted } = await letter([...lowly, ...important], { width: 60, height: 70 });
    expect(boxes.slice(4).every(Boolean)).toBe(true);
    expect(omitted).toBeGreaterThanOrEqual(2);
  });

  test('a label whose point is off the image is neither drawn nor missed', async () => {
    expect(await letter([{ at: { x: -3, y: 50 }, anchor: '->', text: 'Camp' }])).toMatchObject({
      boxes: [undefined],
      omitted: 0,
    });
  });

  test('an optional label never moves, and gives way silently', async () => {
    const number = { anchor: 'xx', text: '400', optional: true, rotation: 90, priority: -10 };
    const { boxes, omitted } = await letter([
      { ...number, at },
      { ...number, at: { x: 50, y: 50 } },
      { at, anchor: 'xx', text: 'Camp' },
    ]);
    expect([boxes[0], omitted]).toEqual([undefined, 0]);
    expect(boxes[1].x).toBeCloseTo(43);
    expect(boxes[1].width).toBeCloseTo(14);
  });

  test.each(['m', 'word ', 'line\n'])('a label of %j 30,000 times over is cut to fit the image', async (piece) => {
    const [label] = (await letter([{ at, anchor: '->', text: piece.repeat(30_000) }])).labels;
    expect(Math.max(label.box.x + label.box.width, label.box.y + label.box.height)).toBeLessThanOrEqual(512);
    expect(label.marks.at(-1).text).toMatch(/…$/);
  });

  test('the same labels give the same page', async () => {
    expect(await letter(crowd(30))).toEqual(await letter(crowd(30)));
  });
});

test('the line grid counts the cells of a line across its tiles, and ignores what lies outside', () => {
  const grid = new LineGrid(400, 400, 2);
  grid.addLine([-1e9, 129, 1e9, 129]);
  grid.addLine([63, 0, 63, 100]);
  expect(grid.count({ x: 10, y: 120, width: 300, height: 20 }, 0)).toBe(150);
  expect(grid.count({ x: 0, y: 20, width: 64, height: 60 }, 0)).toBe(30);
  expect(grid.count({ x: 64, y: 0, width: 300, height: 128 }, 0)).toBe(0);
});

test('crowded names thin out in silence: the important stay, near their points and off all markers', async () => {
  const names = Array.from({ length: 400 }, (_, i) => ({
    at: { x: 60 + ((i * 137) % 389), y: 60 + ((i * i * 31) % 383) },
    text: `Place ${i}`,
    expendable: true,
    priority: i % 40 === 39 ? 1 : 0,
  }));
  const { boxes, omitted } = await letter(names, { obstacles: names.map(({ at }) => dot(at)) });
  const shownShare = (priority) => {
    const some = boxes.filter((_, i) => names[i].priority === priority);
    return some.filter(Boolean).length / some.length;
  };
  expect(omitted).toBe(0);
  expect(shownShare(1)).toBeGreaterThanOrEqual(0.8);
  expect(shownShare(0)).toBeLessThan(0.5);
  for (const [i, box] of boxes.entries()) {
    if (!box) continue;
    expect(names.some(({ at }) => overlap(box, { ...at, width: 0, height: 0 }))).toBe(false);
    expect(overlap(box, { x: names[i].at.x - 90, y: names[i].at.y - 90, width: 180, height: 180 })).toBe(true);
  }
});
