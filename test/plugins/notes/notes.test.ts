import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findNotes } from '../../../plugins/notes/find-files.js';
import notes from '../../../plugins/notes/index.js';
import { parseNotes } from '../../../plugins/notes/parse.js';
import { readPastedGps } from '../../../plugins/notes/pasted-gps.js';
import { assembleWorld } from '../../../src/world/assemble.js';
import { gatherEntries } from '../../../src/world/entries.js';
import { contextWith } from '../../layout/text-host.js';
import { temporaryFolder } from '../../support/folders.js';

const RADIUS = 60_000;
const onEquator = (degrees, elevation = 0) =>
  [Math.cos, () => 0, Math.sin].map((f) => f((degrees * Math.PI) / 180) * (RADIUS + elevation));

// Every point of these tests is on the equator.
const planet = {
  id: '1',
  generator: 'Ball',
  centre: [0, 0, 0],
  radius: RADIUS,
  minRadius: RADIUS - 1000,
  maxRadius: RADIUS + 1000,
  locate: ([x, , z]) => ({
    latitude: 0,
    longitude: (Math.atan2(z, x) * 180) / Math.PI,
    elevation: Math.hypot(x, z) - RADIUS,
  }),
  positionAt: ({ longitude, elevation }) => onEquator(longitude, elevation),
};

const owner = { id: '1', name: 'Ada', isPlayer: true };
const SAVE = [
  ['P03.00.00.00', 0],
  ['P03.00.10.00%', 1, '<- Old'],
  ['P03.00.15.00$', 9],
  ['P03.00.20.00', 2, '', 100],
  ['P03.00.30.00', 3],
  ['P03.00.40.00^', 20],
  ['P03.00.50.00-P04.00.01.00', 21],
  ['P04.00.03.00', 22],
].map(([name, degrees, description, elevation]) => ({
  name,
  description,
  owner,
  position: onEquator(degrees, elevation),
}));

async function load(files, points = SAVE, change = (world) => world) {
  const root = temporaryFolder(typeof files === 'object' && !Buffer.isBuffer(files) ? files : { 'notes.md': files });
  const context = { ...contextWith({ root, notes: ['*.md'] }), planet };
  const plugin = notes({});
  const world = await plugin.transform(
    change(assembleWorld(gatherEntries([{ points }, await plugin.load(context)], context.warn), planet, context.warn)),
    context,
  );
  const marker = (name) => world.markers.find((each) => each.name === name);
  return { ...world, marker, warnings: [...context.warnings] };
}

describe('titles', () => {
  const video = 'https://example.com/watch?v=a_b-c';
  test.each([
    { 'a.md': `---\npart: P03\ntitle: "Ice: 2"\nvideo: ${video}\n---\n# Ignored` },
    { 'a.md': `---\nPart: 3\nTitle: Ice: 2\nVideo: ${video}\n---` },
    { 'p3 draft.md': `---\nvideo: ${video}\n---\n# Ice: 2` },
    { 'a.md': `---\nvideo: ${video}\n---\n# P03 Ice: 2` },
    { 'a.md': `# Series\n## P03: [Ice: *2*](${video})` },
    { 'a.md': `## [P03 – Ice: 2](${video})` },
    { 'a.md': `## P3. Ice: 2 ([video](${video}))` },
    { 'a.md': `P03 Ice: 2 - ${video}\n===` },
  ])('%j gives a title and a video', async (files) => {
    expect(await load(files)).toMatchObject({
      parts: [{ name: 'P03', title: 'Ice: 2', video }, { name: 'P04' }],
      warnings: [],
    });
  });

  test('a video must be a web address', async () => {
    const { parts, warnings } = await load('\n# [P03 Ice](javascript:alert)');
    expect(parts[0]).toEqual({ name: 'P03', title: 'Ice' });
    expect(warnings).toEqual([expect.stringContaining('notes.md:2:')]);
  });
});

