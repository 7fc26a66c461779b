import { expect, test } from 'vitest';
import { semap } from '../../support/cli.js';
import { drawn } from '../../support/maps.js';
import { makeProject } from '../../support/world.js';

test('check says what it took from each notes file, and what gave nothing', async () => {
  const files = {
    'notes/a.md': '## Episode 1: Landfall https://youtu.be/a\n0:00 Intro\n1:30 Camp\n## P02 Ice\n- P09.00.00.01 Lost',
    'notes/b.md': 'We left at 4:00.',
  };
  const config = { notes: ['notes/*.md', 'drafts/*.md'], videos: { P03: 'https://www.youtube.com/playlist?list=PL1' } };
  const project = makeProject({ config, files });
  project.write({ 'notes/c.md': `gps:Lake:${project.positionAt(1, 1).join(':')}:` });

  const { notes, warnings } = JSON.parse((await semap(['check', '--json'], project.folder)).stdout);
  expect(notes).toEqual([
    { file: 'notes/a.md', titles: 2, labels: 2, videos: 1, gps: 0 },
    { file: 'notes/b.md', titles: 0, labels: 0, videos: 0, gps: 0 },
    { file: 'notes/c.md', titles: 0, labels: 0, videos: 0, gps: 1 },
  ]);
  expect(warnings).toEqual(
    [/P03's video .* playlist/, /"drafts\/\*\.md"/, /a\.md:5: there is no part P09/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  const { stdout } = await semap(['check'], project.folder);
  expect(stdout).toMatch(
    /a\.md: 2 titles, 2 labels, 1 video, 0 GPS entries\n.*b\.md: nothing.*\n.*c\.md: .* 1 GPS entry/,
  );
});

test('a letter that no font has is traced to the notes file', async () => {
  const config = { notes: 'notes.md', layers: ['annotations'], outputs: ['data'] };
  const { result } = await drawn({ size: 8, config, files: { 'notes.md': '- P01.00.01.00 Rune \u16a0\n' } });
  expect(JSON.stringify(result.warnings)).toMatch(/notes\.md, P01\.00\.01\.00: .*U\+16A0/);
});
