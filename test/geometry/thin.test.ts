import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thin } from '../../src/geometry/thin.js';

function distanceFrom(line, x, y) {
  let least = Infinity;
  for (let i = 2; i < line.length; i += 2) {
    const [fromX, fromY, dx, dy] = [line[i - 2], line[i - 1], line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    const t = Math.max(0, Math.min(1, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - fromX - t * dx, y - fromY - t * dy));
  }
  return least;
}

test('straight stretches lose their inner points, and corners and turning points stay', () => {
  expect(thin([0, 0, 1, 0.01, 2, 0, 3, 0, 3, 1, 3, 2, 3, 1], 0.1)).toEqual([0, 0, 3, 0, 3, 2, 3, 1]);
});

test('no point of any line lies further than the tolerance from the thinned line, whose ends are the same', () => {
  const step = fc.integer({ min: -6, max: 12 }).map((value) => value / 20);
  fc.assert(
    fc.property(fc.array(fc.tuple(step, step), { maxLength: 60, size: 'max' }), (steps) => {
      const line = [0, 0, 0, 0];
      for (const [dx, dy] of steps) line.push(line.at(-2) + dx, line.at(-1) + dy);
      const thinned = thin(line, 0.2);
      expect([...thinned.slice(0, 2), ...thinned.slice(-2)]).toEqual([0, 0, ...line.slice(-2)]);
      for (let i = 0; i < line.length; i += 2) expect(distanceFrom(thinned, line[i], line[i + 1])).toBeLessThan(0.2001);
    }),
    { numRuns: 300 },
  );
});
