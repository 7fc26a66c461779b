import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addLabel } from '../../../src/apps/app/edit/add-label.js';
import { editProjectFile } from '../../../src/apps/app/edit/edit-project-file.js';
import { History } from '../../../src/apps/app/edit/history.js';
import { loadConfig } from '../../../src/apps/library/load-config.js';
import { temporaryFolder } from '../../support/folders.js';

function projectWith(text, files = {}) {
  const folder = temporaryFolder({ 'semap.yaml': text, ...files });
  const file = join(folder, 'semap.yaml');
  const history = new History(folder);
  const switchedOff = new Map();
  const config = () => loadConfig({ config: file });
  return {
    folder,
    file,
    history,
    config,
    text: (path = 'semap.yaml') => readFileSync(join(folder, path), 'utf8'),
    edit: (request) => editProjectFile(file, request, history, switchedOff),
    label: async (request) => addLabel(await config(), request, history),
  };
}

const value = (key, value) => ({ kind: 'value', key, value });
const layer = (name, on) => ({ kind: 'switch', list: 'layers', name, on });
const option = (name, option, value, list = 'layers') => ({ kind: 'option', list, name, option, value });
const recordings = (...moves) => ({ kind: 'recordings', moves: moves.map(([start, part]) => ({ start, part })) });

const [MARCH_1, MARCH_8] = ['2026-03-01 19-04-05.mkv', '2026-03-08 19-00-12.mkv'];

describe('an edit changes its own lines and no others', () => {
  const AROUND = ['# My   map\nsave:    "My World"   # odd spacing\n\n# Above\n', '\n# Below\nvars: {a:   1}\n'];
  test.each([
    ['title: Old # why\n', value('title', 'New: #1'), 'title: "New: #1" # why\n'],
    ['title: Old\n', value('title', 'Two\nplugins: [x]'), 'title: "Two plugins: [x]"\n'],
    ['title: Old\n', value('title', '2024'), 'title: "2024"\n'],
    ['title: Old\n', value('title', ''), ''],
    ['title: Old # why\n', value('title', ''), 'title: # why\n'],
    ['# planet: Mars\n', value('planet', 'Moon'), '# planet: Mars\nplanet: Moon\n'],
    [
      'planet: { id: 123456789012345678, seaLevel: 5 }\n',
      value('planet', 'Moon'),
      'planet: { seaLevel: 5, name: Moon }\n',
    ],
    ['planets: visited # why\n', value('planets', ['Mars', 'Moon']), 'planets: [Mars, Moon] # why\n'],
    ['crop: fit\n', { kind: 'size', width: 640, height: 360 }, 'crop: { mode: fit, size: [640, 360] }\n'],
    [
      'crop:\n  mode: fit # why\n  size: [640, 360]\nscale: 1.5\n',
      { kind: 'size', width: 1280, height: 720 },
      'crop:\n  mode: fit # why\n  size: [1280, 720]\nscale: 3\n',
    ],
    ['layers: [defaults]\n', layer('ores', true), 'layers: [defaults, ores]\n'],
    ['layers: [defaults, ores]\n', layer('ores', false), 'layers: [defaults]\n'],
    ['layers: [contour, ./a.js, title]\n', layer('shade', true), 'layers: [shade, contour, ./a.js, title]\n'],
    ['layers:\n- shade\n- ores # why\n- title\n', layer('ores', false), 'layers:\n- shade\n# why\n- title\n'],
    ['layers: [defaults]\n', option('contour', 'interval', 50), 'layers: [defaults, { contour: { interval: 50 } }]\n'],
    [
      'layers:\n  - contour # why\n',
      option('contour', 'interval', 50),
      'layers:\n  - contour: { interval: 50 } # why\n',
    ],
    ['layers:\n  - contour: { interval: 5 }\n', option('contour', 'interval', null), 'layers:\n  - contour\n'],
    [
      'outputs:\n  - defaults\n  - site:\n      places: true # why\n',
      option('site', 'enlarge', 2, 'outputs'),
      'outputs:\n  - defaults\n  - site:\n      places: true # why\n      enlarge: 2\n',
    ],
    [
      'chapters:\n  - P01-02 # why\n',
      { kind: 'chapter', name: 'P01-02', title: 'Ice', to: 'P03' },
      'chapters:\n  - { title: Ice, parts: P01-03 } # why\n',
    ],
    ['layers: [places]\n', { kind: 'place', name: 'A*', on: false }, 'layers: [{ places: { exclude: [A?] } }]\n'],
    [
      'layers:\n  - places: { exclude: [Ice*, base] }\n',
      { kind: 'place', name: 'Base', on: true },
      'layers:\n  - places: { exclude: [Ice*] }\n',
    ],
    ['chapters: [P01-02, P03-04]\n', { kind: 'removeChapter', name: 'P01-02' }, 'chapters: [P03-04]\n'],
    [
      `tracks: mine\nrecordings:\n  p2: { start: ${MARCH_8}, length: "1:00" } # why\n`,
      recordings([MARCH_8, 'P03'], [`C:\\Videos\\${MARCH_1}`, 'P01']),
      `tracks: mine\nrecordings:\n  P01: ${MARCH_1}\n  P03: { start: ${MARCH_8}, length: "1:00" } # why\n`,
    ],
    [
      `tracks: tracks\nrecordings:\n  P01: ${MARCH_1}\n  P02: ${MARCH_8}\n`,
      recordings([MARCH_1, 'P02']),
      `tracks: tracks\nrecordings:\n  P02:\n    - ${MARCH_1}\n    - ${MARCH_8}\n`,
    ],
    [
      `tracks: tracks\nrecordings:\n  P99: ${MARCH_1}\n`,
      recordings([MARCH_8, 'P100']),
      `tracks: tracks\nrecordings:\n  P99: ${MARCH_1}\n  P100: ${MARCH_8}\n`,
    ],
    [`tracks: tracks\nrecordings:\n  P01: ${MARCH_1}\n`, recordings([MARCH_1, null]), 'tracks: tracks\n'],
  ])('%j after %j', async (before, request, after) => {
    const project = projectWith(AROUND.join(before), { 'a.js': '' });
    await project.edit(request);
    expect(project.text()).toBe(AROUND.join(after));
    project.history.undo();
    expect(project.text()).toBe(AROUND.join(before));
  });
});

