import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseMarkerName } from '../../src/world/marker-name.js';
import { compileMod, hasMono } from './stand-in.js';

const NAMES = JSON.parse(readFileSync(new URL('../fixtures/marker-names.json', import.meta.url), 'utf8'));
const summary = (marker) => [marker?.name ?? '', marker?.part ?? '', String(marker?.seconds ?? 0)];

test('semap reads the table of marker names', () => {
  expect(NAMES.map(({ typed }) => summary(parseMarkerName(typed)))).toEqual(NAMES.map(summary));
});

describe.skipIf(!hasMono)('the marker mod', () => {
  let play: ReturnType<typeof compileMod>;
  beforeAll(() => {
    play = compileMod();
  });

  const CAST = [
    ['join', 'Host', 'player'],
    ['join', 'Guest', 'player'],
    ['join', 'Admin', 'admin'],
    ['join', 'Escort bot', 'npc'],
  ];
  const as = (who, command) => ['type', who, `/semapgps ${command}`];
  /** A string is a command that the host types. */
  const session = (...steps) => play([...CAST, ...steps.map((s) => (typeof s === 'string' ? as('Host', s) : s))]);

  test('reads the table of marker names', () => {
    expect(play(NAMES.map(({ typed }) => ['parse', typed])).parsed).toEqual(NAMES.map(summary));
  });

  test('reads any name as semap does', () => {
    const piece = fc.constantFrom(...'Pp.:, -–%$^aZ0169\t\u00a0', '[Base]', '[empl]', '', '', 'P02.00.00.05');
    const names = fc
      .tuple(fc.constantFrom(...NAMES.slice(0, 19)), fc.nat(30), fc.nat(1), piece)
      .map(([{ typed }, at, cut, added]) => typed.slice(0, at) + added + typed.slice(at + cut));
    const typed = fc.sample(names, 3000);
    const expected = typed.map((name) => summary(parseMarkerName(name)));
    expect(expected.filter(([name]) => name).length).toBeGreaterThan(500);
    const { parsed } = play(typed.map((name) => ['parse', name]));
    expect(parsed.map((result, i) => [typed[i], result])).toEqual(expected.map((result, i) => [typed[i], result]));
  });

  test('adds a marker where the player stands, confirms it, and keeps it out of the chat', () => {
    const result = session(['move', 'Host', 1.5, -2, 3e7], 'p1.2.3.4%[base] -> Camp  Day 1 ¯ P02.00.00.00');
    expect(result.gps).toEqual([
      {
        owner: 'Host',
        name: 'P01.02.03.04%[Base]',
        description: '-> Camp  Day 1 ¯ P02.00.00.00',
        position: [1.5, -2, 3e7],
      },
    ]);
    expect(result.hud).toEqual([['Host', 'Added P01.02.03.04%(Base).']]);
    expect(result.public).toEqual([]);
  });

  test.each(['Host', 'Guest'])('gives %s the exact text in the chat when the HUD would drop its brackets', (who) => {
    const { hud, chat } = session(...['P01.00.00.01[Base]', 'delete P01.00.00.01', '+05'].map((text) => as(who, text)));
    expect(hud[1]).toEqual([who, 'There is no marker P01.00.00.01. Did you mean P01.00.00.01(Base)?']);
    expect(chat).toEqual([
      [who, 'Added P01.00.00.01[Base].'],
      [who, 'There is no marker P01.00.00.01. Did you mean P01.00.00.01[Base]?'],
    ]);
  });

  test.each(['Host', 'Guest'])("marks where %s's body is, never a remote drone or (0, 0, 0)", (who) => {
    const { gps, hud } = session(
      ...[['move', who, 4, 5, 6], ['drone', who, 900, 0, 0], as(who, 'P01.00.00.01')],
      ...[['take', who, 'ship'], ['move', who, 7, 8, 9], as(who, '+01'), as(who, '+01')],
      ...[['move', who, 0, 0, 0], as(who, '+01')],
      ...[['lose-body', who], as(who, '+01'), as(who, 'replace P01.00.00.01'), as(who, 'delete P01.00.00.03')],
    );
    expect(gps.map(({ position }) => position)).toEqual([
      [4, 5, 6],
      [7, 8, 9],
    ]);
    expect(hud.slice(3).map(([, text]) => text)).toEqual([
      ...Array(3).fill('A marker goes where you stand. Respawn first.'),
      'Deleted P01.00.00.03.',
    ]);
  });

  test('leaves other chat alone, and shows help only to who asks', () => {
    const chat = ['hello', '/semapgpsx P01.00.00.00', 'try /semapgps help'];
    const result = session(...chat.map((text) => ['type', 'Guest', text]), as('Guest', 'HELP'));
    expect(result.public.map(([, text]) => text)).toEqual(chat);
    expect(new Set(result.chat.map(([who]) => who))).toEqual(new Set(['Guest']));
    expect(result.chat.join()).toMatch(/note.*track.*\+05.*delete.*replace.*autosave/);
  });

  test('carries a step into minutes and hours, and from the end of a two-part stop', () => {
    expect(session('P01.00.58.50', '+15%', '+99', '+0$', 'P01.01.30.00-P02.00.00.05', '+05').names).toEqual([
      'P01.00.58.50',
      'P01.00.59.05%',
      'P01.01.00.44',
      'P01.01.00.44$',
      'P01.01.30.00-P02.00.00.05',
      'P02.00.00.10',
    ]);
  });

  test('steps from the last marker typed that still exists, and after a reload from the latest', () => {
    const steps = ['P02a.00.00.10', 'P02.00.50.00', 'P01.00.00.00', '+30', 'delete P01.00.00.30', '+05'];
    expect(session(...steps, '[Escort bot] P09.00.00.00', ['reload'], '+05').names).toEqual([
      'P01.00.00.00',
      'P01.00.00.05',
      'P02.00.50.00',
      'P02a.00.00.10',
      'P02a.00.00.15',
      'P09.00.00.00',
    ]);
  });

  test.each([
    [['P99', 'P100a', 'P100'], 'P100a'],
    [['P101', 'P11', 'P10'], 'P11'],
  ])('after a reload, takes the latest of %j to be %s', (parts, latest) => {
    expect(session(...parts.map((part) => `${part}.00.00.00`), ['reload'], '+05').names).toContain(
      `${latest}.00.00.05`,
    );
  });

  test('deletes and moves by time and flags alone', () => {
    const { gps } = session(
      ...['P01.00.00.01%~ a', 'P01.00.00.01$ b', 'P01.00.00.02 c', 'delete P01.00.00.01~%'],
      ...[['move', 'Host', 7, 8, 9], 'replace P01.00.00.01$', 'replace P01.00.00.02 d'],
    );
    expect(gps.map(({ name, description, position }) => [name, description, position])).toEqual([
      ['P01.00.00.01$', 'b', [7, 8, 9]],
      ['P01.00.00.02', 'd', [7, 8, 9]],
    ]);
  });

  test('finds an owner in any letter case, with or without brackets', () => {
    const { gps } = session(
      ['join', '[ABC] Ivy', 'npc'],
      ...['[escort BOT] P01.00.00.00', 'Escort bot +05 [Bot] -> Hi', '[[abc] ivy] P02.00.00.00', '[ABC] Ivy +01'],
    );
    expect(gps.map(({ owner }) => owner)).toEqual(['Escort bot', 'Escort bot', '[ABC] Ivy', '[ABC] Ivy']);
    expect(gps[1].description).toBe('[Bot] -> Hi');
  });

  test('answers a mistake with its cause, and changes nothing', () => {
    const mistakes = [
      ['[Nobody] P01.00.00.00', /called Nobody/],
      ['[Twin] P01.00.00.00', /More than one/],
      ['P01.00.60.00', /not a possible time/],
      ['P01.00.00.01! x', /not a possible time/],
      ['+01', /not a possible time/],
      ['+100', /\+0 to \+99/],
      ['[Guest] +05', /no earlier marker/],
      ['camp', /Give a time/],
      ['P01.99.59.59%', /already/],
      ['delete P01.99.59.59', /no marker.*Did you mean P01\.99\.59\.59%/],
      ['replace P05.00.00.00', /no marker/],
      ['autosave maybe', /on, or off/],
      [`P01.00.00.00 ${'x'.repeat(2000)}`, /too long/],
    ];
    const twins = Array(2).fill(['join', 'Twin', 'npc']);
    const result = session(...twins, 'P01.99.59.59%', ['wait', 9], ...mistakes.map(([typed]) => typed), ['wait', 9]);
    expect(result.hud.slice(1).map(([, text]) => text)).toEqual(
      mistakes.map(([, cause]) => expect.stringMatching(cause)),
    );
    expect([result.names, result.save.length, result.public]).toEqual([['P01.99.59.59%'], 1, []]);
  });

  test('answers every command, whatever follows it', () => {
    const word = fc.oneof(
      fc.string(),
      fc.constantFrom(
        'delete',
        'replace',
        'note',
        'track',
        'world',
        'on',
        '[Guest]',
        '[',
        '+5',
        '+',
        'P01.00.00.01',
        'P1.',
      ),
    );
    const commands = fc.sample(fc.array(word, { minLength: 1, maxLength: 4 }), 500).map((words) => words.join(' '));
    const typed = commands.filter((command) => command.trim());
    const { hud, names } = session(...typed);
    expect(hud).toHaveLength(typed.length);
    expect(names.map((name) => parseMarkerName(name).name)).toEqual(names);
  });

  test('saves at once, then at most every five seconds, and misses no change', () => {
    const { save } = session('P01.00.00.00', ['wait', 1], '+01', ['wait', 1], as('Guest', 'P01.00.00.00'), [
      'wait',
      30,
    ]);
    expect(save).toEqual([
      ['Host', '0', '1'],
      ['Host', '300', '3'],
    ]);
  });

  test('tries again each second while the game is busy saving', () => {
    expect(session(['busy', 2.5], 'P01.00.00.00', ['wait', 30]).save).toEqual([['Host', '180', '1']]);
  });

  test('keeps autosave off across a reload, and lets no guest change it', () => {
    const off = ['autosave off', ['reload'], as('Guest', 'autosave on'), 'P01.00.00.00', ['wait', 9]];
    expect(session(...off).save).toEqual([]);
    expect(session(...off, as('Admin', 'autosave on'), ['wait', 9]).save).toHaveLength(1);
  });

  test.each([
    ['a hosted game', CAST],
    ['a dedicated server', [['join', 'Server', 'dedicated'], ...CAST]],
  ])('on %s, a guest changes only their own markers and an admin any', (_, cast) => {
    const result = play([
      ...cast,
      ['move', 'Guest', 4, 5, 6],
      as('Guest', '[Guest] P01.00.00.00'),
      as('Admin', '[Escort bot] P02.00.00.00'),
      as('Guest', '[Escort bot] +05'),
      as('Guest', 'delete [Escort bot] P02.00.00.00'),
    ]);
    expect(result.gps).toMatchObject([{ owner: 'Guest', position: [4, 5, 6] }, { owner: 'Escort bot' }]);
    expect(result.hud).toEqual([
      ['Guest', 'Added P01.00.00.00.'],
      ['Admin', 'Added P02.00.00.00 for Escort bot.'],
      ...Array(2).fill(['Guest', expect.stringMatching(/Only the host or an admin/)]),
    ]);
    expect(result.public).toEqual([]);
  });

  test('ignores malformed packets, and answers that are not from the server', () => {
    const junk = [[], ...fc.sample(fc.uint8Array({ maxLength: 60 }), 200)];
    const result = session(
      ...junk.map((bytes) => ['bytes', 'Guest', 'Host', Buffer.from(bytes).toString('base64')]),
      ['packet', 'Guest', 'Host', '/semapgps P01.00.00.00', 'NaN'],
      ['packet', 'Guest', 'Host', `/semapgps P01.00.00.00 ${'x'.repeat(3000)}`, 1],
      ['packet', 'Guest', 'Host', 'Added P01.00.00.00.', 0],
      ['packet', 'Guest', 'Admin', 'Added P01.00.00.00.', 0],
      ['packet', 'Guest', 'Host', '/semapgps P07.00.00.00', 1],
    );
    expect(result.gps).toMatchObject([{ owner: 'Guest', name: 'P07.00.00.00' }]);
    expect(result.hud).toEqual([['Guest', 'Added P07.00.00.00.']]);
  });
});
