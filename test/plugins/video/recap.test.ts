import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn } from '../../support/cli.js';
import { buildProject, readPicture } from '../../support/maps.js';
import { repository } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';
import { blue, decode, filmed, hasFfmpeg, magenta, probe } from './decode.js';

const SIZE = [480, 270];
const STILL = { projection: 'local', crop: { mode: 'fit', size: SIZE } };

/** The mean of how far each channel is from the still's, and the mean with its sign, which shows a tint. */
function errors(frame, still) {
  const [apart, tint] = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ];
  frame.data.forEach((value, i) => {
    apart[i % 4] += Math.abs(value - still.data[i]) / (still.data.length / 4);
    tint[i % 4] += (value - still.data[i]) / (still.data.length / 4);
  });
  return { apart: Math.max(...apart), tint: Math.max(...tint.map(Math.abs)) };
}

test('the last frame of a recap is the finished map', async () => {
  const recap = { size: SIZE, seconds: 1, fps: 4, format: 'png' };
  const project = makeProject({ config: { ...STILL, outputs: ['tilemap', { recap }] } });
  await buildProject(project, { sheets: ['all'] });
  expect(filesIn(project.out)).toEqual([...[0, 1, 2, 3].map((i) => `recap/0000${i}.png`), 'tilemap.png']);
  const [first, last, still] = await Promise.all(
    ['recap/00000', 'recap/00003', 'tilemap'].map((name) => readPicture(join(project.out, `${name}.png`))),
  );
  expect(errors(last, still).apart).toBeLessThan(0.1);
  expect(errors(first, still).apart).toBeGreaterThan(1);
});

describe.skipIf(!hasFfmpeg)('the recap', () => {
  test('draws the route at a steady pace however the clock ran, and shows a label once it is reached', async () => {
    const points = [
      { name: 'P01.00.00.00', at: [0, 0] },
      { name: 'P01.00.00.10%', at: [0, 10], description: '^^ Halfway' },
      { name: 'P01.00.50.00', at: [0, 20] },
    ];
    const layers = [
      { paths: { color: '#0000ff', arrows: false, ticks: false } },
      { annotations: { color: '#ff00ff', size: 20 } },
    ];
    const { file, frames } = await filmed('recap', { size: SIZE, seconds: 5, fps: 5 }, { points, config: { layers } });
    expect(probe(file)).toMatchObject({
      codec_name: 'mjpeg',
      r_frame_rate: '5/1',
      nb_frames: '25',
      width: 480,
      height: 270,
    });
    const drawn = frames.map((frame) => frame.find(blue).amount / frames[24].find(blue).amount);
    // The route is drawn from 4% to 80% of the clip, so it is half done at frame 10.5.
    for (const [index, share] of [
      [0, 0],
      [6, 0.24],
      [10, 0.47],
      [15, 0.76],
      [20, 1],
    ])
      expect(drawn[index]).toBeCloseTo(share, 1);
    expect(frames.findIndex((frame) => frame.find(magenta).amount > 40)).toBe(11);
  });

  test('shows earlier parts faintly from the start', async () => {
    const project = makeProject({
      config: { layers: ['paths'], outputs: [{ recap: { size: [270, 270], seconds: 1, fps: 2 } }] },
    });
    await buildProject(project, { sheets: ['P01', 'P02'] });
    const faint = (part) =>
      decode(join(project.out, part, 'recap.mov'))[0].find((r, _, b) => +(r > 150 && r < 215 && b >= r));
    expect(faint('P02').amount).toBeGreaterThan(faint('P01').amount + 30);
  });

  test.each(['mp4', 'mov', 'prores', 'webm'])('has the colours of the still as %s', async (format) => {
    const config = {
      ...STILL,
      layers: ['shade'],
      outputs: ['tilemap', { recap: { size: SIZE, seconds: 0.5, fps: 4, format } }],
    };
    const { out, file, frames } = await filmed('recap', {}, { config });
    const { apart, tint } = errors(frames[1], await readPicture(join(out, 'P01/tilemap.png')));
    expect(apart).toBeLessThan(2.5);
    expect(tint).toBeLessThan(2);
    if (format === 'mp4')
      expect(probe(file)).toMatchObject({
        codec_name: 'h264',
        color_space: 'bt709',
        color_primaries: 'bt709',
        color_range: 'tv',
      });
  });
});

describe.skipIf(!hasFfmpeg)('formats', () => {
  test.each([
    ['prores', { codec_name: 'prores', profile: '4444', r_frame_rate: '60000/1001' }, []],
    ['webm', { codec_name: 'vp9' }, ['-c:v', 'libvpx-vp9']],
  ])('%s keeps the transparency around a minimap', async (format, stream, decoder) => {
    const { file } = await filmed('minimap', { size: 64, fps: 59.94, to: 0.1, format });
    expect(probe(file)).toMatchObject(stream);
    const frames = decode(file, decoder);
    expect(frames).toHaveLength(6);
    expect(frames[5].at(2, 2)[3]).toBeLessThan(3);
    expect(frames[5].at(20, 20)[3]).toBeGreaterThan(252);
  });

  test.each(['round', 'square'])('an mp4 gets a mask with the outline of a %s minimap', async (shape) => {
    const opaque = await filmed('minimap', { size: 64, to: 0.1, shape, format: 'mp4' });
    const [{ data }] = (await filmed('minimap', { size: 64, to: 0.1, shape })).frames;
    const mask = await readPicture(join(opaque.out, 'P01/minimap_mask.png'));
    const wrong = mask.data.filter((grey, i) => i % 4 === 0 && Math.abs(grey - data[i + 3]) > 100);
    expect(wrong).toHaveLength(0);
  });
});

test.skipIf(!hasFfmpeg)("the manual's plugin makes a third kind of clip", async () => {
  const [, source] = /```js\n(.*?)```/s.exec(readFileSync(join(repository, 'docs/video.md'), 'utf8')) as string[];
  const dot =
    "export default () => ({ name: 'dot', draw: ({ markers }) => [{ type: 'circle', at: markers[0].position, radius: 4, fill: '#ff00ff' }] });";
  const config = { layers: ['./dot.js'], outputs: ['./fly-in.js'] };
  const project = makeProject({ config, files: { 'fly-in.js': source, 'dot.js': dot } });
  await buildProject(project, { sheets: ['P01'] });
  const dots = decode(join(project.out, 'P01/fly-in.mov')).map((frame) => frame.find(magenta));
  expect(dots).toHaveLength(50);
  expect(Math.hypot(dots[49].x - 320, dots[49].y - 180)).toBeLessThan(0.5);
  // At 1.96 s the scale is 1.98, and an area grows with its square. JPEG costs a small dot more of its colour.
  expect(dots[49].amount / (Math.PI * (4 * 1.98) ** 2)).toBeCloseTo(0.95, 0);
  expect(dots[49].amount / dots[0].amount).toBeGreaterThan(3.5);
});
