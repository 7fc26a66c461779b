import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeZoneNamed } from '../../../src/project/config/recordings/time-zone.js';
import { writeRow } from '../../../src/world/tracks/cells.js';
import { parseTrack } from '../../../src/world/tracks/parse-track.js';
import { HEAD } from './made-up.js';

function parsed(text, { file = 'a.csv', zone = 'Europe/Berlin' } = {}) {
  const [samples, warnings] = [[], []];
  parseTrack(text, { file, zone: timeZoneNamed(zone), warn: (message) => warnings.push(message) }, (sample) =>
    samples.push(sample),
  );
  return { samples, warnings };
}

const ADA = { time: Date.UTC(2026, 2, 14, 18, 4, 5), offset: 60, owner: 'Ada', position: [-39597.7, 2, 3] };

test.each([
  ['as the mod writes it', `${HEAD}2026-03-14T19:04:05.0+01:00,Ada,-39597.7,2,3,walk,\n`],
  ['with only five columns and no last line end', 'time,owner,x,y,z\n2026-03-14T19:04:05+01:00,Ada,-39597.7,2,3'],
  ['with its columns in another order', 'Z,Y,X, Owner ,Time\r\n3,2,-39597.7, Ada ,2026-03-14 19:04:05\r\n,,,,\r\n'],
  ['by a German Excel', '# semap track 1;;;;\ntime;owner;x;y;z\n14.03.2026 19:04:05;Ada;-39.597,7;2;3\n'],
  ['by a French Excel', 'sep=;\ntime;owner;x;y;z\n14/03/2026 19:04:05;Ada;-39\u202f597,7;2,0;3\n'],
  ['by an American Excel', 'time,owner,x,y,z\n3/14/2026 7:04:05 PM,Ada,"-39,597.7",2,3\n'],
  ['as one cell a row', `${HEAD}"2026-03-14T19:04:05.0+01:00,Ada,-39597.7,2,3,walk,""Ice, at last"""\r\n`],
  ['with tabs and serial dates', 'time\towner\tx\ty\tz\n46095.7945023\tAda\t-39597,7\t2\t3\n'],
])('reads a file saved %s', (_, text) => {
  expect(parsed(text)).toMatchObject({ samples: [ADA], warnings: [] });
});

test('a date that could be either way round is settled by another row or the name of the file, or refused', () => {
  const text = 'time,owner,x,y,z\n03/04/2026 12:00:00,Ada,1,2,3\n';
  const month = (...args) => new Date(parsed(...args).samples[0].time).getUTCMonth() + 1;
  expect(month(`${text}13/04/2026 12:00:00,Ada,1,2,3\n`)).toBe(4);
  expect(month(text, { file: 'track-2026-03-04-120000.csv' })).toBe(3);
  expect(() => parsed(text)).toThrow('a.csv:2: in "03/04/2026 12:00:00", either number could be the month');
});

test('rows that lost their seconds are spread over their minute, with a warning', () => {
  const { samples, warnings } = parsed(`time,owner,x,y,z\n${'14.03.2026 19:04,Ada,1,2,3\n'.repeat(3)}`);
  expect(samples.map(({ time }) => new Date(time).getUTCSeconds())).toEqual([0, 20, 40]);
  expect(warnings).toEqual([expect.stringContaining('the times have no seconds')]);
});

test('times without an offset run on through the hour that repeats when summer time ends', () => {
  const times = ['02:30:00', '02:59:59', '02:00:00', '02:30:00'].map((time) => `2026-10-25 ${time},Ada,1,2,3\n`);
  const { samples } = parsed(`time,owner,x,y,z\n${times.join('')}`);
  expect(samples.map(({ time }) => (time - samples[0].time) / 1000)).toEqual([0, 1799, 1800, 3600]);
});

test.each([
  ['2026-02-30T19:04:05.0+01:00,Ada,1,2,3', 'is not a date with a time'],
  ['2026-03-14T19:04:06.0+01:00,Ada,1,2', 'its z is ""'],
  ['2026-03-14T19:04:06.0+01:00,Ada,"1,234",2,3', 'its x is "1,234"'],
  ['2026-03-14T19:04:06.0+01:00,Ada,1e99,2,3', 'its x is "1e99"'],
  ['2026-03-14T19:04:06.0+01:00,,1,2,3', 'it has no owner'],
  ['2026-03-14T19:04:06.0+01:00,Ada,1,2,3,swim', 'its mode is "swim"'],
])('the row %s is left out, and named', (bad, cause) => {
  const { samples, warnings } = parsed(`${HEAD}2026-03-14T19:04:05.0+01:00,Ada,1,2,3,,\n${bad}\n`);
  expect(samples).toHaveLength(1);
  expect(warnings).toEqual([expect.stringContaining(cause)]);
  expect(warnings[0]).toMatch(/^a\.csv:4: /);
});

test.each([
  ['name,price\nIce,3\n', 'a.csv is not a track'],
  ['# semap track 2\ntime,owner,x,y,z\n', 'Update semap'],
  [`${HEAD}04:05.0,Ada,1,2,3\n04:06.0,Ada,1,2,3\n`, 'No row of a.csv can be read'],
  [
    `${HEAD}2026-03-14 19:04:05,Ada,1,2,3,,"Oops\n2026-03-14 19:04:06,Ada,1,2,3,,\n`,
    'a.csv:3: the note begins with a "',
  ],
])('refuses %j', (text, message) => {
  expect(() => parsed(text)).toThrow(message);
});

test('any name and note that semap writes is no formula, and reads back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\'",; aЖ1'), minLength: 1 }).map((each) => each.trim() || 'a');
  fc.assert(
    fc.property(text, text, (owner, note) => {
      const sample = { ...ADA, owner, note, mode: 'seen' };
      const written = writeRow(sample);
      expect(written).not.toMatch(/(\+01:00|,seen),"?[-=+@]/);
      expect(parsed(HEAD + written).samples).toEqual([sample]);
    }),
  );
});
