import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeTree } from '../support/folders.js';
import { repository } from '../support/needs.js';
import { BOT, GLOBE, makeProject, PLAYER } from '../support/world.js';
import { compileMod, hasMono } from './stand-in.js';

const SCRIPTS = 'Data/Scripts/SemapMarkers';

function semap(cwd, ...args) {
  const env = { ...process.env, HOME: cwd, USERPROFILE: cwd, APPDATA: cwd, ProgramData: cwd, XDG_DATA_HOME: cwd };
  return spawnSync(process.execPath, [join(repository, 'dist/cli.js'), ...args], { cwd, env, encoding: 'utf8' });
}

test("the mod goes into the game's Mods folder, or the command says that there is none", () => {
  const home = temporaryFolder();
  expect(semap(home, 'mod')).toMatchObject({ status: 2, stderr: expect.stringContaining('semap mod DIR') });
  mkdirSync(join(home, 'SpaceEngineers'));
  expect(semap(home, 'mod').status).toBe(0);
  expect(existsSync(join(home, 'SpaceEngineers/Mods/SemapMarkers', SCRIPTS, 'MarkerSession.cs'))).toBe(true);
});

test('writing it again replaces and removes only its own files', () => {
  const folder = temporaryFolder();
  const script = (name) => join(folder, SCRIPTS, name);
  semap(folder, 'mod', '.');
  const fresh = readFileSync(script('Packet.cs'), 'utf8');
  writeTree(folder, {
    [`${SCRIPTS}/Mine.cs`]: 'mine',
    [`${SCRIPTS}/Old.cs`]: fresh,
    [`${SCRIPTS}/Packet.cs`]: `${fresh}old`,
  });
  expect(semap(folder, 'mod', '.').status).toBe(0);
  expect(readFileSync(script('Packet.cs'), 'utf8')).toBe(fresh);
  expect(['Mine.cs', 'Old.cs'].map(script).map(existsSync)).toEqual([true, false]);

  writeFileSync(script('Packet.cs'), 'mine');
  expect(semap(folder, 'mod', '.')).toMatchObject({ status: 1, stderr: expect.stringContaining('Packet.cs') });
  expect(readFileSync(script('Packet.cs'), 'utf8')).toBe('mine');
});

test('the marker post comes with --post, stays through an update, and goes with --no-post', () => {
  const folder = temporaryFolder();
  const postFiles = () =>
    readdirSync(folder, { recursive: true }).filter((path) => /Post.*\.\w+$/.test(String(path))).length;
  const after = (...flags) => [semap(folder, 'mod', '.', ...flags).status, postFiles()];
  expect([after(), after('--post'), after(), after('--post', '--no-post'), after('--no-post')]).toEqual([
    [0, 0],
    [0, 8],
    [0, 8],
    [2, 8],
    [0, 0],
  ]);

  writeTree(folder, { 'Models/SemapPost/Large.mwm': 'mine' });
  expect([after('--post'), after('--no-post')]).toEqual([
    [1, 1],
    [0, 1],
  ]);
  expect(readFileSync(join(folder, 'Models/SemapPost/Large.mwm'), 'utf8')).toBe('mine');
});

test.skipIf(!hasMono)('markers typed into the written mod become a map', () => {
  const project = makeProject({ height: () => 0, config: { outputs: ['data', 'pois'] } });
  semap(project.folder, 'mod', 'Mods');
  const typed = (longitude, command) => [
    ['move', 'Pilot', ...project.positionAt(0, longitude)],
    ['type', 'Pilot', `/semapgps ${command}`],
  ];
  const { gps } = compileMod(join(project.folder, 'Mods/SemapMarkers'))([
    ['join', 'Server', 'dedicated'],
    ['join', 'Pilot', 'admin'],
    ['join', 'Drone', 'npc'],
    ...typed(0, 'P01.00.00.50% ^^ Start'),
    ...typed(70, '+20'),
    ...typed(10, 'replace P01.00.01.10'),
    ...typed(40, '[Drone] P01.00.00.00'),
    ...typed(20, '+30% vv Camp'),
  ]);
  project.setPoints(gps.map((point) => ({ ...point, owner: point.owner === 'Drone' ? BOT : PLAYER })));
  expect(semap(project.folder, 'build').status).toBe(0);
  const { stats } = JSON.parse(readFileSync(join(project.out, 'P01/map.json'), 'utf8'));
  expect(stats.distance).toBeCloseTo(4 * GLOBE.radius * Math.sin(Math.PI / 36), 0);
  expect(readFileSync(join(project.out, 'P01/POIs.txt'), 'utf8')).toMatch(
    /\[P01.00.00.50\] Start\s+\[P01.00.01.40\] Camp/,
  );
});
