import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { svgDocument } from '../../../plugins/outputs/svg-document.js';
import { buildProject, difference, drawn, readPicture } from '../../support/maps.js';
import { needsProgram } from '../../support/needs.js';
import { makeSystem } from '../../support/system.js';

test('however fine the contour interval, the lines are no denser than the pixels', async () => {
  const layers = [{ contour: { interval: 0.1, numbers: false } }];
  const svg = (await drawn({ config: { crop: 'none', layers, outputs: ['svg'] } })).text('tilemap.svg');
  const points = [...svg.matchAll(/ d="([^"]*)"/g)].reduce((sum, [, data]) => sum + data.split(/[ M]/).length / 2, 0);
  // At every level, the ground of six faces of 64 px would have some 30 million crossings.
  expect(points).toBeGreaterThan(1000);
  expect(points).toBeLessThan(2 * 6 * 64 * 64);
});

test('a sheet whose contours would be too many is refused after a few tiles', async () => {
  const rough = ([x, y, z]) => 1200 + 900 * Math.sin(900 * x) * Math.sin(900 * y + 500 * z);
  const crop = { mode: 'fit', size: [16_000, 16_000], maxZoom: 64 };
  const config = { projection: 'equirectangular', crop, layers: [{ contour: { interval: 0.1 } }], outputs: ['svg'] };
  await expect(drawn({ size: 128, points: [], height: rough, config })).rejects.toThrow(
    /limit of 8 million.*larger interval/,
  );
});

test('the system sheet is written as vectors, and looks like its picture', async () => {
  const project = makeSystem({
    config: { planets: 'all', crop: { mode: 'fit', size: [640, 400] }, outputs: ['tilemap', 'svg'] },
  });
  await buildProject(project, { sheets: ['space'] });
  const file = (name) => join(project.out, 'space', name);
  expect(readFileSync(file('tilemap.svg'), 'utf8')).toMatch(/<text [^>]*>Mars</);
  const [a, b] = [await readPicture(file('tilemap.png')), await readPicture(file('tilemap.svg'))];
  expect(a.data.reduce((sum, value, i) => sum + Math.abs(value - b.data[i]), 0) / a.data.length).toBeLessThan(5);
});

describe.skipIf(!needsProgram('rsvg-convert'))('rsvg-convert', () => {
  const render = (svg, ...args) => readPicture(execFileSync('rsvg-convert', args, { input: svg, maxBuffer: 1e8 }));

  test('opens a file with over 10 MB of images and over 10 MB of lines in one pen', async () => {
    const src = `data:image/png;base64,${randomBytes(4e6).toString('base64')}`;
    const images = Array(4).fill({ type: 'image', x: 0, y: 0, width: 1, height: 1, src });
    const lines = Array(8000).fill(Array.from({ length: 200 }, (_, i) => 1000.25 + i));
    const marks = [...images, { type: 'path', lines }, { type: 'circle', x: 5, y: 5, radius: 4, fill: '#ff0000' }];
    const picture = await render(svgDocument(10, 10, [{ name: 'all', marks }]));
    expect(picture.at(5, 5)).toEqual([255, 0, 0, 255]);
  });

  test('shows a relief that is in several pieces as one, with no seam', async () => {
    const config = { projection: 'local', crop: { mode: 'fit', size: [2100, 100] }, layers: ['shade'] };
    const map = await drawn({ config: { ...config, outputs: ['tilemap', 'svg'] } });
    const svg = map.text('tilemap.svg');
    expect(svg.match(/<image /g)).toHaveLength(2);
    const whole = await map.picture();
    expect(difference([...(await render(svg)).data], [...whole.data])).toBeLessThan(40);
    const scaled = await render(svg, '--zoom', '0.77');
    for (const x of [1477, 1478, 1479]) expect(scaled.at(x, 38)[3]).toBe(whole.at(1920, 50)[3]);
  });
});
