import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { filesIn } from '../../support/cli.js';
import { difference, drawn, readPicture } from '../../support/maps.js';
import { BOT, ROUTE } from '../../support/world.js';

const dataOf = (map, folder = '') => JSON.parse(map.text(`${folder}map.json`));
const span = (values) => [Math.min(...values), Math.max(...values)];
const routeOnly = { layers: [{ paths: { casing: false } }], outputs: ['tilemap', 'data'] };

describe('crops', () => {
  test('none is the whole net, and so is any crop of a planet with no points', async () => {
    for (const options of [{ config: { crop: 'none' } }, { points: [], config: { crop: 'fit' } }]) {
      const { width, height, at } = await (await drawn(options)).picture();
      expect([width, height, at(96, 96)[3], at(200, 30)[3]]).toEqual([256, 192, 255, 0]);
    }
  });

  test('fit leaves 64 px around what is drawn', async () => {
    const { width, markers } = dataOf(await drawn({ size: 256, config: { ...routeOnly, crop: 'fit' } }));
    // The first and last markers are dots of radius 3.5.
    const [left, right] = span(markers.map(({ x }) => x));
    expect([left - 3.5, width - right - 3.5]).toEqual([expect.closeTo(64.5, 0), expect.closeTo(64.5, 0)]);
  });

  test.each(['cube', 'mercator', 'equirectangular', 'local'])(
    'fit with a size fills the frame under %s',
    async (projection) => {
      const map = await drawn({
        size: 128,
        config: { ...routeOnly, projection, crop: { mode: 'fit', size: [960, 540] } },
      });
      const { width, height, markers } = dataOf(map);
      const [left, right] = span(markers.map(({ x }) => x));
      expect([width, height, left > 64, right < 896, right - left > 0.95 * 825]).toEqual([960, 540, true, true, true]);
      expect((await map.picture()).at(markers[0].x, markers[0].y)).toEqual([148, 0, 211, 255]);
    },
  );

  test('local centres each sheet on its own route, over a pole too', async () => {
    const points = [
      [80, 0],
      [80, 180],
    ].map((at, i) => ({ name: `P01.00.00.0${i}%`, at }));
    const map = await drawn({ size: 360, points, config: { ...routeOnly, projection: 'local', crop: 'none' } });
    const [a, b] = dataOf(map).markers;
    expect([Math.hypot(a.x - b.x, a.y - b.y), (a.x + b.x) / 2, (a.y + b.y) / 2]).toEqual(
      [80, 720, 720].map((n) => expect.closeTo(n, 0)),
    );
  });

  test('texture grows the box about its centre to whole textures, which are the picture cut up', async () => {
    const crop = { mode: 'texture', textureSize: 64, fullMapTextureSize: 100 };
    const map = await drawn(
      { size: 256, config: { crop, layers: ['shade', 'paths'], outputs: ['tilemap', 'textures', 'data'] } },
      ['all', 'P01'],
    );
    const { width, height, markers } = dataOf(map);
    const [left, right] = span(markers.map(({ x }) => x));
    expect([width, height, (left + right) / 2]).toEqual([300, 100, expect.closeTo(150, -0.3)]);
    expect(filesIn(map.out).filter((path) => path.includes('texture'))).toEqual([
      'P01/texture+1+1.png',
      ...[1, 2, 3].map((n) => `texture+${n}+1.png`),
    ]);
    const cut = await sharp(readFileSync(join(map.out, 'tilemap.png')))
      .extract({ left: 100, top: 0, width: 100, height: 100 })
      .png()
      .toBuffer();
    expect((await map.picture('texture+2+1.png')).data.equals((await readPicture(cut)).data)).toBe(true);
  });

  test("end is centred on the players' latest marker", async () => {
    const points = [...ROUTE, { name: 'P09.00.00.00%', at: [0, -90], owner: BOT }];
    const map = await drawn({
      size: 256,
      points,
      config: { crop: { mode: 'end', size: 80 }, outputs: ['tilemap', 'textures', 'data'] },
    });
    expect(filesIn(map.out)).toEqual(['endmap.png', 'map.json']);
    const latest = dataOf(map).markers.find(({ name }) => name === 'P03.00.02.00%');
    expect(latest).toMatchObject({
      x: expect.closeTo(40, 0),
      y: expect.closeTo(40, 0),
      latitude: expect.closeTo(-8),
      longitude: expect.closeTo(80),
    });
  });
});

