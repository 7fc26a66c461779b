import { homedir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ConfigError } from '../../../src/api/errors.js';
import { loadConfig } from '../../../src/apps/library/load-config.js';
import { parsePartRange } from '../../../src/project/config/part-range.js';
import { readConfig } from '../../../src/project/read-config.js';
import { builtIns } from '../../support/built-ins.js';
import { temporaryFolder } from '../../support/folders.js';

const root = temporaryFolder({ 'semap.yaml': '' });
const read = (text, options = {}) =>
  readConfig({ cwd: root, ...options }, { readText: () => text, env: (name) => process.env[name] }, builtIns);

/** The first line of each mistake, from its line number on. */
async function mistakes(text) {
  const error = await read(text).catch((error) => error);
  expect(error).toBeInstanceOf(ConfigError);
  return [...error.message.matchAll(/semap\.yaml:(.*)/g)].map((match) => match[1]);
}

afterEach(() => vi.unstubAllEnvs());

describe('reading', () => {
  test('save is the only key that is needed', async () => {
    expect(await read('save: My World')).toMatchObject({
      root,
      save: 'My World',
      out: join(root, 'maps'),
      cache: join(root, '.semap'),
      projection: { name: 'cube', options: {} },
      crop: { name: 'texture', options: {} },
      outputs: ['tilemap', 'textures', 'stats', 'pois'].map((name) => ({ name, options: {} })),
      rotations: { up: 270, down: 270, left: 180, right: 180, front: 180, back: 180 },
      markup: { gps: 'plain', notes: 'markdown' },
      declutter: true,
    });
  });

  test('short and long forms mean the same', async () => {
    const short = 'save: w\nplanet: Mars\ncrop: none\nprojection: cube\nnotes: a.md\nmarkup: bbcode\nlayers: [shade]';
    const long = `save: w\nplanet: { name: Mars }\ncrop: { mode: none }\nprojection: { name: cube }\nnotes: [a.md]
markup: { gps: bbcode, notes: bbcode }\nlayers:\n  - shade:`;
    expect(await read(short)).toEqual(await read(long));
  });

  test('a chapter overrides only what it names', async () => {
    const { chapters } = await read('save: w\nchapters: [{ name: ice, title: Ice, parts: P9-16, crop: none }]');
    expect(chapters).toEqual([
      { name: 'ice', title: 'Ice', from: 'P09', to: 'P16', crop: { name: 'none', options: {} } },
    ]);
  });

  test('a 64-bit planet id keeps every digit', async () => {
    await fc.assert(
      fc.asyncProperty(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), async (id) => {
        expect((await read(`save: w\nplanet: { id: ${id} }`)).planet.id).toBe(String(id));
      }),
      { numRuns: 30 },
    );
  });

  test('values are taken as they were meant', async () => {
    const text = `save: 007\ntitle: 1.10\nstrict: Yes\nformat: WebP\nscale: "2"\nchapters:\nrotations: { up: CW }
tiles: [[Up], [left, null, front]]\nvideos: { p3: 'https://example.com/3' }`;
    expect(await read(text)).toMatchObject({
      save: '007',
      title: '1.10',
      strict: true,
      format: 'webp',
      scale: 2,
      chapters: [],
      rotations: { up: 90, down: 270 },
      tiles: [
        ['up', 'none', 'none'],
        ['left', 'none', 'front'],
      ],
      videos: { P03: 'https://example.com/3' },
    });
  });

  test('paths take backslashes, spaces, ~ and variables', async () => {
    vi.stubEnv('GAMES', join(root, 'games'));
    const config = await read(
      `save: %GAMES%\\My World\ncontent: \${GAMES}/Content\nworkshop: ~/mods\nout: 'my maps\\new'`,
    );
    expect(config.save).toBe(join(root, 'games', 'My World'));
    expect(config.content).toBe(join(root, 'games', 'Content'));
    expect(config.workshop).toBe(join(homedir(), 'mods'));
    expect(config.out).toBe(join(root, 'my maps', 'new'));
  });

  test('overrides start from the working directory, and stand in for missing keys', async () => {
    const cwd = temporaryFolder({ 'World/Sandbox.sbc': '' });
    const options = { cwd, config: join(root, 'semap.yaml'), content: 'Content' };
    const config = await read('content: %NOT_SET_HERE%', { ...options, save: 'World' });
    expect(config).toMatchObject({ save: join(cwd, 'World'), content: join(cwd, 'Content') });
    expect((await read('', { ...options, save: 'A Name' })).save).toBe('A Name');
    expect(await loadConfig({ config, cwd, workshop: 'w' })).toEqual({ ...config, workshop: join(cwd, 'w') });
  });

  const text = 'title: Café – “Süd”\nsave: w\nchapters:\n  - P01-08\n';
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${text}`,
      'CRLF line ends': text.replaceAll('\n', '\r\n'),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(text.replace('–', '\x96').replace('“', '\x93').replace('”', '\x94'), 'latin1'),
      'the fences of a Markdown page': `\`\`\`yaml\n${text}\`\`\`\n`,
      'no-break spaces from a web page': text.replace('  - ', '\u00a0\u00a0-\u00a0').replace('save: ', 'save:\u00a0'),
    }),
  )('a file with %s reads like the clean one', async (_, bytes) => {
    const config = await loadConfig({ cwd: temporaryFolder({ 'semap.yml': bytes }) });
    expect(config).toMatchObject({ title: 'Café – “Süd”', save: 'w', chapters: [{ name: 'P01-08' }] });
  });
});

