import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { titlesAndVideos } from '../../../plugins/notes/choose-titles.js';
import { parseNotes } from '../../../plugins/notes/parse.js';

/** Labels as `name text`, and parts as `name title` or `name video`. */
function read(source, file = 'notes.md') {
  const warnings = [];
  const warn = (warning) => warnings.push(warning);
  const { labels, parts, points } = parseNotes(source, file, warn);
  return {
    labels: labels.map(({ marker, text }) => `${marker.name} ${text}`),
    parts: titlesAndVideos(parts, warn).map(({ name, title, video }) => `${name} ${title ?? video}`),
    points: points.map(({ name, position }) => `${name} ${position}`),
    warnings,
  };
}

const NOTHING = { labels: [], parts: [], points: [], warnings: [] };
const only = (key, ...values) => ({ ...NOTHING, [key]: values });
const CAMP = only('labels', 'P01.00.04.00 Camp');

describe('a label', () => {
  const bullets = [
    '• ',
    '•',
    '•\t',
    '– ',
    '— ',
    '\t',
    '      ',
    '> ',
    '>',
    '> - ',
    '',
    '-',
    '*',
    '◦ ',
    '▪ ',
    '· ',
    '\uf0b7\t',
  ];
  const more = [
    'o\t',
    '1) ',
    '(2) ',
    'a. ',
    'iv. ',
    '1.',
    '1\\. ',
    '\\- ',
    '- [ ] ',
    '✅ ',
    '⛺️ ',
    '→ ',
    '\u00a0\u00a0',
    '##',
    '\u200e',
  ];
  test.each([...bullets, ...more])('may follow %j', (bullet) => {
    expect(read(`Some words.\n${bullet}P01.00.04.00 Camp\n\nMore words.`)).toEqual(CAMP);
  });

  test.each([
    'P01 0:04:00',
    'P01 00:04:00',
    'P01 4:00',
    'P1 04:00',
    'p01, 4:00',
    'P01 @ 4:00',
    'P01 - 0:04:00',
    'P01 (4:00)',
    'P01 at 4:00',
    '**P01** 4:00',
    'P01:00:04:00',
    'P01-00-04-00',
    'P01_00_04_00',
    'P 01 0:04:00',
    'P01 00:04:00.500',
    'P01 00:04:00:12',
    'P01 4m00s',
    'P01 4 min',
    'P01 240s',
    'P01 4:00-5:30',
    'Episode 1, 4:00',
    'Ep 1 0:04:00',
    'E01 4:00',
    'Part 1: 4:00',
    '(P01.00.04.00)',
    '“P01.00.04.00”',
    'P01 4:00 min',
  ])('may have its time spelled %j', (time) => {
    for (const bullet of ['- ', '• ', '']) expect(read(`${bullet}${time} Camp`)).toEqual(CAMP);
  });

  test.each([' - ', ' – ', '—', '-', ': ', ' : ', '\t', ' | ', ' -- ', ' => ', ', '])(
    'may follow its time after %j',
    (gap) => {
      expect(read(`P01.00.04.00${gap}Camp`)).toEqual(CAMP);
    },
  );

  test.each([
    '| P01.00.04.00 | Camp |',
    '| Time | Label |\n|---|---|\n| P01.00.04.00 | Camp |',
    'Time | Label\n--- | ---\nP01.00.04.00 | Camp',
    '| Camp | `P01.00.04.00` |',
    '| 1 | P01.00.04.00 | Camp | check this |',
    '| Part | Time | Who | Label |\n|-|-|-|-|\n| 1 | 4:00 | Ada | Camp |',
    'P01\t0:04:00\tCamp',
    '## P01\n| 4:00 | Camp |',
  ])('may be the row of %j', (table) => expect(read(table)).toEqual(CAMP));

  test.each([
    ['\\-\\> Camp', '-> Camp'],
    ['\\<- Camp', '<- Camp'],
    ['-&gt; Camp', '-> Camp'],
    ['\\_\\> \\*Camp\\*', '_> \\*Camp\\*'],
    ['\\[Bot\\] \\^\\^ Camp', '[Bot] ^^ Camp'],
    ['→ Camp', '-> Camp'],
    ['–> Camp', '-> Camp'],
    ['\\- Camp', 'Camp'],
    ['||| -> Camp', '||| -> Camp'],
    ['>50 km to go', '>50 km to go'],
    ['-5 °C', '-5 °C'],
  ])('%j is read as %j', (typed, text) => {
    for (const bullet of ['- ', '• '])
      expect(read(`${bullet}P01.00.04.00 ${typed}`)).toEqual(only('labels', `P01.00.04.00 ${text}`));
  });

  test('keeps escaped flags, and emphasis that runs over the whole line', () => {
    expect(
      read('- P01.00.04.00\\=\\[Base\\] Camp\n- **P01.00.05.00 Ridge**\n### P01.00.06.00 Top {#top}').labels,
    ).toEqual(['P01.00.04.00=[Base] Camp', 'P01.00.05.00 **Ridge**', 'P01.00.06.00 Top']);
  });

  test('ends where the next begins, and outside a Markdown list takes only indented lines', () => {
    const source =
      '- P01.00.01.00 A\nand more\n• P01.00.02.00 B\n    below\nP01.00.03.00 C\nThen we went on.\vP01.00.04.00 D';
    expect(read(source).labels).toEqual([
      'P01.00.01.00 A\nand more',
      'P01.00.02.00 B\nbelow',
      'P01.00.03.00 C',
      'P01.00.04.00 D',
    ]);
  });
});