test('map.json has the markers and places, how high they are, and the labels', async () => {
  const points = [...ROUTE, { name: 'Mast', at: [9, 35, 120] }];
  const { sheet, stats, markers, labels } = dataOf(
    await drawn({ size: 256, points, config: { layers: ['paths', 'places', 'annotations'], outputs: ['data'] } }),
  );
  expect([sheet, Object.keys(stats)]).toEqual([
    'all',
    ['distance', 'groundDistance', 'elevationChange', 'flightDistance'],
  ]);
  expect(markers.map(({ name, aboveGround }) => [name, Math.round(aboveGround) + 0])).toEqual(
    points.map(({ name, at }) => [name, at[2] ?? 0]),
  );
  expect(labels.map(({ text }) => text).sort()).toEqual(['Camp', 'End', 'Mast', 'Start']);
});

test('the overlay laid over the base is the tile map, within rounding', async () => {
  const map = await drawn({ size: 256, config: { crop: 'fit', outputs: ['tilemap', 'base', 'overlay'] } });
  const file = (name) => readFileSync(join(map.out, name));
  const laid = await readPicture(
    await sharp(file('tilemap_base.png'))
      .composite([{ input: file('tilemap_overlay.png') }])
      .png()
      .toBuffer(),
  );
  expect(difference(laid.data, (await map.picture()).data)).toBeLessThanOrEqual(2);
  expect(difference((await map.picture('tilemap_base.png')).data, laid.data)).toBeGreaterThan(100);
});

test('faces are whole whatever the crop and the layout, and equal files are not links', async () => {
  const map = await drawn({ config: { tiles: [['back']], crop: 'fit', outputs: ['faces'] } }, ['all', 'P01']);
  expect(filesIn(map.out).filter((path) => !path.includes('/'))).toEqual(
    ['Back', 'Down', 'Front', 'Left', 'Right', 'Up'].map((name) => `${name}.png`),
  );
  const right = await map.picture('Right.png');
  expect([
    right.width,
    right.height,
    right.where((red, green, blue) => red === 148 && green === 0 && blue === 211).length > 0,
  ]).toEqual([64, 64, true]);
  expect(statSync(join(map.out, 'P01/Up.png')).nlink).toBe(1);
});

test.each([
  ['webp', 'tilemap.webp', 'tilemap_overlay.webp'],
  ['jpeg', 'tilemap.jpg', 'tilemap_overlay.png'],
])('format %s gives the same picture, and the overlay stays transparent', async (format, name, overlay) => {
  const config = { crop: 'fit', outputs: ['tilemap', 'overlay'] };
  const [png, lossy] = [await drawn({ size: 256, config }), await drawn({ size: 256, config: { ...config, format } })];
  expect(filesIn(lossy.out)).toEqual([name, overlay]);
  expect((await sharp(readFileSync(join(lossy.out, name))).metadata()).format).toBe(format);
  const [a, b] = [await png.picture(), await lossy.picture(name)];
  expect(a.data.reduce((sum, value, i) => sum + Math.abs(value - b.data[i]), 0) / a.data.length).toBeLessThan(3);
  expect((await lossy.picture(overlay)).where((_, __, ___, alpha) => alpha === 0).length).toBeGreaterThan(
    a.width * a.height * 0.6,
  );
});

test("the SVG is grouped by layer, looks like the PNG, and keeps users' text as text", async () => {
  const points = [...ROUTE, { name: '</text><script>&"', at: [-5, 30] }];
  const map = await drawn({ size: 256, points, config: { crop: 'fit', outputs: ['tilemap', 'svg'] } });
  const svg = map.text('tilemap.svg');
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toContain('<script');
  expect(svg).toContain('&#60;/text&#62;&#60;script&#62;');
  expect([...svg.matchAll(/<g id="(\w+)"/g)].map(([, id]) => id).slice(0, 6)).toEqual([
    'terrain',
    'contour',
    'graticule',
    'paths',
    'places',
    'annotations',
  ]);
  const [a, b] = [await map.picture(), await readPicture(Buffer.from(svg))];
  expect(a.data.reduce((sum, value, i) => sum + Math.abs(value - b.data[i]), 0) / a.data.length).toBeLessThan(5);
});
