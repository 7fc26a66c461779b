import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeSave } from '../../../src/apps/example/write-save.js';
import { temporaryFolder } from '../../support/folders.js';
import { buildProject, snapshot } from '../../support/maps.js';
import { makeProject, PLAYER } from '../../support/world.js';
import { after, HEAD, row, rows } from '../../world/tracks/made-up.js';

const CONFIG = {
  tracks: 'tracks',
  notes: 'notes.md',
  chapters: ['P01-02'],
  projection: 'local',
  crop: { mode: 'fit', size: [200, 150] },
  layers: [{ paths: { earlier: true } }, 'annotations', 'title', 'legend', 'profile'],
  outputs: ['tilemap', 'stats', 'pois', 'geojson', 'data'],
};
const STORAGE = 'Save/Storage/1_SemapMarkers';
const startOf = (day) => `2026-03-0${day}T19:00:00+01:00`;

/** An edit that shows the first evening's recording from one second on, for half a minute. */
function editFrom(second) {
  const time = (value) => ({ value, rate: 1 });
  const clip = {
    OTIO_SCHEMA: 'Clip.1',
    name: '2026-03-01 19-00-00.mkv',
    source_range: { start_time: time(second), duration: time(30) },
  };
  return JSON.stringify({ OTIO_SCHEMA: 'Timeline.1', tracks: { OTIO_SCHEMA: 'Stack.1', children: [clip] } });
}

const day = fc.integer({ min: 1, max: 3 });
const owner = fc.constantFrom(PLAYER.name, 'Ada', 'Bo');
const settings = fc.constantFrom(
  { recordings: { P01: '2026-03-01 19-00-20.mkv', P02: { start: '2026-03-02 19:00:00', offset: '0:12' } } },
  { recordings: { P01: { edit: 'cut.otio' }, P03: '2026-03-02 19-00-00.mkv' } },
  { recordings: undefined },
  { timezone: 'Europe/London' },
  { timezone: 'Europe/Berlin' },
);
const step = fc.oneof(
  fc.record({ play: day, owner, mode: fc.constantFrom('walk', 'drive', 'fly'), end: fc.constantFrom('', 'dead') }),
  fc.record({ save: day, minute: fc.nat(40), played: fc.nat(99), isMarked: fc.boolean() }),
  fc.record({ type: day, owner }),
  fc.record({ change: fc.nat(), how: fc.constantFrom('delete', 'drop a row', 'add a note') }),
  fc.record({ settings, cut: fc.nat(40) }),
);

test('after any playing, saving and editing, an incremental build of tracks equals a clean one', async () => {
  const check = async (steps) => {
    const files = { 'notes.md': '- P01.00.00.10 Lunch\n', 'cut.otio': editFrom(0) };
    const project = makeProject({ size: 8, points: [], config: CONFIG, files });
    const tracks = join(project.folder, 'tracks');
    let config = CONFIG;
    const played = [0, 0, 0, 0];
    const wayOf = (day, name) => (second) =>
      project.positionAt(day + name.length / 9 + (second % 20) / 500, second / 99);

    function play({ play: day, owner, mode, end }) {
      const file = `${STORAGE}/track-2026-03-0${day}-190000.csv`;
      if (!played[day]) project.write({ [file]: HEAD });
      const [from, way, options] = [played[day], wayOf(day, owner), { owner, mode, start: startOf(day) }];
      played[day] += 61;
      const last = row(from + 60, way(from + 60), { ...options, mode: end || mode });
      appendFileSync(join(project.folder, file), rows(from, from + 59, options, way) + last);
    }

    function save({ save: day, minute, played, isMarked }) {
      const position = wayOf(day, PLAYER.name)(minute * 60);
      const world = {
        name: 'Test',
        planets: [project.planet],
        points: isMarked ? [{ name: 'P01.00.00.30%', description: 'Camp', owner: PLAYER, position }] : [],
        savedAt: after(startOf(day), minute * 60),
        elapsedSeconds: played,
        players: [{ owner: PLAYER, online: true, position }],
      };
      for (const folder of ['.', `Backup/${day} ${minute}`]) writeSave(join(project.save, folder), world);
    }

    function type({ type: day, owner }) {
      const text = rows(500, 520, { owner, start: startOf(day) }, wayOf(day, owner));
      project.write({ 'tracks/mine.csv': HEAD + text.replaceAll('+01:00', '') });
    }

    function change({ change: which, how }) {
      const names = existsSync(tracks) ? readdirSync(tracks).filter((name) => name.endsWith('.csv')) : [];
      if (names.length === 0) return;
      const path = join(tracks, names[which % names.length]);
      const text = readFileSync(path, 'utf8');
      if (how === 'delete') rmSync(path);
      else writeFileSync(path, how === 'add a note' ? text.replace(',\n', ',Ice\n') : text.replace(/^2026.*\n/m, ''));
    }

    for (const one of [{ play: 1, owner: 'Ada', mode: 'drive' }, ...steps]) {
      for (const [key, act] of Object.entries({ play, save, type, change })) if (key in one) act(one);
      if ('settings' in one) {
        config = { ...config, ...one.settings };
        project.setConfig(config);
        project.write({ 'cut.otio': editFrom(one.cut) });
      }
      // The copy is made first, so that it collects for itself.
      const clean = temporaryFolder();
      cpSync(project.folder, clean, { recursive: true, filter: (path) => !/[\\/](maps|\.semap)$/.test(path) });
      const results = [await buildProject(project), await buildProject({ file: join(clean, 'semap.yaml') })];
      expect(snapshot(project.out)).toEqual(snapshot(join(clean, 'maps')));
      expect(snapshot(tracks)).toEqual(snapshot(join(clean, 'tracks')));
      expect(results[0].warnings).toEqual(results[1].warnings);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 8 }), check), {
    numRuns: Number(process.env.RUNS ?? 4),
    endOnFailure: true,
  });
}, 600_000);