describe('a list of chapters', () => {
  const labels = ['P01.00.00.00 Intro', 'P01.00.04.00 Camp'];
  test.each([
    '0:00 Intro\n4:00 Camp',
    'Chapters:\n00:00 - Intro\n\n04:00 - Camp',
    'Here are the chapters for the video\n0:00:00 Intro\n0:04:00 Camp\nThanks for watching!',
    '- (0:00) Intro\n- (4:00) Camp',
    '[0:00](https://youtu.be/a?t=0) Intro  \n[4:00](https://youtu.be/a?t=240) Camp',
    '1. 0:00 Intro\n2. 4:00 Camp',
    '0.00 Intro\n4.00 Camp',
    '0:00-4:00 Intro\n4:00-9:00 Camp',
    'Intro 0:00\nCamp - 4:00',
  ])('%j gives labels', (list) => {
    expect(read(list, 'notes/P01.md')).toEqual({ ...NOTHING, labels });
    expect(read(list, 'Episode 1.txt')).toEqual({ ...NOTHING, labels });
    expect(read(`---\nepisode: 1\n---\n${list}`)).toEqual({ ...NOTHING, labels });
    expect(read(list)).toEqual(only('warnings', expect.stringMatching(/^notes\.md:\d: nothing says which part/)));
  });

  test.each(['4:00 Camp', '4:00 camp', '4:00 - first camp'])('may be the one line %j', (line) => {
    expect(read(line, 'P01.md').labels).toEqual([expect.stringMatching(/^P01\.00\.04\.00 .*amp$/)]);
  });

  test('belongs to the part under whose heading it stands', () => {
    const source = '## Episode 1\n### Chapters\n0:00 A\n75:30 B\n## Episode 2\n1:02:03 C\n## Later\n4:00 D';
    expect(read(source)).toMatchObject({
      labels: ['P01.00.00.00 A', 'P01.01.15.30 B', 'P02.01.02.03 C'],
      warnings: [expect.stringMatching(/^notes\.md:8: /)],
    });
  });
});

