import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtIns } from '../../../plugins/index.js';
import { readAddress, writeAddress } from '../../../plugins/site/browser/address.js';
import { CHARTS } from '../../../plugins/site/common/charts.js';
import { packSamples, SIDE, unpackSamples } from '../../../plugins/site/common/height-grid.js';
import { videoLink } from '../../../plugins/site/common/video-link.js';
import { gpsString } from '../../../plugins/site/common/wording.js';
import { directionAt } from '../../support/world.js';

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);

test.each([
  ['https://www.youtube.com/watch?v=abc&list=x', 'https://www.youtube.com/watch?v=abc&list=x&t=3723s'],
  ['https://m.youtube.com/watch?v=abc&t=9#t=9', 'https://m.youtube.com/watch?v=abc&t=3723s'],
  ['https://youtu.be/abc?si=q', 'https://youtu.be/abc?si=q&t=3723s'],
  ['https://www.youtube.com/live/abc', 'https://www.youtube.com/live/abc?t=3723s'],
  ['https://www.youtube-nocookie.com/embed/abc?start=4', 'https://www.youtube-nocookie.com/embed/abc?start=3723'],
  ['https://www.twitch.tv/videos/1?t=0h0m5s', 'https://www.twitch.tv/videos/1?t=1h2m3s'],
  ['https://player.twitch.tv/?video=v1', 'https://player.twitch.tv/?video=v1&time=1h2m3s'],
  ['http://notyoutube.com/a.mp4', 'http://notyoutube.com/a.mp4#t=3723'],
  ['javascript:alert(1)//youtube.com', undefined],
  ['file:///C:/videos/a.mp4', undefined],
  ['youtu.be/abc', undefined],
])('the video %s at 1:02:03 is %s', (video, link) => expect(videoLink(video, 3723)).toBe(link));

test('each chart puts a spot where the projection that paints its tiles does, and finds it again', async () => {
  for (const chart of Object.values(CHARTS)) {
    const { name, options } = chart.projection;
    const { default: factory } = await builtIns.projection[name]();
    const defaults = Object.entries(factory.schema.properties).map(([key, { default: value }]) => [key, value]);
    const projection = factory({ ...Object.fromEntries(defaults), ...options }).project({ faceSize: 2048 });
    const latitudes = { world: between(-85, 85), north: between(0, 89), south: between(-89, 0) }[chart.name];
    fc.assert(
      fc.property(latitudes, between(-179, 179), (latitude, longitude) => {
        const point = chart.forward(latitude, longitude);
        const painted = projection.forward(directionAt(latitude, longitude));
        expect(Math.hypot(point.x * 8192 - painted.x, point.y * 8192 - painted.y)).toBeLessThan(0.001);
        expect(chart.inverse(point)).toEqual([expect.closeTo(latitude, 8), expect.closeTo(longitude, 8)]);
      }),
    );
  }
});

test('heights survive packing, cliffs included', () => {
  fc.assert(
    fc.property(fc.uint16Array({ minLength: 1, maxLength: 300 }), (pattern) => {
      const samples = new Uint16Array(SIDE * SIDE).map((_, i) => pattern[i % pattern.length]);
      return unpackSamples(packSamples(samples)).every((value, i) => value === samples[i]);
    }),
    { numRuns: 30 },
  );
});

test('an address gives back the view that it was written from', () => {
  const name = fc.string({ unit: 'grapheme', minLength: 1 });
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const choices = fc.record({
    show: optional(name),
    until: optional(name),
    at: optional(fc.record({ part: fc.constantFrom('P01', 'P12b'), seconds: fc.nat(400_000) })),
    hidden: fc.array(name),
  });
  const camera = fc.record({
    chart: fc.constantFrom(...Object.values(CHARTS)),
    at: fc.tuple(between(-60, 60), between(-180, 180)),
    zoom: between(1, 12),
  });
  fc.assert(
    fc.property(choices, camera, (chosen, view) => {
      expect(readAddress(writeAddress(chosen, view))).toEqual({ choices: chosen, camera: view });
    }),
  );
});

test('any address gives a view that can be shown, or none', () => {
  const field = fc.oneof(fc.string(), between(-400, 400), fc.constantFrom('north', 'south'));
  fc.assert(
    fc.property(fc.array(field, { maxLength: 5 }), (fields) => {
      const { camera } = readAddress(`#map=${fields.join('/')}`);
      return !camera || Number.isFinite(camera.chart.forward(...camera.at).y + camera.zoom);
    }),
  );
});

test('any label gives a GPS string of five fields, with a name that the game takes', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(':', ' ', '\n', 'a', '😀'), maxLength: 50 }), (name) => {
      expect(gpsString(name, [1, -2.5, 3e6])).toMatch(/^GPS:[^:\n]{1,32}:1\.00:-2\.50:3000000\.00:#FF75C9F1:$/);
    }),
  );
});
