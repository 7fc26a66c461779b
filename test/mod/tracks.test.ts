import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/folders.js';
import { CASTS, playSitting } from './sitting.js';
import { compileMod, hasMono, trackFiles } from './stand-in.js';

const HEADER = '# semap track 1\ntime,owner,x,y,z,mode,note\n';
const START = Date.parse('2026-03-01T19:04:05+01:00');

const [[, ALONE], [, WITH_HOST], [, ON_SERVER]] = CASTS;

const say = (command, who = 'Ada') => ['type', who, `/semapgps ${command}`];
const at = (x, who = 'Ada') => ['move', who, x, 60000, 0];
const travel = (x, seconds, who = 'Ada') => ['travel', who, x, 60000, 0, seconds];
const lines = (files) => Object.values(files).flatMap((text) => text.slice(HEADER.length).split('\n').slice(0, -1));

/** An owner's rows as "seconds x mode note". */
const rows = ({ files }, who = 'Ada') =>
  lines(files)
    .map((line) => line.split(','))
    .filter(([, owner]) => owner === who)
    .map(([time, , x, , , ...rest]) => [(Date.parse(time) - START) / 1000, Number(x), ...rest].join(' ').trim());

const textsFor = (messages, who = 'Ada') => messages.filter(([to]) => to === who).map(([, text]) => text);

