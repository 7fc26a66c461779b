import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { watch } from '../../../dist/index.js';
import { writeSave } from '../../../src/apps/example/write-save.js';
import { loadBuiltIns } from '../../../src/apps/library/built-ins.js';
import { check } from '../../../src/build/check.js';
import { listTracks } from '../../../src/build/collect/list.js';
import { semap } from '../../support/cli.js';
import { buildProject, snapshot } from '../../support/maps.js';
import { BOT, makeProject, PLAYER } from '../../support/world.js';
import { after, EVENING, HEAD, rows } from '../../world/tracks/made-up.js';

const CONFIG = {
  tracks: 'tracks',
  projection: 'local',
  crop: { mode: 'fit', size: [96, 64] },
  layers: ['paths'],
  outputs: ['tilemap', 'stats', 'geojson'],
};
const MOD_FILE = 'track-2026-03-01-190000.csv';
const SAVES_FILE = 'saves-2026-03-01-190000.csv';
const STORAGE = 'Save/Storage/123_SemapMarkers';

function played(config = {}) {
  const project = makeProject({ size: 8, points: [], config: { ...CONFIG, ...config } });
  const tracks = join(project.folder, 'tracks');
  const at = (second) => project.positionAt(0, second / 100);
  return {
    ...project,
    tracks,
    drive: (from, to, options = {}) => rows(from, to, options, at),
    collect: async () => listTracks({ config: project.file }, await loadBuiltIns()),
    read: (name) => readFileSync(join(tracks, name), 'utf8'),
    /** Saves the world and makes a backup, so many minutes into the evening. */
    saveAt(minutes, { played = minutes, players = [], ...pilot } = {}) {
      const save = {
        name: 'Test',
        planets: [project.planet],
        points: [],
        savedAt: after(EVENING, minutes * 60),
        elapsedSeconds: played * 60,
        players: [{ owner: PLAYER, online: true, position: at(minutes * 60), ...pilot }, ...players],
      };
      for (const folder of ['.', `Backup/${minutes}`]) writeSave(join(project.save, folder), save);
    },
  };
}

const cells = (text, ...columns) =>
  text
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => columns.map((column) => line.split(',')[column]).join(' '));

describe('from saves', () => {
  test('players who are online are collected once, and stay when the backups are gone', async () => {
    const project = played();
    const sleeper = { owner: { id: '5', name: 'Sleeper', isPlayer: true }, position: [1, 2, 3] };
    const formula = { owner: { id: '6', name: '=1+1', isPlayer: true }, position: [1, 2, 3], online: true };
    project.saveAt(0, { players: [sleeper, formula, { owner: BOT, position: [1, 2, 3], online: true }] });
    project.saveAt(5);
    const before = snapshot(project.save);
    expect((await project.collect()).added).toBe(3);
    expect(snapshot(project.save)).toEqual(before);
    rmSync(join(project.save, 'Backup'), { recursive: true });
    expect((await project.collect()).added).toBe(0);
    expect(cells(project.read(SAVES_FILE), 0, 1, 5)).toEqual([
      '2026-03-01T19:00:00.0+01:00 Pilot seen',
      `2026-03-01T19:00:00.0+01:00 "'=1+1" seen`,
      '2026-03-01T19:05:00.0+01:00 Pilot seen',
    ]);
  });

  test('a death is a row, a loaded backup starts a file, and it is the same all at once or save by save', async () => {
    const [stepwise, atOnce] = [played(), played()];
    const saves = [[0], [5, { lastDeath: [7, 8, 9] }], [10, { lastDeath: [7, 8, 9] }], [15, { played: 2 }]];
    for (const save of saves) {
      for (const project of [stepwise, atOnce]) project.saveAt(...save);
      await stepwise.collect();
    }
    await atOnce.collect();
    expect(snapshot(stepwise.tracks)).toEqual(snapshot(atOnce.tracks));
    expect(cells(atOnce.read(SAVES_FILE), 5)).toEqual(['seen', 'dead', 'seen', 'seen']);
    expect(cells(atOnce.read('saves-2026-03-01-191500.csv'), 5)).toEqual(['seen']);
  });

  test('a backup that is cut short is named, and collected when it is whole', async () => {
    const project = played();
    project.saveAt(0);
    project.saveAt(5);
    const sector = join(project.save, 'Backup/0/SANDBOX_0_0_0_.sbs');
    const whole = readFileSync(sector);
    writeFileSync(sector, whole.subarray(0, 400));
    expect(await project.collect()).toMatchObject({ added: 1, warnings: [expect.stringContaining('The backup 0 ')] });
    writeFileSync(sector, whole);
    expect(await project.collect()).toMatchObject({ added: 1, warnings: [] });
  });
});

