import { expect, test } from 'vitest';
import { drawn } from '../support/maps.js';

/** Builds a sheet with one shape. In its source, `at` is the first marker, and `x` and `y` are that on the map. */
function drawing(shape, config = {}) {
  const plugin = `export default () => ({ name: 'mine', draw(sheet, { toMap }) {
    const at = sheet.markers[0].position, { x, y } = toMap(at);
    return [{ type: 'circle', at, radius: 1 }, ${shape}];
  } });`;
  const crop = { mode: 'texture', fullMapTextureSize: 128 };
  return drawn({
    files: { 'mine.js': plugin },
    config: { crop, layers: ['./mine.js'], outputs: ['tilemap'], ...config },
  });
}

const RED = [255, 0, 0, 255];

test.each([
  "{ type: 'circle', at, radius: 1e9 }",
  "{ type: 'symbol', at, symbol: 'star', size: 1e9 }",
  "{ type: 'image', at, src: 'a.png', width: 1e9, height: 1 }",
  "{ type: 'line', points: [at, at], width: 1e9 }",
  "{ type: 'line', points: [at, at], dash: [1e9, 1] }",
  "{ type: 'line', points: [{ x, y }, { x: 1e300, y }] }",
  "{ type: 'label', at, text: 'a', size: 1e9 }",
  "{ type: 'label', at, text: 'a', haloWidth: 1e9 }",
])('%s is an error that names the plugin', (shape) =>
  expect(drawing(shape)).rejects.toThrow(/The plugin mine .* of shape 2/),
);

test.each([
  "{ type: 'circle', at, radius: 9e5, fill: 'red' }",
  "{ type: 'symbol', at, symbol: 'square', size: 9e5, fill: 'red' }",
  "{ type: 'line', points: [{ x: -1e9, y }, { x: 1e9, y }], width: 9e5, stroke: 'red' }",
  "{ type: 'line', points: [{ x: -1e11, y }, { x: 1e11, y }], width: 9, stroke: 'red', dash: [3, 3] }",
  "{ type: 'line', points: [{ x: x - 20, y }, { x: x + 20, y }], width: 9, stroke: 'red', dash: [1e-9, 1e-9] }",
  "{ type: 'polygon', points: [{ x: -1e6, y: 1e6 }, { x, y: -1e6 }, { x: 1e6, y: 1e6 }], fill: 'red' }",
])('%s is cut off at the edge of a picture of the usual size', async (shape) => {
  const { width, height, at } = await (await drawing(shape)).picture();
  expect([width, height, at(64, 66)]).toEqual([128, 128, RED]);
});

test.each(['size: 9e5', "gap: 9e5, anchor: '->'", 'padding: 1e9', "push: { lines: 1e9 }, anchor: 'vv'"])(
  'a label with %s does not stretch the picture',
  async (more) => {
    const { width, height } = await (await drawing(`{ type: 'label', at, text: 'Camp', ${more} }`)).picture();
    expect([width, height]).toEqual([128, 128]);
  },
);

test('a pen that is no colour warns, and `none` draws nothing', async () => {
  const map = await drawing("{ type: 'circle', at, radius: 20, fill: 'none', stroke: 'redd', width: 6 }");
  const { at } = await map.picture();
  expect([at(74, 64)[3], at(84, 64)]).toEqual([0, [0, 0, 0, 255]]);
  expect(map.result.warnings).toEqual([expect.stringMatching(/circle.*"redd" is not a colour/)]);
});
