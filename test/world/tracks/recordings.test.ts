import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/folders.js';
import { configIn, row, rows, tracked } from './made-up.js';

/** The player is at x = 10 m for each second after 19:00, so a position tells the time by the clock. */
const TRACK = rows(0, 1000);

async function recorded(recordings, { track = TRACK, files = {}, ...config } = {}) {
  const result = await tracked(track, { config: { recordings, ...config }, files });
  return { ...result, clockAt: (part, seconds) => Math.round(result.positionAt(part, seconds)[0]) / 10 };
}

test('a recording lasts until the next one starts, or its sitting ends', async () => {
  const { clockAt, parts, unrecorded, warnings } = await recorded({
    P01: 'D:\\Videos\\2026-03-01_19-01-40.mp4',
    P02: { start: '2026-03-01 19:05:00', offset: '0:12' },
  });
  expect([clockAt('P01', 0), clockAt('P01', 150), clockAt('P02', 12)]).toEqual([100, 250, 300]);
  expect(parts.map(({ seconds }) => seconds)).toEqual([200, 712]);
  expect(unrecorded.map(({ position }) => position[0])).toEqual([0, 1000]);
  expect(warnings).toEqual([]);
});

test("a part's recordings follow one another, and what lies between them is in no part", async () => {
  const { clockAt, metres } = await recorded({
    P01: [
      { start: '2026-03-01 18:59:00', length: '2:00' },
      { start: '2026-03-01 19-05-00.mkv', length: 100 },
      { start: '2026-03-01 19:15', offset: '41:20' },
    ],
  });
  expect([60, 130, 2490].map((seconds) => clockAt('P01', seconds))).toEqual([0, 310, 910]);
  expect(metres()).toBeCloseTo(600 + 1000 + 1000);
});

test('one recording makes two parts with a negative offset', async () => {
  const start = '2026-03-01 19-00-00.mkv';
  const { clockAt, metres } = await recorded({ P01: start, P02: { start, offset: '-10:00' } });
  expect([clockAt('P02', 0), metres('P01'), metres('P02')]).toEqual([600, 6000, 4000]);
});

describe('clocks', () => {
  test('a recording runs on over midnight', async () => {
    const track = rows(0, 600, { start: '2026-12-31T23:55:00-05:00' });
    const { clockAt } = await recorded({ P01: '2026-12-31 23-56-00.mkv', P02: '2027-01-01 00-02-00.mkv' }, { track });
    expect([clockAt('P01', 300), clockAt('P02', 0)]).toEqual([360, 420]);
  });

  test.each([undefined, 'Europe/Berlin'])(
    'and over a change of the clocks, with the time zone %s',
    async (timezone) => {
      const recordings = (...starts) => Object.fromEntries(starts.map((start, index) => [index + 1, start]));
      const spring = await recorded(recordings('2026-03-29 01-56-00.mkv', '2026-03-29 03-02-00.mkv'), {
        track:
          rows(0, 299, { start: '2026-03-29T01:55:00+01:00' }) + rows(300, 600, { start: '2026-03-29T02:55:00+02:00' }),
        timezone,
      });
      const autumn = await recorded(recordings('2026-10-25 02-56-00.mkv', '2026-10-25 02-02-00.mkv'), {
        track:
          rows(0, 299, { start: '2026-10-25T02:55:00+02:00' }) + rows(300, 600, { start: '2026-10-25T01:55:00+01:00' }),
        timezone,
      });
      for (const { clockAt } of [spring, autumn]) expect([clockAt('P01', 300), clockAt('P02', 0)]).toEqual([360, 420]);
    },
  );

  test('a recording that covers no track is named, with the time zone that makes it fit', async () => {
    const recordings = { P01: '2026-03-01 13-01-00.mkv' };
    expect((await recorded(recordings)).warnings).toEqual([
      'The recording "2026-03-01 13-01-00.mkv" of P01 covers no track. The nearest sitting lasts from 2026-03-01 19:00 ' +
        'UTC+01:00 to 2026-03-01 19:16 UTC+01:00. It would fit with the line "timezone: America/New_York" in the project file.',
    ]);
    expect((await recorded(recordings, { timezone: 'America/New_York' })).clockAt('P01', 0)).toBe(60);
    expect((await recorded({ P01: '2026-05-01 13-01-00.mkv' })).warnings).toEqual([
      expect.not.stringContaining('zone'),
    ]);
    expect((await recorded({ ...recordings, P02: '2026-03-01 19-05-00.mkv' })).warnings).toEqual([
      expect.stringContaining('It would fit the time zone America/New_York, but other recordings would not.'),
    ]);
  });
});

