// The rows about tracks. Their four players never stand still, which is the hardest case: nothing can be collapsed.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repeat, semap } from './measure.mjs';
import { project, rebuild } from './project.mjs';

const PLAYERS = ['Player 1', 'Player 2', 'Player 3', 'Player 4'];
const SITTINGS = 50;
const SECONDS = 2 * 3600;
const BACKUPS = 5;
/** Metres a second, and the most that the heading turns in one, in radians. */
const MODES = [
  ['walk', 4, 0.3],
  ['drive', 18, 0.1],
  ['fly', 50, 0.03],
];
/** Metres from the start, beyond which a player turns back. */
const RANGE = 25_000;

const CONFIG = { tracks: 'tracks', chapters: ['P01-20', 'P21-40', 'P41-60'] };

/** Gives a function that writes the next sitting where the mod would. */
function sittingWriter(folder, { centre, radius }) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const players = PLAYERS.map((name) => ({
    name,
    east: 0,
    north: 0,
    heading: random() * 6.3,
    turn: 0,
    mode: MODES[0],
  }));
  function step(player) {
    if (random() < 1 / 300) player.mode = MODES[Math.floor(random() * MODES.length)];
    const [mode, speed, agility] = player.mode;
    if (random() < 1 / 8) player.turn = (random() * 2 - 1) * agility;
    player.heading += player.turn;
    if (Math.hypot(player.east, player.north) > RANGE) player.heading = Math.atan2(-player.east, -player.north);
    player.east += speed * Math.sin(player.heading);
    player.north += speed * Math.cos(player.heading);
    const scale = (radius + 2000) / Math.hypot(player.east, player.north, radius);
    const position = [player.east, player.north, radius].map((value, axis) =>
      (centre[axis] + value * scale).toFixed(1),
    );
    return `${player.name},${position},${mode},\n`;
  }
  const storage = join(folder, 'Save', 'Storage', 'SemapMarkers_SemapMarkers');
  mkdirSync(storage, { recursive: true });
  let day = 0;
  return () => {
    const start = Date.UTC(2026, 0, ++day, 19);
    let text = '# semap track 1\ntime,owner,x,y,z,mode,note\n';
    for (let second = 0; second < SECONDS; second++) {
      const time = new Date(start + second * 1000).toISOString().slice(0, 21);
      for (const player of players) text += `${time}+01:00,${step(player)}`;
    }
    writeFileSync(join(storage, `track-${new Date(start).toISOString().slice(0, 10)}-190000.csv`), text);
  };
}

/** A project with 100 hours of track and no markers, so that the sittings are its parts. Gives `sittingWriter`'s function. */
export function trackedProject(bench) {
  const { folder } = bench;
  project(bench, CONFIG)((text) => text.replace(/<Gps>.*<\/Gps>/s, '<Gps />'));
  const addSitting = sittingWriter(folder, JSON.parse(semap(folder, 'check', '--json').printed).planet);
  for (let sitting = 0; sitting < SITTINGS; sitting++) addSitting();
  return addSitting;
}

export const TRACK_ROWS = {
  tracks: {
    job: '100 hours of four players, 1.4 million rows: collecting and building, no cache',
    run(bench) {
      trackedProject(bench);
      return repeat(bench.runs, () => {
        for (const name of ['maps', '.semap', 'tracks'])
          rmSync(join(bench.folder, name), { recursive: true, force: true });
        return semap(bench.folder, 'build');
      });
    },
  },
  sitting: {
    job: 'The same with one more sitting of two hours',
    run(bench) {
      const addSitting = trackedProject(bench);
      semap(bench.folder, 'build');
      return repeat(Math.min(bench.runs, 10), (run) => {
        addSitting();
        return rebuild(bench.folder, ['P41-60', `P${SITTINGS + 1 + run}`, 'all']);
      });
    },
  },
  backups: {
    job: 'Nothing changed, with those tracks and five backups',
    run(bench) {
      const { folder, world, runs } = bench;
      trackedProject(bench);
      for (let backup = 0; backup < BACKUPS; backup++) {
        cpSync(join(world, 'Save'), join(folder, 'Save', 'Backup', `2026-01-01 190${backup}00`), { recursive: true });
      }
      semap(folder, 'build');
      rebuild(folder, []);
      return repeat(runs * 2 + 1, () => rebuild(folder, []));
    },
  },
};
