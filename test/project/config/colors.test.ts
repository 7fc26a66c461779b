import { expect, test } from 'vitest';
import { COLOR_FORMAT } from '../../../src/project/config/color-format.js';
import { semap } from '../../support/cli.js';
import { makeProject } from '../../support/world.js';

test.each(['DarkRed', '#f80', '#f808', '#ff8800', '#ff880080', 'rgba(25, 45, 70, 0.32)', 'hsl(10 50% 50%)', 'none'])(
  '%s is a colour',
  (color) => expect(color).toMatch(COLOR_FORMAT),
);

test('every misspelt colour is pointed at, in one go', async () => {
  const project = makeProject();
  const lines = [
    'save: Save',
    'content: Content',
    'palette: [{ elevation: 0, color: "#9fc49" }, { elevation: 9, color: "#fff" }]',
    'layers:',
    '  - paths: { color: blak }',
    '  - graticule: { color: "#12345" }',
    '  - annotations: { halo: whte }',
  ];
  project.write({ 'semap.yaml': lines.join('\n') });
  const { status, stderr } = await semap(['check'], project.folder);
  expect(status).toBe(2);
  expect(stderr.match(/yaml:\d+:\d+/g)).toEqual(['yaml:3:34', 'yaml:5:21', 'yaml:6:25', 'yaml:7:26']);
  expect(stderr).toContain('Did you mean "black"?');
});