describe.skipIf(!hasMono)("the mod's track", () => {
  let play: ReturnType<typeof compileMod>;
  beforeAll(() => {
    play = compileMod();
  });
  const alone = (...steps) => play([...ALONE, at(0), ...steps]);

  test('is a version 1 file named after its first row, in any language of the game', () => {
    const { files } = alone(['move', 'Ada', -39597.74, 1e8, 0.26], ['wait', 0.5], say('note Lost a wheel'));
    expect(files).toEqual({
      'track-2026-03-01-190405.csv': `${HEADER}2026-03-01T19:04:05.0+01:00,Ada,-39597.7,100000000.0,0.3,walk,
2026-03-01T19:04:05.5+01:00,Ada,-39597.7,100000000.0,0.3,walk,Lost a wheel\n`,
    });
  });

  test.each(CASTS)('follows a whole sitting %s', (_, cast) => {
    const result = play([
      ...[...cast, ['join', 'Wolf', 'animal'], ['join', 'Trader', 'npc'], at(0), travel(10, 2), ['wait', 1]],
      ...[['take', 'Ada', 'rover'], travel(10, 57), travel(70, 2), ['wait', 0.5], say('note Lost a wheel')],
      ...[['wait', 0.5], ['take', 'Ada', 'ship'], travel(270, 2), ['wait', 0.5], ['toolbar', 'Ada'], ['die', 'Ada']],
      ...[['wait', 4.5], ['lose-body', 'Ada'], travel(50, 10, 'Wolf'), ['respawn', 'Ada', -5000, 60000, 0]],
      ...[['take', 'Ada', 'jetpack'], travel(-4990, 1), ['wait', 20]],
    ]);
    expect(rows(result)).toEqual([
      ...['0 0 walk', '1 5 walk', '2 10 walk'],
      ...['60 10 walk', '61 40 drive', '62 70 drive', '62.5 70 drive Lost a wheel'],
      ...['63 70 drive', '64 170 fly', '65 270 fly', '65.5 270 fly Marked', '66 270 dead'],
      ...['80 -5000 fly', '81 -4990 fly', '100 -4990 fly'],
    ]);
    expect(Object.keys(result.files)).toHaveLength(1);
    expect(lines(result.files).join()).not.toMatch(/Wolf|Trader|Server/);
    expect(textsFor(result.chat)).toEqual([expect.stringMatching(/recording.*\/semapgps track off/)]);
    expect(textsFor(result.hud)).toEqual(['Noted: Lost a wheel', 'Noted: Marked']);
    expect([result.save, result.public]).toEqual([[], []]);
  });

  test('has as much way as was travelled, in each mode', () => {
    const { files } = playSitting(play, { cast: ON_SERVER, positionAt: (metres) => [metres, 60000, 0] });
    const way = { walk: 0, drive: 0, fly: 0, dead: 0 };
    const steps = rows({ files }).map((row) => row.split(' '));
    for (const [i, [, x, mode]] of steps.entries()) {
      if (i > 0 && steps[i - 1][2] !== 'dead') way[mode] += Number(x) - Number(steps[i - 1][1]);
    }
    expect(way).toEqual({ walk: 150, drive: 600, fly: 1000, dead: 0 });
  });

  test('has nothing for a player who shuffles about or steers a drone', () => {
    const steps = [travel(0.9, 5), ['drone', 'Ada', 900, 0, 0], travel(-0.9, 600), ['crash']];
    expect(rows(alone(...steps))).toEqual(['0 0 walk']);
  });

  test('loses less than a second in a crash', () => {
    expect(rows(alone(travel(49.5, 9.9), ['crash'])).at(-1)).toBe('9 45 walk');
  });

  test('shows a paused game as standing still', () => {
    expect(rows(alone(travel(10, 2), ['pause', 600], travel(15, 1)))).toEqual([
      ...['0 0 walk', '1 5 walk'],
      ...['601 5 walk', '602 10 walk'],
    ]);
  });

  test.each([
    ['a chair in a base', ['chair'], 5, 'walk'],
    ['a rover in a leap', ['rover', 10], 30, 'drive'],
    ['an aeroplane with wheels', ['rover', 200], 30, 'fly'],
    ['a rover in space', ['rover', 'Infinity'], 30, 'fly'],
    ['a ship that skims the ground', ['ship', 2], 30, 'fly'],
    ['a sprint', ['foot'], 10, 'walk'],
    ['standing in a flying ship', ['foot'], 90, 'fly'],
  ])('gives the mode for %s', (_, means, speed, mode) => {
    expect(rows(alone(['take', 'Ada', ...means], travel(2 * speed, 2)))[1]).toBe(`1 ${speed} ${mode}`);
  });

  test('has a death even when the player respawns between two samples', () => {
    const steps = [travel(10, 2), ['die', 'Ada'], ['respawn', 'Ada', 900, 60000, 0], ['wait', 1]];
    expect(rows(alone(...steps)).slice(2)).toEqual(['2 5 dead', '2.1 900 walk']);
  });

  test('stops for one player, across a reload, and does not claim to know the way since', () => {
    const result = play([
      ...[...WITH_HOST, at(0), at(0, 'Host'), ['wait', 3], say('track OFF'), travel(50, 7), say('note Secret')],
      ...[say('track on'), ['wait', 2], say('track off'), ['reload'], travel(10, 2, 'Host'), say('track')],
    ]);
    expect(rows(result)).toEqual(['0 0 walk', '2 0 walk', '10 50 seen', '11 50 walk']);
    expect(rows(result, 'Host').at(-1)).toBe('13 5 walk');
    expect(textsFor(result.hud)).toEqual(
      [/^You are not/, /^Nothing was noted.*track on/, /^You are being/, /^You are not/, /^You are not/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test('stops for the world only at the word of an admin, who cannot overrule a player', () => {
    const result = play([
      ...[...ON_SERVER, ['join', 'Boss', 'admin'], at(0), at(0, 'Boss'), say('track world off', 'Boss'), ['reload']],
      ...[say('track world on'), say('track on'), say('track of'), travel(50, 10), say('track off')],
      ...[say('track on world', 'Boss'), ['wait', 1]],
    ]);
    expect([rows(result), rows(result, 'Boss')]).toEqual([[], ['10 0 walk']]);
    expect(textsFor(result.chat)).toEqual([]);
    expect(textsFor(result.hud).slice(0, 3)).toEqual(
      [/^Only the host or an admin/, /off for the whole world/, /^Type/].map((text) => expect.stringMatching(text)),
    );
  });

  test('takes a new file on a server after half an hour with nobody on it', () => {
    const away = (seconds) => [['leave', 'Ada'], ['pause', seconds - 1], ['wait', 1], ON_SERVER[1], ['wait', 1]];
    const result = play([...ON_SERVER, at(0), ['wait', 1], ...away(600), ...away(1900)]);
    expect(Object.keys(result.files)).toEqual(['track-2026-03-01-190405.csv', 'track-2026-03-01-194547.csv']);
    expect(rows(result)).toEqual(['0 0 walk', '601 0 seen', '2502 0 walk']);
  });

  test('stays in one file while a player stands still for an hour', () => {
    const result = alone(['wait', 3600], travel(10, 2));
    expect(Object.keys(result.files)).toHaveLength(1);
    expect(rows(result)).toEqual(['0 0 walk', '3600 0 walk', '3601 5 walk']);
  });

  test('never replaces an earlier file of the same name', () => {
    const { files } = alone(['wait', 0.5], ['reload'], at(7), ['wait', 0.4]);
    expect(files['track-2026-03-01-190405.csv']).toContain('Ada,0.0');
    expect(files['track-2026-03-01-190405-2.csv']).toContain('Ada,7.0');
  });

  test('is kept until a new world has a folder, and says so once', () => {
    const save = join(temporaryFolder(), 'New world');
    const result = play([...ALONE, at(0), travel(100, 20), ['first-save'], travel(150, 10), ['crash']], { save });
    expect(rows(result)).toEqual(Array.from({ length: 30 }, (_, second) => `${second} ${5 * second} walk`));
    expect(Object.keys(result.files)).toEqual(['track-2026-03-01-190405.csv']);
    expect(textsFor(result.chat).filter((text) => /save the world/.test(text))).toHaveLength(1);
  });

  test('loses nothing to a disk that is full for a while', () => {
    const result = alone(travel(10, 2), ['disk', 'full'], travel(150, 28), ['disk', 'free'], travel(160, 2));
    expect(rows(result)).toEqual(Array.from({ length: 32 }, (_, second) => `${second} ${5 * second} walk`));
    expect(Object.keys(result.files)).toHaveLength(2);
  });

  test('follows Save As into the new folder', () => {
    const copy = join(temporaryFolder(), 'Copy');
    mkdirSync(copy);
    expect(rows(alone(travel(10, 2), ['folder', copy], travel(15, 1)))).toEqual(['0 0 walk', '1 5 walk']);
    expect(rows({ files: trackFiles(copy) })).toEqual(['2 10 walk']);
  });

  test.each([
    ['Europe/Berlin', '2026-03-29T00:59:59Z', ['2026-03-29T01:59:59.0+01:00', '2026-03-29T03:00:00.0+02:00']],
    ['America/St_Johns', '2026-01-02T03:29:59Z', ['2026-01-01T23:59:59.0-03:30', '2026-01-02T00:00:00.0-03:30']],
    ['UTC', '2026-01-01T12:00:00Z', ['2026-01-01T12:00:00.0+00:00', '2026-01-01T12:00:01.0+00:00']],
  ])('has true times in %s', (zone, start, times) => {
    const { files } = play([['clock', start], ...ALONE, at(0), travel(10, 2)], { zone });
    expect(lines(files).map((line) => line.split(',')[0])).toEqual(times);
  });

  test('keeps names and notes as text in a spreadsheet, each row on one line with a time of its own', () => {
    const notes = [
      ['=1+1', `"'=1+1"`],
      ['-> Camp', `"'-> Camp"`],
      ['\\u0001@here', `"'@here"`],
      ["'tis", `"''tis"`],
      ['a, "b"', '"a, ""b"""'],
      ['a;=1', '"a;=1"'],
      ['two\\nlines', 'two lines'],
      ['Ada +05 P01.00.00.00 [Base]', 'Ada +05 P01.00.00.00 [Base]'],
      ['Ünï 山 🚀 \\ud83d', 'Ünï 山 🚀'],
    ];
    const typed = notes.map(([note]) => ['type-escaped', 'Ada', `/semapgps note ${note}`]);
    const { files } = play([['join', 'Ada', 'player', '+Ada, Jr'], at(0), ...typed]);
    expect(lines(files)).toEqual(
      notes.map(([, cell], i) => `2026-03-01T19:04:05.${i}+01:00,"'+Ada, Jr",0.0,60000.0,0.0,walk,${cell}`),
    );
  });

  test('tells two players of one name apart', () => {
    const result = alone(['join', 'Other', 'player', 'Ada'], at(99, 'Other'), ['wait', 1]);
    expect([rows(result), rows(result, 'Ada (2)')]).toEqual([['0 0 walk'], ['0 99 walk']]);
  });

  test('refuses a note from a dead player', () => {
    const result = alone(['wait', 1], ['die', 'Ada'], say('note Ouch'), ['lose-body', 'Ada'], say('note Ouch'));
    expect(textsFor(result.hud)).toEqual(Array(2).fill('Nothing was noted. Respawn first.'));
    expect(lines(result.files).join()).not.toContain('Ouch');
  });

  test("takes no note for the host when a timer runs the action of someone else's cockpit", () => {
    const seated = ['Host', 'Ada'].map((who) => ['take', who, 'rover']);
    const result = play([...WITH_HOST, ...seated, ['wait', 1], ['toolbar', 'Host', 'Ada']]);
    expect([result.hud, lines(result.files).filter((line) => !line.endsWith(','))]).toEqual([[], []]);
  });

  test.each(CASTS)("gets a marker post's name once, where the post stands, %s", (_, cast) => {
    const use = ['use', 'Ada', 2, 60000, 0, 'Old mine', 'detector_semappost_1'];
    const result = play([...cast, at(0), ['wait', 0.5], use]);
    expect(rows(result)).toEqual(['0 0 walk', '0.5 2 walk Old mine']);
    expect(result.hud).toEqual([['Ada', 'Noted: Old mine']]);
  });
});