describe('a title', () => {
  test.each([
    '## Episode 1: Landfall',
    '## Part 1 - Landfall',
    '##P01 Landfall',
    '#P01 Landfall',
    '## P01 Landfall {#p01-landfall}',
    '## **Episode 1 \\- Landfall** {#episode-1---landfall}',
    '# Ep. 1 — Landfall #',
    '### EP01 | Landfall',
    '## Episode #1 Landfall',
    '## Episode 001. Landfall',
    '## S01E01 Landfall',
    '## Chapter 1: Landfall',
    '## Episode 1 (Landfall)',
    '## Landfall (Episode 1)',
    '## Space Engineers | Ep. 1 | Landfall',
    '## Season 2, Episode 1: Landfall',
    '## Episode One: Landfall',
    '## Part I: Landfall',
    '## 🚀 Folge 1: Landfall',
    '## Серия 1: Landfall',
    '## 第1話 Landfall',
    'Episode 1: Landfall\n---',
    'Episode 1: Landfall\nWe came down hard.',
    '**P01 Landfall**',
    '---\nepisode: 1\ntitle: Landfall\n---',
    '\n\n---\npart: P01\ntitle: Landfall\n---',
    '---\nEp: Episode 1\nTitle: “Landfall”\ntags:\n  - ice\n...',
    '—\npart: 1\ntitle:Landfall # for now\n—',
    'part: P01\ntitle: Landfall\n\nWe came down hard.',
    '| Episode | Length | Title |\n|-|-|-|\n| 1 | 45:10 | Landfall |',
    '## Episode 1: Landfall\n### Part 1: Intro\n### Part 2: The drive',
  ])('%j is P01, Landfall', (source) => {
    expect(read(source)).toEqual(only('parts', 'P01 Landfall'));
  });

  test.each([
    ['Survival #3', 'Survival #3'],
    ['Ice #water, part: 2', 'Ice #water, part: 2'],
    ['[WIP] *Ice*', '[WIP] *Ice*'],
    ['"Ice \\"2\\"" # a comment', 'Ice "2"'],
    ['"Ice" and "fire"', '"Ice" and "fire"'],
    ['>\n  Two\n  lines', 'Two lines'],
  ])('in front matter, %j is %j', (typed, title) => {
    expect(read(`---\npart: P01\ntitle: ${typed}\n---`)).toEqual(only('parts', `P01 ${title}`));
  });

  test('each block of front matter starts a part, and a series may run past 99', () => {
    const source =
      '---\npart: 99\ntitle: A\n---\n4:00 Camp\n\n---\npart: 100\ntitle: B\n---\n4:00 Lake\n## P101 3:10 to Yuma';
    expect(read(source)).toEqual({
      ...NOTHING,
      parts: ['P101 3:10 to Yuma', 'P99 A', 'P100 B'],
      labels: ['P99.00.04.00 Camp', 'P100.00.04.00 Lake'],
    });
  });

  test("the sections of one episode's script are not episodes", () => {
    expect(read('# The Pass\n## Part 1: Intro\n## Part 2: The climb\n- 4:00 Camp', 'P03.md')).toEqual({
      ...NOTHING,
      parts: ['P03 The Pass'],
      labels: ['P03.00.04.00 Camp'],
    });
  });
});

describe('a video', () => {
  test.each([
    '## P01\nhttps://youtu.be/a_b',
    '## P01\nSome words.\n\n**Video:** https://youtu.be/a\\_b',
    '## P01 youtu.be/a_b',
    '- Episode 1: https://youtu.be/a_b',
    '---\npart: 1\nyoutube: youtu.be/a_b\n---',
    '---\npart: 1\nvideo: [watch](https://youtu.be/a_b)\n---',
  ])('%j is found', (source) => expect(read(source)).toEqual(only('parts', 'P01 https://youtu.be/a_b')));

  test.each([
    ['https://www.youtube.com/playlist?list=PL1', 1],
    ['https://youtube.com/@someone', 1],
    ['https://www.twitch.tv/collections/abc', 1],
    ['https://www.youtube.com/watch?v=abc&list=PL1', 0],
    ['https://www.twitch.tv/videos/123', 0],
  ])('%s gives %d warning', (address, count) => {
    const { warnings } = read(`---\npart: 1\nvideo: ${address}\n---`);
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/^notes\.md:3: .*(playlist|channel)/)));
  });
});