describe('labels', () => {
  test.each([
    '- P03.00.10.00 New *camp*',
    '1. P03.00.10.00%: New *camp*',
    '* **P03.00.10.00** – New *camp*',
    '* **P03.00.10.00:** New *camp*',
    '- [x] `p3.0:10:00` New *camp*',
    '- [P03.00.10.00] New *camp* <!-- check this -->',
    '- [P03.00.10.00](https://example.com) New *camp*',
    '### P03.00.10.00 New *camp*\n\nProse.',
    '- Day one\n  - P03.00.10.00 New *camp*\n    - P03.00.20.00 Another',
  ])('%j replaces the text and keeps the anchor', async (source) => {
    const { marker, warnings } = await load(source);
    expect(marker('P03.00.10.00%')).toMatchObject({ description: '<- New *camp*', markup: 'markdown' });
    expect(warnings).toEqual([]);
  });

  test('a note may have its own anchor, and further lines', async () => {
    const { marker } = await load('- P03.00.10.00 -> Stores\n  - ice\n    - blue\n  - iron\n- Prose');
    expect(marker('P03.00.10.00%').description).toBe('-> Stores\n- ice\n  - blue\n- iron');
  });

  test('a plain route point with a note becomes a waypoint', async () => {
    expect((await load('- P03.00.20.00 Ridge')).marker('P03.00.20.00')).toMatchObject({
      description: 'Ridge',
      flags: ['waypoint'],
    });
  });

  test('a time with no marker goes on the route, and not towards a point of interest', async () => {
    const { marker, markers, warnings } = await load('- P03.00.12.30 Wheel\n- P04.00.02.00= Halfway');
    expect(marker('P03.00.12.30')).toMatchObject({ description: 'Wheel', flags: ['interest'], owner });
    expect(marker('P03.00.12.30').longitude).toBeCloseTo(1.25, 2);
    expect(marker('P03.00.12.30').elevation).toBeCloseTo(25, 3);
    expect(markers[2].name).toBe('P03.00.12.30');
    expect(marker('P04.00.02.00=').longitude).toBeCloseTo(21.5, 2);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['P03.00.35.00', 3],
    ['P04.00.09.00', 22],
  ])('%s, which the route does not cover, goes to the marker before it with a warning', async (name, longitude) => {
    const { marker, warnings } = await load(`- ${name} Lost`);
    expect(marker(name).longitude).toBeCloseTo(longitude);
    expect(warnings).toEqual([expect.stringContaining('notes.md:1:')]);
  });

  test("0:00 is the start of a part's route, however late that is", async () => {
    const { marker, warnings } = await load('# P03\n0:00 Intro', SAVE.slice(1));
    expect([marker('P03.00.00.00').longitude, warnings]).toEqual([expect.closeTo(1), []]);
  });

  test('a label that starts with > is no quotation', async () => {
    const { marker } = await load('- P03.00.10.00 >50 km to go');
    const { default: markdown } = await import('../../../plugins/markups/markdown.js');
    const tree = markdown({}).parse(marker('P03.00.10.00%').description.slice(3), contextWith());
    expect(JSON.stringify(tree)).toContain('>50 km to go');
  });

  test('on a recorded track, a time lies on the straight line, and a typed marker is no part of the route', async () => {
    const withTrack = (world) => {
      const [start, , , , end] = world.markers;
      const track = { clock: 0, player: 0 };
      const aside = { ...world.markers[2], flags: [], offRoute: true };
      const far = { ...world.markers[5], flags: [], track };
      return {
        ...world,
        markers: [{ ...start, seconds: 0.4, track }, aside, { ...end, track: { ...track, clock: 1800 } }, far],
      };
    };
    const { markers, warnings } = await load('# P03\n0:00 Intro\n20:00 Camp', SAVE, withTrack);
    expect(markers.map(({ description }) => description)).toEqual(['Intro', '', '', 'Camp', '', '']);
    expect([markers[3].longitude, warnings]).toEqual([expect.closeTo(2, 2), []]);
    expect(markers[3].track).toEqual({ clock: 1200, player: 0 });
  });

  test("of several tracks, a time lies on the first player's, or on another while that one was away", async () => {
    const withTracks = (world) => {
      const trackOf = (name, player, stops) =>
        stops.map((index) => ({
          ...world.markers[index],
          flags: [],
          description: '',
          owner: { id: name, name, isPlayer: true },
          track: { clock: 0, player },
        }));
      return { ...world, markers: [...trackOf('Guest', 1, [0, 1, 3, 4]), ...trackOf('Host', 0, [0, 3])] };
    };
    const { markers, warnings } = await load('# P03\n5:00 Early\n25:00 Late', SAVE, withTracks);
    const labels = markers.flatMap(({ owner, description }) => (description ? `${description} ${owner.name}` : []));
    expect([labels, warnings]).toEqual([['Late Guest', 'Early Host'], []]);
  });

  test('a time at a cut is on the shot after it, and leaves a note in what was cut alone', async () => {
    const withCut = (world) => {
      const stop = (index, seconds, cut = false, more = {}) => {
        return { ...world.markers[index], seconds, flags: [], description: '', track: { player: 0, cut }, ...more };
      };
      const note = stop(2, 60.4, true, { description: 'Unseen', flags: ['interest'] });
      return { ...world, markers: [stop(0, 0), stop(1, 60.4), note, stop(4, 60.4, true), stop(5, 90)] };
    };
    const { markers } = await load('# P03\n1:00 Arrival', SAVE, withCut);
    const labels = markers.flatMap(({ description, longitude }) => (description ? [[description, longitude]] : []));
    expect(Object.fromEntries(labels)).toEqual({ Arrival: expect.closeTo(3), Unseen: expect.closeTo(9) });
  });

  test('a label goes where its time lies, on this planet or off it', async () => {
    const leaving = (world) => ({ ...world, markers: world.markers.slice(0, 2), elsewhere: world.markers.slice(3) });
    const source = '# P03\n0:00 A\n5:00 B\n11:00 C\n19:00 D\n25:00 E\n30:00 F\n# P04 Mars\n- 3:00 G';
    const { markers, elsewhere, warnings } = await load(source, SAVE, leaving);
    const labels = (list) => list.map(({ description }) => description.replace('<- Old', '')).join('');
    expect([labels(markers), labels(elsewhere), warnings]).toEqual(['ABC', 'DEFG', []]);
  });

  test('other prose changes nothing', async () => {
    const prose =
      '# P03-04 Plans\nAt P03.00.10.00 we camped.\n- Buy ice\n- P03 was fun\n```\n- P03.00.10.00 Code\n```\n<!--\nGPS:Old:60000:0:0:\n-->\nThe GPS: useless.';
    const { marker: _, ...world } = await load(prose);
    expect(await load('')).toMatchObject(world);
    expect(world.warnings).toEqual([]);
  });

  test('an unknown part, a bad name, a broken GPS and a second label warn with file and line', async () => {
    const { warnings } = await load(
      '---\npart: P09\n---\n## P07 Ice\n- P08.00.00.01 A\n- P03.00.61.00 B\n- P03.00.10.00 C\n- P03.00.10.00 D\n\nGPS:A:1,5:2,5:3,5:',
    );
    expect(warnings.map((warning) => +/^notes\.md:(\d+): /.exec(warning)[1]).sort((a, b) => a - b)).toEqual([
      2, 4, 5, 6, 8, 10,
    ]);
  });
});