describe('from the mod', () => {
  async function recording() {
    const project = played();
    const whole = HEAD + project.drive(0, 20);
    const grow = (length) => project.write({ [`${STORAGE}/${MOD_FILE}`]: whole.slice(0, length) });
    grow(whole.indexOf('19:00:10') + 30);
    await project.collect();
    return { ...project, whole, grow, copy: join(project.tracks, MOD_FILE) };
  }

  test('a half-written line waits until it is whole, and a save in that time adds nothing', async () => {
    const project = await recording();
    expect(project.read(MOD_FILE)).toBe(HEAD + project.drive(0, 9));
    project.grow();
    project.saveAt(0.25, { owner: { ...PLAYER, id: '9', name: 'Ada' } });
    expect((await project.collect()).added).toBe(11);
    expect(project.read(MOD_FILE)).toBe(project.whole);
  });

  test('a death that the mod has recorded is not taken from the next save again', async () => {
    const project = await recording();
    const owner = { ...PLAYER, id: '9', name: 'Ada' };
    project.saveAt(0, { owner });
    project.saveAt(5, { owner, lastDeath: [7, 8, 9] });
    await project.collect();
    expect(cells(project.read(SAVES_FILE), 5)).toEqual(['seen']);
  });

  test('deleted rows and files do not come back, in a clone without the cache either', async () => {
    const project = await recording();
    project.saveAt(10);
    await project.collect();
    writeFileSync(project.copy, (HEAD + project.drive(0, 3)).replaceAll('\n', '\r\n'));
    rmSync(join(project.tracks, 'saves-2026-03-01-191000.csv'));
    const clone = played();
    for (const name of ['Save', 'tracks'])
      cpSync(join(project.folder, name), join(clone.folder, name), { recursive: true });
    clone.write({ [`${STORAGE}/${MOD_FILE}`]: project.whole });
    expect((await clone.collect()).sittings).toMatchObject([{ samples: 4 + 11, owners: ['Ada'] }]);
  });

  test('a build that was killed before it noted its progress adds no row twice', async () => {
    const project = await recording();
    rmSync(join(project.tracks, 'collected.json'));
    project.grow();
    await project.collect();
    expect(project.read(MOD_FILE)).toBe(project.whole);
  });

  test('a file that a spreadsheet has saved in its own form is left alone, and goes on in another', async () => {
    const project = await recording();
    const saved = Buffer.from(`\ufeff${project.read(MOD_FILE).replaceAll(',', ';')}`, 'utf16le');
    writeFileSync(project.copy, saved);
    project.grow();
    expect((await project.collect()).sittings).toMatchObject([{ samples: 21 }]);
    expect(readFileSync(project.copy)).toEqual(saved);
    expect(project.read(MOD_FILE.replace('.csv', ' (2).csv'))).toBe(HEAD + project.drive(10, 20));
  });

  test('a damaged record of progress stops the build, and nothing is lost', async () => {
    const project = await recording();
    project.write({ 'tracks/collected.json': '<<<<<<< HEAD' });
    await expect(project.collect()).rejects.toThrow('collected.json is damaged');
    expect(project.read(MOD_FILE)).toBe(HEAD + project.drive(0, 9));
  });
});

test('a tracks folder in the save is refused', async () => {
  await expect(played({ tracks: 'Save/tracks' }).collect()).rejects.toThrow('lies in the save');
});