test.each([
  'gps:Lake:1:-2:3:',
  'See Gps:Lake:1:−2:3:#FF75C9F1:',
  'GPS:Lake:1:\\-2:3:\\#FF75C9F1:',
  '`GPS:Lake:1:-2:3:`',
])('%j is a place', (source) => expect(read(source)).toEqual(only('points', 'Lake 1,-2,3')));

test.each([
  'GPS🧊1200.5:-59800:340.25:',
  'GPS 🧊 1:2:3:',
  'GPS:Lake:1200.5💯340.25:',
  'GPS:Lake:1200.5:-598',
  'Lake:1200.5:-59800.1:340.25:#FF75C9F1:',
  'P01.04.00 Camp',
  '• P01.00.61.00 Camp',
  'P01 4:75 Camp',
  'P01.OO.04.00 Camp',
  'PO1.00.04.00 Camp',
  '- P01.5 Camp',
  '- P01 4.00 Camp',
  '01.00.04.00 Camp',
  '| P01.00.04 | Camp |',
  '- P01.00.04.00',
  '- Camp (P01.00.04.00)',
  '<!-- P01.00.04.00 Camp',
])('%j is not used, and the warning has its line', (line) => {
  expect(read(`Words.\n\n${line}`)).toEqual(only('warnings', expect.stringMatching(/^notes\.md:3: /)));
});

test.each([
  ['---\ntitle: Landfall\n---', /:2: nothing says which part/],
  ['---\npart: 1\ntitel: A\nvidoe: https://youtu.be/a\n---', /:4: .*Did you mean "video"/],
  ['---\nepisode: first\n---', /:2: "first" is not a part/],
  ['## P01 A\n## P01 B', /:2: P01 already has a title, at notes\.md:1/],
])('%j gives a warning', (source, message) => expect(read(source).warnings).toEqual([expect.stringMatching(message)]));

test.each([
  'we left at 4:00',
  '- we left at 4:00\n- back by 6:30',
  'We left the base at about\n4:00 and drove north.',
  'We made our first camp at\nP01.00.04.00 near the lake.',
  'P01.00.04.00 was where we camped.',
  "P01.00.04.00's label is too long.",
  '- We camped at P01.00.04.00',
  '4:00 is when we left.',
  '4:00 pm Tea\n6:30 PM Dinner',
  '1:50 scale model',
  '- 16:9 footage\n- 400m to go\n- 4.50 per ingot\n- 2 h of driving',
  '12.03.26 Recorded\n19.03.26 Edited',
  '1.205.026 Game version',
  '[0:00] Hello everyone, and welcome back to the series.\n[0:30] Today we are going to cross the mountains.',
  '1\n00:00:01,000 --> 00:00:04,000\nHello',
  'Episode 1 was great.',
  'Part 2 of the plan is to dig.',
  'Part 1: we land and build a base.',
  '- Episode 2: Fix the audio',
  '- P01 was fun\n- P01 2.5 km driven\n- P01-08 3 chapters',
  '## Part 2 of the plan\n## Day 1\n## 1. Intro\n## Episodes 1-3\n## Particles\n## Part list\n## E-mail\n## Video ideas',
  '## Ideas for Episode 2: later\n## Mods (2)',
  '#episode1 #spaceengineers',
  '[P01 Landfall\t1](#p01-landfall)',
  '~~P01.00.04.00 Camp~~\n// P01.00.04.00 Camp',
  'The GPS: useless. My gps: died at 1:20:30: again.',
  'GPS: 3 markers left',
  'Music from https://youtu.be/abc',
  'Ada: are we there yet?\nBob: no.',
  '| Ore | Depth |\n|---|---|\n| Iron | 4.50 |\n| Ice | 40m |',
  'Server\n10.0.0.12 Home',
])('%j is prose', (source) => {
  expect(read(source)).toEqual(NOTHING);
  expect(read(source, 'P01.md')).toEqual(NOTHING);
});

