import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Journey } from '../../../plugins/video/journey.js';
import { buildProject, difference } from '../../support/maps.js';
import { MOON, makeSystem, on } from '../../support/system.js';
import { GLOBE, makeProject } from '../../support/world.js';
import { blue, decode, filmed, green, hasFfmpeg, magenta, probe, RINGS } from './decode.js';

const SIZE = 160;
/** At the default range, on the nominal sphere. */
const PIXELS_A_DEGREE = (((GLOBE.radius * Math.PI) / 180) * (SIZE / 2)) / 2000;

const markers = (...stops) =>
  stops.map(([second, latitude, longitude, more = {}]) => ({
    name: `P01.00.00.${String(second).padStart(2, '0')}${more.flags ?? ''}`,
    at: [latitude, longitude],
    ...more,
  }));

const ringed = (points) => (project) => ({
  layers: [{ './rings.js': { around: points.map(({ at }) => project.positionAt(...at)) } }],
});

function expectAt({ x, y }, right = 0, down = 0, within = 0.3) {
  expect(Math.hypot(x - SIZE / 2 - right, y - SIZE / 2 - down)).toBeLessThan(within);
}

/** The north mark's dark disc, and the rim. */
const northMark = (frame) => frame.find((r, g, b) => +(r === 0x1b && g === 0x25 && b === 0x30));