describe('an edit', () => {
  const time = (seconds, rate = 60) => ({ OTIO_SCHEMA: 'RationalTime.1', rate, value: seconds * rate });
  const range = (start, length) => ({
    OTIO_SCHEMA: 'TimeRange.1',
    start_time: time(start),
    duration: time(length, 25),
  });
  /** The recording began at 19:01:40 and lasts 800 s. Its time code starts at one hour, as Resolve's does. */
  const clip = (start, length, more = {}, target_url = 'file:///D:/My%20Videos/2026-03-01%2019-01-40.mkv') => ({
    OTIO_SCHEMA: 'Clip.2',
    source_range: range(3600 + start, length),
    media_references: { DEFAULT_MEDIA: { target_url, available_range: range(3600, 800) } },
    active_media_reference_key: 'DEFAULT_MEDIA',
    ...more,
  });
  const gap = (length) => ({ OTIO_SCHEMA: 'Gap.1', source_range: range(0, length) });
  const track = (children, kind = 'Video') => ({ OTIO_SCHEMA: 'Track.1', kind, children });
  const otio = (...children) =>
    JSON.stringify({ OTIO_SCHEMA: 'Timeline.1', tracks: { OTIO_SCHEMA: 'Stack.1', children } });
  const edited = (...tracks) => recorded({ P04: { edit: 'a.otio' } }, { files: { 'a.otio': otio(...tracks) } });

  test('places cuts, gaps, transitions, titles and speed changes', async () => {
    const { clockAt, parts, metres, segments } = await edited(
      track([
        clip(0, 10, {}, 'intro.mp4'),
        clip(50, 100),
        { OTIO_SCHEMA: 'Transition.1', in_offset: time(1), out_offset: time(1) },
        clip(300, 50, { effects: [{ OTIO_SCHEMA: 'LinearTimeWarp.1', time_scalar: 4 }] }),
        gap(5),
        clip(500, 20, { effects: [{ OTIO_SCHEMA: 'FreezeFrame.1', time_scalar: 0 }] }),
        clip(500, 100),
      ]),
      track([gap(20), clip(0, 30, {}, 'logo.png'), clip(700, 30, { enabled: false })]),
      track([clip(0, 285)], 'Audio'),
    );
    const shown = [10, 60, 110, 135, 162, 170, 195].map((seconds) => clockAt('P04', seconds));
    expect(shown).toEqual([150, 200, 400, 500, 600, 600, 610]);
    expect(parts[0].seconds).toBe(285);
    // All of the recording is drawn. What was cut takes no time.
    expect(metres()).toBeCloseTo(8000);
    const cuts = segments.filter(({ to }) => to.track.cut);
    expect(
      cuts.map(({ from, to }) => [from.position[0], to.position[0], from.seconds, to.seconds].map(Math.round)),
    ).toEqual([
      [1000, 1500, 10, 10],
      [2500, 4000, 110, 110],
      [7000, 9000, 285, 285],
    ]);
  });

  test('may show footage out of order, twice, or on an upper track, and the distance counts once', async () => {
    const nested = { OTIO_SCHEMA: 'Stack.1', source_range: range(10, 100), children: [track([clip(0, 300)])] };
    const { clockAt, metres } = await edited(
      track([clip(420, 5), clip(400, 100), nested]),
      track([gap(150), clip(600, 20)]),
    );
    expect([5, 105, 150, 170].map((seconds) => clockAt('P04', seconds))).toEqual([500, 110, 700, 175]);
    expect(metres()).toBeCloseTo(8000);
  });

  test('shares a recording with another edit', async () => {
    const files = { 'a.otio': otio(track([clip(0, 300)])), 'b.otio': otio(track([clip(280, 10), clip(400, 400)])) };
    const { metres, warnings } = await recorded({ P01: 'a.otio', P02: 'b.otio' }, { files });
    expect([metres('P01'), metres('P02')].map(Math.round)).toEqual([4000, 4000]);
    expect(warnings).toEqual([]);
  });

  test('gives a note in what was cut its place, and no time of its own', async () => {
    const { markers } = await recorded(
      { P04: 'a.otio' },
      { files: { 'a.otio': otio(track([clip(0, 60)])) }, track: TRACK + row(500, [5000, 0, 0], { note: 'Oops' }) },
    );
    expect(markers.find(({ description }) => description)).toMatchObject({ seconds: 60, track: { cut: true } });
  });

  test.each([
    ['{"OTIO', 'a.otio cannot be read as an edit: it is not JSON'],
    ['{}', 'it has no timeline'],
    [otio(track([{ ...gap(1), source_range: { duration: 3 } }])), 'a time with no value or rate'],
  ])('is refused if it is %s', async (text, message) => {
    await expect(recorded({ P01: 'a.otio' }, { files: { 'a.otio': text } })).rejects.toThrow(message);
  });

  test('with no game footage is named', async () => {
    expect((await edited(track([clip(0, 10, {}, 'intro.mp4')]))).warnings).toEqual([
      expect.stringContaining('a.otio has no clip whose file is named after its start'),
    ]);
  });
});

test.each([
  ['recordings:\n  P01: episode.mkv', ':4:8: "episode.mkv" does not say when'],
  ['recordings:\n  P01: [2026-03-01 19:00, { start: 2026-02-30 19:00 }]', ':4:36: "2026-02-30 19:00" does not say'],
  ['recordings:\n  First: 2026-03-01 19:00', ':4:3: "First" is not a part'],
  ['recordings:\n  P01: { start: 2026-03-01 19:00, length: 1:75 }', ':4:43: "length" must be a time'],
  ['recordings:\n  P01: { length: 60 }', ':4:8: A recording needs either "start" or "edit"'],
  ['timezone: Berlin', ':3:11: "Berlin" is not a time zone. Did you mean "Europe/Berlin"?'],
])('the mistake in %j is pointed at', async (text, message) => {
  const folder = temporaryFolder({ 'semap.yaml': `save: Save\ntracks: tracks\n${text}\n` });
  await expect(configIn(folder)).rejects.toThrow(message);
});