describe('pasted GPS', () => {
  test.each([
    ['GPS:Ice:1:-2.5:3e2:', 'Ice', undefined],
    ['see GPS:Ice:1:-2.5:300:#FF75C9F1: there', 'Ice', '#75c9f1'],
    ['GPS:Ice:1:-2.5:300:#75C9F1:Ores:', 'Ice', '#75c9f1'],
    ['GPS:Ice:1:-2.5:300:#FF75C9F1:7:', 'Ice', '#75c9f1'],
    ['GPS:Ice:1:-2.5:300:Ores:', 'Ice', undefined],
    ['GPS:  Ada #1: *ice*:7:1:-2.5:300:', '  Ada #1: *ice*:7', undefined],
    ['GPS:P03.00:12:30:1:-2.5:300', 'P03.00:12:30', undefined],
  ])('%s', (line, name, color) => {
    expect(readPastedGps(line)).toEqual({ points: [{ name, position: [1, -2.5, 300], color }], broken: [] });
  });

  test('any name and position come back, several to a line', () => {
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    const point = fc.record({
      name: fc.stringMatching(/^[a-z #:*]{1,12}$/),
      position: fc.tuple(number, number, number),
    });
    const property = fc.property(fc.array(point), (points) => {
      const line = points.map(({ name, position }) => `GPS:${name}:${position.join(':')}:`).join(' ');
      expect(readPastedGps(line).points).toEqual(points);
    });
    fc.assert(property);
  });

  test('they make places and a whole route, with no markers in the save', async () => {
    const gps = (name, degrees) => `GPS:${name}:${onEquator(degrees).join(':')}:#FF112233:`;
    const lines = [
      '# P01 Start',
      gps('P01.00.00.00', 0),
      `- ${gps('P01.00.02.00', 2)}`,
      '- P01.00.01.00 Half',
      gps('Ice', 5),
      gps('P01.00.00.00', 0),
    ];
    const { markers, places, parts, warnings } = await load(lines.join('\n'), []);
    expect(markers.map(({ longitude }) => Math.round(longitude))).toEqual([0, 1, 2]);
    expect([places, parts, warnings]).toMatchObject([[{ name: 'Ice', color: '#112233' }], [{ title: 'Start' }], []]);
  });
});

const source = '---\r\npart: P03\r\ntitle: Café – 5 €\r\n---\r\n';
const utf16 = Buffer.from(`\ufeff${source}`, 'utf16le');
test.each([
  ['UTF-8', Buffer.from(source)],
  ['UTF-8 with BOM', Buffer.from(`\ufeff${source}`)],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', Buffer.from(utf16).swap16()],
  ['ANSI', Buffer.from(source.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
])('notes in %s work', async (_, bytes) => {
  expect((await load(bytes)).parts[0].title).toBe('Café – 5 €');
});

test('a Word document is named, and a file over a limit is refused', async () => {
  expect((await load('PK\x03\x04\x14\0')).warnings).toEqual([expect.stringMatching(/^notes\.md:1: .*Plain Text/)]);
  await expect(load('\n'.repeat(500_001))).rejects.toThrow(/notes\.md is too large .* 500,000 lines/);
  await expect(load(Buffer.alloc(20_000_001, 'a'))).rejects.toThrow(/notes\.md is too large .* 20 MB/);
});

test('a file that Notepad saved as .md.txt is read', async () => {
  expect((await load({ 'P03.md.txt': '# Ice' })).parts[0].title).toBe('Ice');
});

test('ANSI in another alphabet warns, and says what to do', async () => {
  // "Озеро" in Windows-1251.
  const { warnings } = await load(Buffer.from('\n# P03 \xce\xe7\xe5\xf0\xee', 'latin1'));
  expect(warnings).toEqual([expect.stringMatching(/^notes\.md:2: .*UTF-8/)]);
  expect((await load('# P03 Þýðing')).warnings).toEqual([]);
});

test('patterns find files in order, each once, and one that finds none warns', async () => {
  const root = temporaryFolder({
    'n [1]/b.MD': '',
    'n [1]/a.md': '',
    'n [1]/old/c.md': '',
    'n [1]/d.txt': '',
    '.semap/e.md': '',
  });
  const find = (...patterns) => findNotes(contextWith({ root, notes: patterns }));
  expect(await find('n [1]\\*.md', 'n [1]/a.md')).toEqual(['n [1]/a.md', 'n [1]/b.MD']);
  expect(await find('n [1]')).toEqual(['n [1]/a.md', 'n [1]/b.MD', 'n [1]/d.txt']);
  expect(await find('**/*.md')).toEqual(['n [1]/a.md', 'n [1]/b.MD', 'n [1]/old/c.md']);
  expect(await find(`${root}/*/*.{txt,text}`)).toHaveLength(1);
  const context = contextWith({ root, notes: ['gone/*.md'] });
  await findNotes(context);
  expect([...context.warnings]).toEqual([expect.stringContaining('gone/*.md')]);
});

test.each(['\n', '\r\n', '\r', '\r\r\n'])('a blank line ends a label, with %j for line ends', (end) => {
  const { labels } = parseNotes(['- P01.00.00.10 Camp', '', 'Prose.'].join(end), 'a.md', () => {});
  expect(labels.map(({ text }) => text)).toEqual(['Camp']);
});
