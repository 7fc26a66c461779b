import { expect, test } from 'vitest';
import { seededRandom } from '../../src/apps/example/random.js';
import { advance } from '../../src/geometry/sphere.js';
import { angleBetween } from '../../src/geometry/vector.js';
import { capAround, SPOT_SIZE } from '../../src/layout/framing/main-group.js';
import { sampleTrack } from '../../src/layout/framing/sample-track.js';

function scattered(count, middle, radians) {
  const random = seededRandom(count);
  return Array.from({ length: count }, () => advance(middle, random() * 360, radians * random() ** 40));
}

test.each([
  [[0, 1, 0], 0.9],
  [[0.6, 0, 0.8], 0.05],
])('the circle around the sample of a long track near %j holds all of it', (middle, radians) => {
  const directions = scattered(20_000, middle, radians);
  const sample = [...sampleTrack(directions)].map((index) => ({ position: directions[index] }));
  const { centre, radius } = capAround(sample);
  expect(sample.length).toBeLessThan(2100);
  expect(Math.max(...directions.map((one) => angleBetween(centre, one)))).toBeLessThan(radius + SPOT_SIZE);
});

test('a short track, and one that reaches round the planet, are kept whole', () => {
  expect(sampleTrack(scattered(3000, [1, 0, 0], 0.1))).toBeUndefined();
  expect(sampleTrack(scattered(20_000, [1, 0, 0], 3))).toBeUndefined();
});