test('a file of mistakes gives the first warnings and counts the rest', () => {
  const { warnings } = read('- P01.00.61.00 Camp\n'.repeat(1000));
  expect([warnings.length, warnings.at(-1)]).toEqual([26, 'There are 975 more warnings about notes.md.']);
});

const PIECES = [
  ...[
    '\n',
    '\n\n',
    '- ',
    '• ',
    '  ',
    '\t',
    '# ',
    '#',
    '> ',
    '|',
    ' | ',
    '---\n',
    '```\n',
    '<!--',
    '-->',
    '\\',
    '{#',
    '}',
  ],
  ...['title: ', 'part: ', 'video: ', 'P03', 'Episode 1', 'Part 2', '.00.10.00', '0:00 ', '4:00', '1', '1:', '1.', ':'],
  ...['*a ', '**', '[', '](', '(', '"', 'GPS:', 'gps:', '🧊', 'https://', 'youtu.be/', 'Camp'],
];

test('any notes can be read, and every label and warning has a line', () => {
  const piece = fc.oneof(fc.constantFrom(...PIECES), fc.string({ maxLength: 2, unit: 'binary' }));
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (typed) => {
    const warnings = [];
    const { labels, parts } = parseNotes(typed.join(''), 'P03.md', (warning) => warnings.push(warning));
    for (const where of [...warnings, ...[...labels, ...parts].map((note) => note.where)])
      expect(where).toMatch(/^P03\.md:\d+/);
  });
  fc.assert(property, { numRuns: 1000 });
});

test('notes that repeat any two pieces 5,000 times come to an end', () => {
  const piece = fc.constantFrom(...PIECES);
  const property = fc.property(
    fc.constantFrom('', '- P01.00.04.00 ', '## P01 ', '---\ntitle: '),
    piece,
    piece,
    (start, a, b) => {
      expect(read(start + (a + b).repeat(5000)).warnings.length).toBeLessThan(60);
    },
  );
  fc.assert(property, { numRuns: 60 });
});

describe('rarer spellings', () => {
  test.each(['P01 ~4:00 Camp', `P01 4'00" Camp`, '"P01.00.04.00","Camp"'])('%j is a label', (line) => {
    expect(read(line)).toEqual(CAMP);
  });

  test.each([
    '## Landfall - P01',
    '## Landfall | Episode 1',
    '## Capítulo 1: Landfall',
    'P01 = Landfall',
    '## Episode 1\nDate: Monday\n**Title:** Landfall',
  ])('%j is a title', (text) => {
    expect(read(text)).toEqual(only('parts', 'P01 Landfall'));
  });

  test('a link to a video site below the title is the video', () => {
    const { parts } = read('## Episode 1\nTitle: Landfall\nLink: https://youtu.be/abc');
    expect(parts).toEqual(['P01 Landfall', 'P01 https://youtu.be/abc']);
  });

  test.each([
    'P01 4:0 Camp',
    '- Camp (P01 4:00)',
    'Camp - P01.00.04.00',
    '## Epsiode 1: Landfall',
    '## Episode 1.5: Ice',
  ])('%j gets a warning', (line) => {
    expect(read(line)).toEqual(only('warnings', expect.stringMatching(/^notes.md:1: /)));
  });

  test.each(['See also: P01 4:00', '## Episodes 1 to 3', '## Ideas - part 2', 'Some text.\n\nTitle: undecided'])(
    '%j is prose',
    (text) => {
      expect(read(text)).toEqual(NOTHING);
    },
  );
});
