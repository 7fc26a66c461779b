import { expect, test } from 'vitest';
import pois from '../../../plugins/outputs/pois.js';

test('a note from footage that was cut is listed with no time', async () => {
  const note = (description, track) => ({
    name: 'P04.00.01.00',
    part: 'P04',
    seconds: 60,
    flags: ['interest'],
    owner: { isPlayer: true },
    markup: 'plain',
    description,
    track,
  });
  const stats = { distance: 0, groundDistance: 0, elevationChange: 0, flightDistance: 0 };
  const sheet = { stats, parts: [{ name: 'P04' }], markers: [note('Oops', { cut: true }), note('Camp', {})] };
  const [{ content }] = await pois({ unanchored: true }).emit({ sheet, text: ({ text }) => text }, {});
  expect(content).toContain('[P04, not in the video] Oops\n[P04.00.01.00] Camp\n');
});
