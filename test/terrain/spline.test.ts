import { expect, test } from 'vitest';
import { B_SPLINE, CATMULL_ROM, weightOf } from '../../src/world/planet/spline.js';

const through = (spline, values, t) => values.reduce((sum, value, i) => sum + value * weightOf(spline, i, t), 0);

test('both splines keep an even slope even, and only Catmull-Rom meets a peak', () => {
  for (const spline of [CATMULL_ROM, B_SPLINE]) expect(through(spline, [0, 10, 20, 30], 0.3)).toBeCloseTo(13, 9);
  expect([CATMULL_ROM, B_SPLINE].map((spline) => through(spline, [0, 6, 0, 0], 0))).toEqual([6, 4]);
});