test('another code page is refused, not garbled', async () => {
  const load = (bytes) => loadConfig({ cwd: temporaryFolder({ 'semap.yaml': bytes }) });
  const text = 'save: w\ntitle: \xcc\xe0\xf0\xf1'; // Марс in Windows-1251
  await expect(load(Buffer.from(text, 'latin1'))).rejects.toThrow(/yaml:2:8: .*Save the file as UTF-8/);
  expect((await load(text)).title).toBe('Ìàðñ');
});

describe('finding the file', () => {
  test.each([
    [{}, /no semap\.yaml.*semap init/],
    [{ 'semap.yaml.txt': '' }, /Rename semap\.yaml\.txt to semap\.yaml/],
    [{ 'semap.yaml': '', 'semap.yml': '' }, /both semap\.yaml and semap\.yml/],
  ])('a folder with %j is refused with advice', async (files, message) => {
    await expect(loadConfig({ cwd: temporaryFolder(files) })).rejects.toThrow(message);
  });
});

describe('chapters', () => {
  test('every spelling of a range gives the standard one', () => {
    const two = (number) => String(number).padStart(2, '0');
    const part = fc.integer({ min: 0, max: 99 });
    const spelling = fc.tuple(fc.constantFrom('P', 'p', ''), fc.constantFrom(two, String));
    const dash = fc.constantFrom('-', '–', '—', ' - ', ' – ');
    fc.assert(
      fc.property(part, part, spelling, spelling, dash, (a, b, first, second, between) => {
        const [from, to] = [Math.min(a, b), Math.max(a, b)];
        const typed = first[0] + first[1](from) + between + second[0] + second[1](to);
        expect(parsePartRange(typed)).toEqual({
          name: `P${two(from)}-${two(to)}`,
          from: `P${two(from)}`,
          to: `P${two(to)}`,
        });
      }),
    );
  });

  test.each([
    '..',
    '../up',
    'a\\b',
    'C:',
    'what?',
    'NUL',
    'com1.x',
    'end.',
    '.semap',
    'All',
    'site',
    'lcd',
    'p03',
    'P03a',
    'Stats.txt',
  ])('a chapter cannot be named %s', async (name) => {
    expect(await mistakes(`save: w\nchapters: [{ name: '${name}', parts: P1-2 }]`)).toEqual([
      expect.stringContaining(`2:20: A chapter cannot be named "${name}"`),
    ]);
  });

  test('names are unique in any letter case', async () => {
    const found = await mistakes('save: w\nchapters:\n- { name: ice, parts: P1-2 }\n- { name: Ice, parts: P3-4 }');
    expect(found).toEqual([expect.stringMatching(/^4:11: .*another chapter/)]);
  });
});