describe.skipIf(!hasFfmpeg)('the minimap', () => {
  test('has the frames, the rate and the transparency that were asked for', async () => {
    const { file, frames } = await filmed('minimap', { size: 64, fps: 29.97, from: '0:50', to: '1:00' });
    expect(probe(file)).toMatchObject({ codec_name: 'png', r_frame_rate: '30000/1001', avg_frame_rate: '30000/1001' });
    expect(frames).toHaveLength(300);
    const alphas = [frames[0].at(0, 0), frames[0].at(7, 7), frames[0].at(32, 3), frames[299].at(20, 20)].map(
      (p) => p[3],
    );
    expect(alphas).toEqual([0, 0, 255, 255]);
    expect(frames[0].find(() => 1).amount / (Math.PI * 31 ** 2)).toBeCloseTo(1, 1);
  });

  test.each([
    ["across the cube's seams and a corner", 'north', markers([0, 20, 30], [3, 35.26, 45], [7, 50, 60])],
    ['over a pole', 'north', markers([0, 80, 0], [3, 90, 0], [7, 75, 180])],
    ['while the map turns', 'travel', markers([0, -10, 170], [3, -15, 180], [7, -8, -172])],
  ])('has each marker at the centre at its time, %s', async (_, heading, points) => {
    const { frames } = await filmed('minimap', { size: SIZE, fps: 1, heading }, { points, config: ringed(points) });
    expect(frames).toHaveLength(8);
    for (const second of [0, 3, 7]) {
      expectAt(frames[second].find(magenta));
      expectAt(frames[second].find(green));
      // A ring 140 m wide and 700 m in radius, at 25 m a pixel.
      expect(Math.abs(frames[second].find(green).amount / (2 * Math.PI * 28 * 5.6) - 1)).toBeLessThan(0.07);
    }
  });

  test('starts at "from", with north up, or with the way ahead up', async () => {
    const points = markers([0, 0, 0], [10, 0, 2]);
    const world = { points, config: ringed(points.slice(1)) };
    const north = await filmed('minimap', { size: SIZE, fps: 1, from: 5, to: 7 }, world);
    expectAt(north.frames[0].find(magenta), PIXELS_A_DEGREE, 0);
    const travel = await filmed('minimap', { size: SIZE, fps: 1, from: 5, to: 7, heading: 'travel' }, world);
    expectAt(travel.frames[0].find(magenta), 0, -PIXELS_A_DEGREE);
    // The rim has the mark's colour too, and pulls its middle inwards. Going east, north is to the left.
    expect(northMark(north.frames[0]).y).toBeLessThan(SIZE / 2 - 3);
    expect(northMark(travel.frames[0]).x).toBeLessThan(SIZE / 2 - 3);
  });

  test('shows nothing that has not happened yet', async () => {
    const points = [
      ...markers([0, 0, 0], [4, 0, 0.8, { flags: '%', description: '^^ Camp' }], [8, 0, 1.6]),
      { name: 'Base', at: [0.5, 1] },
    ];
    const layers = [
      { paths: { color: '#0000ff' } },
      { annotations: { color: '#ff00ff' } },
      { places: { sheets: 'all', color: '#00ff00' } },
    ];
    const { frames } = await filmed('minimap', { size: SIZE, fps: 1 }, { points, config: { layers } });
    const isBlue = (frame, right) => blue(...frame.at(SIZE / 2 + right, SIZE / 2)) > 0.5;
    expect([isBlue(frames[3], -16), isBlue(frames[3], 16)]).toEqual([true, false]);
    expect(frames.map((frame) => frame.find(magenta).amount > 20)).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 1].map(Boolean));
    expect(frames[8].find(green).amount).toBe(0);
    const spoilt = await filmed('minimap', { size: SIZE, to: 0.1, spoilers: true }, { points, config: { layers } });
    expect(spoilt.frames[0].find(green).amount).toBeGreaterThan(10);
  });

  test('glides by fractions of a pixel, labels too, and its contours keep their weight', async () => {
    const points = markers([0, 0, 0], [59, 0.1, 0.14]);
    const label = {
      name: 'P01.00.00.00=',
      at: [0.9, 0.7],
      description: '^^ Camp',
      owner: { id: '7', name: 'Bo', isPlayer: true },
    };
    const config = (project) => ({
      layers: [
        { contour: { interval: 20, numbers: false, color: '#0000ff' } },
        { './rings.js': { around: [project.positionAt(0, -0.9)], metres: 0 } },
        { annotations: { color: '#00ff00' } },
      ],
    });
    const world = { points: [...points, label], config };
    const { frames } = await filmed('minimap', { size: SIZE, fps: 1, to: 20 }, world);
    const step = { x: (-0.14 * PIXELS_A_DEGREE) / 59, y: (0.1 * PIXELS_A_DEGREE) / 59 };
    for (const [color, within] of [
      [magenta, 0.1],
      [green, 0.3],
    ]) {
      const first = frames[0].find(color);
      for (const [i, { x, y }] of frames.map((frame) => frame.find(color)).entries())
        expect(Math.hypot(x - first.x - i * step.x, y - first.y - i * step.y)).toBeLessThan(within);
    }
    // Lines that flicker between sharp and soft change the sum of the squares of their ink.
    const sharpness = frames.map(({ at }) => {
      let sum = 0;
      for (let y = 95; y < 125; y++)
        for (let x = 85; x < 130; x++)
          sum += (253 - at(x, y)[1]) ** 2 * Math.sin(((y - 95) / 30) * Math.PI) * Math.sin(((x - 85) / 45) * Math.PI);
      return sum;
    });
    expect(Math.min(...sharpness)).toBeGreaterThan(1e4);
    const flicker = sharpness.slice(1).map((sum, i) => Math.abs(sum / sharpness[i] - 1));
    expect(Math.max(...flicker)).toBeLessThan(0.04);
  });

  test('does not jump where one map gives way to the next', async () => {
    const points = markers([0, 60, 0], [20, 60, 40]);
    const { frames } = await filmed(
      'minimap',
      { size: 64, fps: 10, range: 8000 },
      { points, config: { layers: ['shade', 'contour'] } },
    );
    const changes = frames
      .slice(3)
      .map(({ data }, i) => difference(data.subarray(12 * 256, 22 * 256), frames[i + 2].data.subarray(12 * 256)));
    expect(Math.max(...changes)).toBeLessThan(2 * changes.toSorted((a, b) => a - b)[changes.length >> 1]);
  });

  test('waits at a break, and then jumps', async () => {
    const points = markers([0, 0, 0], [2, 0, 3], [5, 40, 100, { flags: '^' }], [6, 43, 100]);
    const { frames } = await filmed('minimap', { size: SIZE, fps: 2 }, { points, config: ringed(points.slice(1, 3)) });
    for (const index of [4, 9, 10]) expectAt(frames[index].find(magenta));
    expect(frames[11].find(magenta).y).toBeGreaterThan(SIZE / 2 + PIXELS_A_DEGREE);
  });

  test('follows a track through the cuts of an edit', async () => {
    const project = makeProject({ points: [], height: () => 0, files: { 'rings.js': RINGS } });
    // Ada goes east by a twentieth of a degree each second. The video has her seconds 0 to 10, and 60 to 70.
    const at = (second) => project.positionAt(0, second / 20);
    const rows = Array.from(
      { length: 81 },
      (_, s) => `${new Date(Date.UTC(2026, 2, 1, 19, 0, s)).toISOString()},Ada,${at(s)},drive,`,
    );
    const time = (value) => ({ OTIO_SCHEMA: 'RationalTime.1', rate: 30, value: value * 30 });
    const shot = (start) => ({
      OTIO_SCHEMA: 'Clip.1',
      source_range: { start_time: time(start), duration: time(10) },
      media_reference: { OTIO_SCHEMA: 'ExternalReference.1', target_url: '2026-03-01 19-00-00.mkv' },
    });
    const tracks = {
      OTIO_SCHEMA: 'Stack.1',
      children: [{ OTIO_SCHEMA: 'Track.1', kind: 'Video', children: [shot(0), shot(60)] }],
    };
    project.write({
      'tracks/ada.csv': `time,owner,x,y,z,mode,note\n${rows.join('\n')}\n`,
      'P01.otio': JSON.stringify({ OTIO_SCHEMA: 'Timeline.1', tracks }),
    });
    project.setConfig({
      tracks: 'tracks',
      recordings: { P01: { edit: 'P01.otio' } },
      layers: [{ './rings.js': { around: [at(5), at(65)], metres: 450 } }],
      outputs: [{ minimap: { size: SIZE, fps: 1, range: 1000 } }],
    });
    await buildProject(project, { sheets: ['P01'] });
    const frames = decode(join(project.out, 'P01/minimap.mov'));
    expect(frames).toHaveLength(20);
    const step = (2 * PIXELS_A_DEGREE) / 20;
    for (const [second, right] of [
      [5, 0],
      [9, -4 * step],
      [10, 5 * step],
      [15, 0],
    ])
      expectAt(frames[second].find(green), right);
  });

  test('goes on to another planet and back, is transparent in space, and follows an edit there', async () => {
    const inSpace = { ...MOON, radius: 100_000 };
    const points = [GLOBE, GLOBE, inSpace, MOON, MOON, GLOBE].map((globe, second) => ({
      name: `P01.00.00.0${second}`,
      position: on(globe, 0, 5 * second),
    }));
    // It paints the moon in the colour that a file gives, and rings the markers.
    const tint = `export default () => ({
      name: 'tint',
      paint({ pixels }, { planet }) {
        new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4).fill(planet.generator === 'Moon' ? 0xff00ff00 : 0xffffffff);
      },
      draw: ({ markers }, { planet, readText }) => markers.map(({ position: at, part, seconds }) =>
        ({ type: 'circle', at, radius: +readText(planet.generator === 'Moon' ? 'moon.txt' : 'home.txt'), stroke: '#ff00ff', width: 3, time: { part, seconds } })),
    });`;
    const config = {
      planets: 'visited',
      layers: ['./tint.js'],
      outputs: [{ minimap: { size: SIZE, fps: 1, range: 400 } }],
    };
    const files = { 'tint.js': tint, 'home.txt': '20', 'moon.txt': '20' };
    const project = makeSystem({ planets: [MOON], points, config, files });
    const film = async () => {
      await buildProject(project, { sheets: ['P01'], workers: 2 });
      return decode(join(project.out, 'P01/minimap.mov'));
    };
    const frames = await film();
    const [white, lime, clear] = ['255,255,255,255', '0,255,0,255', '0,0,0,0'];
    expect(frames.map((frame) => `${frame.at(30, 80)}`)).toEqual([white, white, clear, lime, lime, white]);
    for (const second of [0, 1, 3, 4, 5]) expectAt(frames[second].find(magenta));
    project.write({ 'moon.txt': '40' });
    const grown = (await film()).map((frame, i) =>
      Math.round(frame.find(magenta).amount / frames[i].find(magenta).amount),
    );
    expect(grown).toEqual([1, 1, NaN, 2, 2, 1]);
  });
});