test('switching a default layer off keeps the order and the options of the rest', async () => {
  const project = projectWith('save: a\nlayers: [defaults, ores, { contour: { interval: 50 } }]\n');
  const before = (await project.config()).layers;
  await project.edit(layer('graticule', false));
  expect((await project.config()).layers).toEqual(before.filter(({ name }) => name !== 'graticule'));
});

test('after any run of switches, the layers are those switched on, and every comment is still there', async () => {
  const starts = ['', 'layers: # a\n', 'layers: [] # a\n', 'layers:\n  # a\n  - defaults # b\n  - north # c\n  # d\n'];
  const switches = fc.array(fc.tuple(fc.constantFrom('shade', 'contour', 'north', 'ores', 'scale'), fc.boolean()), {
    maxLength: 4,
  });
  const property = fc.asyncProperty(fc.constantFrom(...starts), switches, async (start, steps) => {
    const project = projectWith(`save: a\n${start}title: b`);
    const names = async () => (await project.config()).layers.map(({ name }) => name);
    const expected = new Set(await names());
    for (const [name, on] of steps) {
      await project.edit(layer(name, on));
      expected[on ? 'add' : 'delete'](name);
    }
    expect((await names()).sort()).toEqual([...expected].sort());
    expect(project.text().match(/# \w/g)?.sort()).toEqual(start.match(/# \w/g)?.sort());
  });
  await fc.assert(property, { numRuns: 20 });
});

test.each([
  ['CRLF and a byte-order mark', '\ufeffsave: Мир\r\ntitle: a\r\n', '\ufeffsave: Мир\r\ntitle: Ж\r\n'],
  ['UTF-16', Buffer.from('\ufeffsave: Мир\r\ntitle: a', 'utf16le'), '\ufeffsave: Мир\r\ntitle: Ж\r\n'],
  ['Windows-1252', Buffer.from('save: Café\ntitle: a\n', 'latin1'), 'save: Café\ntitle: Ж\n'],
  ['braces', '{ save: a, title: b } # why\n', '{ save: a, title: Ж } # why\n'],
  ['no-break spaces from a web page', 'save: a\ntitle:\u00a0b\n', 'save: a\ntitle: Ж\n'],
])('a file with %s is edited', async (_, before, after) => {
  const project = projectWith(before);
  await project.edit(value('title', 'Ж'));
  expect(project.text()).toBe(after);
});

test.each([
  ...['plugins', 'ffmpeg', 'out', 'save', 'content', 'workshop', 'fonts', 'notes', 'tracks', 'layers', '__proto__'].map(
    (key) => value(key, 'x'),
  ),
  value('planet', { maps: '/etc' }),
  value('palette', 'nonsense'),
  value('scale', 1000),
  layer('./a.js', true),
  layer('some-package', true),
  { kind: 'switch', list: 'plugins', name: 'shade', on: true },
  option('title', 'font', '../a.ttf'),
  option('title', 'text', '![](../secret.png)'),
  option('contour', 'interval', { a: 1 }),
  { kind: 'chapter', title: '', from: '../..', to: '../..' },
  recordings([`../${MARCH_1}.otio`, 'P01']),
  recordings(['holiday.mp4', 'P01']),
  { kind: 'constructor' },
])('%j is refused, and the file stays as it was', async (request) => {
  const project = projectWith('save: a\n', { 'a.js': '' });
  await expect(project.edit(request)).rejects.toMatchObject({ name: 'ConfigError' });
  expect(project.text()).toBe('save: a\n');
});

describe('with a text editor open beside the app', () => {
  const TEXT = 'title: Old\n\nsave: a\n\nscale: 1\n';

  test('an edit that is saved while the app is making its own is kept', async () => {
    const project = projectWith(TEXT);
    const { apply } = History.prototype;
    project.history.apply = (changes) => {
      delete project.history.apply;
      writeFileSync(project.file, TEXT.replace('scale: 1', 'scale: 2'));
      return apply.call(project.history, changes);
    };
    await project.edit(value('title', 'New'));
    expect(project.text()).toBe('title: New\n\nsave: a\n\nscale: 2\n');
  });

  test("undo takes back the app's change alone", async () => {
    const project = projectWith(TEXT);
    await project.edit(value('title', 'New'));
    writeFileSync(project.file, `${project.text()}# Mine\n`);
    project.history.undo();
    expect(project.text()).toBe(`${TEXT}# Mine\n`);
  });

  test('undo leaves a line that was edited since', async () => {
    const project = projectWith(TEXT);
    await project.edit(value('title', 'New'));
    writeFileSync(project.file, TEXT.replace('Old', 'Mine'));
    expect(() => project.history.undo()).toThrow('Your edit was kept');
    expect(project.text()).toContain('title: Mine');
  });
});

describe('a label', () => {
  test.each([
    ['', 'notes/*.md'],
    ['notes: notes\n', 'notes'],
    ['notes: story.md\n', 'story.md,notes/labels.md'],
    ['notes: [a.md, b.md]\n', 'a.md,b.md,notes/labels.md'],
  ])('goes into notes that the project reads, given %j, and one undo removes it', async (notes, patterns) => {
    const project = projectWith(`save: a\n${notes}`);
    await project.label({ part: 'P03', seconds: 3750, text: 'Lost a wheel' });
    expect(project.text('notes/labels.md')).toMatch(/\n\n- P03\.01\.02\.30 Lost a wheel\n$/);
    expect(`${(await project.config()).notes}`).toBe(patterns);
    project.history.undo();
    expect([project.text(), existsSync(join(project.folder, 'notes/labels.md'))]).toEqual([`save: a\n${notes}`, false]);
  });

  test('needs a real time and some text', async () => {
    const project = projectWith('save: a\n');
    for (const wrong of [
      { part: '../P01' },
      { seconds: -1 },
      { seconds: '5' },
      { text: ' ' },
      { text: 'x'.repeat(501) },
    ])
      await expect(project.label({ part: 'P01', seconds: 5, text: 'a', ...wrong })).rejects.toMatchObject({
        name: 'ConfigError',
      });
  });
});

test('a layer that is switched off and on again has its options back', async () => {
  const project = projectWith('save: World\nlayers:\n  - defaults\n  - places: { exclude: [Secret], sheets: all }\n');
  const places = async () => (await project.config()).layers.find(({ name }) => name === 'places')?.options;
  await project.edit(layer('places', false));
  expect(await places()).toBeUndefined();
  await project.edit(option('places', 'show', 'all'));
  expect(await places()).toMatchObject({ exclude: ['Secret'], sheets: 'all', show: 'all' });
});
