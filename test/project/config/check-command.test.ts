import { expect, test } from 'vitest';
import { semap } from '../../support/cli.js';
import { makeProject } from '../../support/world.js';

test('check points at the line of a font that is missing', async () => {
  const { folder } = makeProject({ config: 'fonts:\n  - gone.ttf' });
  const { status, stderr } = await semap(['check'], folder);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^semap\.yaml:4:5: There is no font file .*gone\.ttf/)]);
});