test("the readouts count the bends that a track's markers leave out", () => {
  const owner = { id: 'ada' };
  const [from, to] = [0, 10].map((seconds) => ({
    owner,
    flags: [],
    part: 'P01',
    seconds,
    position: [10 * seconds, 0, 60000],
    track: { clock: 1000 * seconds, winding: 1.5 },
  }));
  const sheet = { parts: [{ name: 'P01' }], markers: [from, to], segments: [{ from, to, kind: 'ground' }] };
  expect(new Journey(sheet, owner, [0, 0, 0]).at(5)).toMatchObject({ metres: 75, speed: 15 });
});

test('a minimap that cannot be made says why', async () => {
  const warnings = async (minimap) =>
    (await buildProject(makeProject({ config: { layers: [], outputs: [{ minimap }] } }))).warnings;
  expect(await warnings({ sheets: ['p1', 'P09'], from: '5:00' })).toEqual([
    'P01 gets no minimap: it ends before 5:00, where "from" starts the clip.',
    'There is no part "P09", so it gets no minimap.',
  ]);
  expect(await warnings({ sheets: ['P01'], owner: 'Zed' })).toEqual([expect.stringMatching(/P01 .* none for "Zed"/)]);
  const empty = makeProject({ points: [], config: { layers: [], outputs: ['minimap'] } });
  expect((await buildProject(empty)).warnings).toContainEqual(expect.stringContaining('There is no minimap yet'));
  await expect(warnings({ from: '2:00', to: '1:00' })).rejects.toThrow('"to" must come after its "from"');
  await expect(warnings({ from: 'noon' })).rejects.toThrow(/from/);
  await expect(warnings({ size: 65, format: 'mp4' })).rejects.toThrow('needs an even width and height');
});