describe('mistakes', () => {
  test('all are reported at once, in order, each with its place', async () => {
    const text = `titel: x\nsave: w\nformat: pngg\nchapters: [P8-1]\nlayers:\n  - shde\n  - contour: { intervall: 5 }\n  - shade: { style: releif }`;
    expect(await mistakes(text)).toEqual([
      expect.stringMatching(/^1:1: .*Did you mean "title"/),
      expect.stringMatching(/^3:9: .*png, webp or jpeg, not "pngg".*Did you mean "png"/),
      expect.stringMatching(/^4:12: .*backwards. Write P01-08/),
      expect.stringMatching(/^6:5: .*Did you mean "shade"/),
      expect.stringMatching(/^7:16: .*Did you mean "interval"/),
      expect.stringMatching(/^8:21: .*Did you mean "relief"/),
    ]);
  });

  test('the offending line is shown and underlined', async () => {
    await expect(read('save: w\nscale: big')).rejects.toThrow('\n    scale: big\n           ^^^');
  });

  test.each(['C:\\Users\\me\\My World', 'D:\\new\\table', 'D:\\Games\\', '\\\\server\\share', '..\\b'])(
    'the path "%s" in double quotes gets its exact fix',
    async (path) => {
      const found = await mistakes(`title: "two\\nlines"\nsave: "${path}"\nout: maps\n`);
      expect(found).toEqual([expect.stringContaining(`single quotes: '${path}'`)]);
      expect(found[0]).toMatch(/^2:7: /);
    },
  );

  test('doubled backslashes in double quotes are right', async () => {
    expect((await read('save: w\nout: "a\\\\b"')).out).toBe(join(root, 'a', 'b'));
  });

  test.each([
    ['', /needs "save"/],
    ['save:w', /space after the colon/],
    ['save: w\nsave: v', /^2:1: .*twice/],
    ['save: w\nplanet:\n\tname: Mars', /^3:1: .*tabs/],
    ['save: w\ntitle: Part 1: Landing', /^2:8: .*single quotes/],
    ['save: w\ntitle: {part.title}', /^2:8: .*quotes/],
    ['save: w\nnotes: *.md', /^2:8: .*'\*\.md'/],
    ['save: w\nchapters: P01-08', /^2:11: .*must be a list/],
    ['save: w\nscale: 1,5', /^2:8: .*point/],
    ['save: w\nscale: .nan', /^2:8: .*number/],
    ['save: w\npalette:\n- elevation: 0\n  color: #ff0000', /^4:.*'#ff0000'/],
    ['save: w\nlayers:\n- contour:\n  interval: 5', /^3:3: .*Indent its options/],
    ['save: w\nsize: 1920x1080', /^2:1: .*crop: \{ mode: fit, size/],
    ['save: w\npalette: dessert', /^2:10: .*Did you mean "desert"/],
    ['save: w\nlayers: [contour: { interval: many }]', /^2:31: .*must be a number or auto/],
    ['save: w\nlayers: [contour: { color: #ff0000 }]\nout: x', /^2:28: .*'#ff0000'/],
    ['save: My World #2\nscale: 2 #1 is too thin', /^1:7: .*'My World #2'/],
    ['save: w\nlayers: [pois]', /belongs under "outputs"/],
    ['save: w\ntiles: [[up, up]]', /^2:14: .*twice/],
    ['save: w\nvideos: { P01: "javascript:alert(1)" }', /https:\/\//],
    ['save: %NOT_SET_HERE%/w', /NOT_SET_HERE is not set/],
    ['save: w\nvars: &a { b: *a }', /aliases/],
  ])('%j gets one message that names the cause', async (text, message) => {
    expect(await mistakes(text)).toEqual([expect.stringMatching(message)]);
  });

  test('any text gives a config or a placed mistake, never a crash', async () => {
    const keys = [
      'save',
      'planet',
      'layers',
      'chapters',
      'crop',
      'tiles',
      'markup',
      'videos',
      'name',
      'parts',
      '__proto__',
    ];
    const pieces = [
      '\n',
      '\n  ',
      '- ',
      '[',
      ']',
      '{',
      '}',
      ', ',
      '"',
      "'",
      '\\',
      '*',
      '&',
      '!',
      '#',
      '? ',
      '1',
      'null',
      'shade',
      'P1-2',
    ];
    const piece = fc.constantFrom(...keys.flatMap((key) => [`${key}: `, `\n${key}: `]), ...pieces);
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 14 }), async (parts) => {
        const outcome = await read(`save: w\n${parts.join('')}`).catch((error) => error);
        if (!(outcome instanceof Error)) expect(outcome.root).toBe(root);
        else expect(outcome).toMatchObject({ name: 'ConfigError', message: expect.stringMatching(/^\S+:\d+:\d+: /) });
      }),
      { numRuns: 500 },
    );
  });
});