test('check sees the parts that a build would collect, and writes nothing', async () => {
  const project = played();
  project.saveAt(0);
  const before = readdirSync(project.folder);
  expect((await check({ config: project.file }, await loadBuiltIns())).sheets).toEqual(['all', 'P01']);
  expect(readdirSync(project.folder)).toEqual(before);
});

test('one more sitting rebuilds its part, its chapter and the overall sheet, as a clean build draws them', async () => {
  const project = played({ chapters: ['P01-01', 'P02-09'] });
  const sitting = (day, owner) =>
    project.write({
      [`${STORAGE}/track-2026-03-0${day}-190000.csv`]:
        HEAD + project.drive(day * 100, day * 100 + 99, { owner, start: EVENING.replace('03-01', `03-0${day}`) }),
    });
  const built = async (options = {}) =>
    (await buildProject(project, options)).sheets.flatMap(({ name, status }) => (status === 'built' ? name : []));
  sitting(1, 'Bo');
  sitting(2, 'Bo');
  await Promise.all([built(), built()]);
  expect(cells(project.read(MOD_FILE), 1)).toHaveLength(100);
  const onProgress = vi.fn();
  expect(await built({ onProgress })).toEqual([]);
  expect(onProgress).not.toHaveBeenCalled();

  sitting(3, 'Ada');
  expect(await built()).toEqual(['all', 'P02-09', 'P03']);
  const incremental = snapshot(project.out);
  for (const name of ['.semap', 'maps']) rmSync(join(project.folder, name), { recursive: true });
  await built();
  expect(snapshot(project.out)).toEqual(incremental);

  // Ada is then the first player, and has another colour.
  for (const day of [1, 2]) rmSync(join(project.tracks, `track-2026-03-0${day}-190000.csv`));
  expect(await built()).toEqual(['all', 'P01-01', 'P01']);
  expect(existsSync(join(project.out, 'P03'))).toBe(false);
});

test("watch passes over its own writes, and follows the mod's file at a slower pace than it grows", async () => {
  const project = played();
  project.write({ [`${STORAGE}/${MOD_FILE}`]: HEAD + project.drive(0, 9), 'tracks/mine.csv': HEAD });
  const onBuild = vi.fn();
  const watcher = watch({ cwd: project.folder, workers: 0, onBuild });
  try {
    await vi.waitFor(() => expect(onBuild).toHaveBeenCalled(), { timeout: 30_000 });
    await sleep(300);
    const builds = onBuild.mock.calls.length;
    for (let second = 10; second < 20; second++) {
      appendFileSync(join(project.folder, STORAGE, MOD_FILE), project.drive(second, second));
      await sleep(50);
    }
    await vi.waitFor(() => expect(project.read(MOD_FILE)).toBe(HEAD + project.drive(0, 19)), { timeout: 30_000 });
    // The folder's new file may cost one build, and the ten rows another.
    expect(onBuild.mock.calls.length - builds).toBeLessThanOrEqual(2);
  } finally {
    await watcher.close();
  }
});

test('semap tracks lists sittings, players and recordings, and says how to name a sitting that has no part', async () => {
  const project = played({ recordings: { P03: '2026-03-01 19-00-10.mkv' } });
  project.write({ 'tracks/mine.csv': HEAD + project.drive(0, 70) + project.drive(7200, 7201, { owner: 'Bo' }) });
  const { stdout } = await semap(['tracks'], project.folder);
  expect(stdout).toContain('2026-03-01 19:00:00  0:01:10  Ada      P03   2026-03-01 19-00-10.mkv');
  expect(stdout).toContain('recordings:\n  P04: 2026-03-01 21:00:00');
  expect(JSON.parse((await semap(['tracks', '--json'], project.folder)).stdout)).toMatchObject({
    owners: ['Ada', 'Bo'],
    sittings: [{ start: '2026-03-01T19:00:00+01:00', seconds: 70, parts: ['P03'] }, { parts: [] }],
    recordings: [{ part: 'P03', end: '2026-03-01T19:01:10+01:00', trackedSeconds: 60 }],
  });
});
