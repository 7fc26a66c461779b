import { join } from 'node:path';
import { stringify } from 'yaml';
import { loadBuiltIns } from '../../../src/apps/library/built-ins.js';
import { readConfig } from '../../../src/project/read-config.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { gatherEntries } from '../../../src/world/entries.js';
import { joinMarkers, measure } from '../../../src/world/routes.js';
import { addTrack } from '../../../src/world/tracks/add-track.js';
import { loadTrack } from '../../../src/world/tracks/load-track.js';
import { temporaryFolder } from '../../support/folders.js';

export const HEAD = '# semap track 1\ntime,owner,x,y,z,mode,note\n';
export const EVENING = '2026-03-01T19:00:00+01:00';

/** The time so many seconds after `start`, with the same offset. */
export const after = (start, seconds) =>
  new Date(Date.parse(`${start.slice(0, 19)}Z`) + seconds * 1000).toISOString().slice(0, 21) + start.slice(19);

export const row = (second, position, { mode = 'drive', owner = 'Ada', note = '', start = EVENING } = {}) =>
  `${after(start, second)},${owner},${position.map((value) => value.toFixed(1))},${mode},${note}\n`;

/** A row for each second from `from` to `to`. `at` gives the position; by default it moves 10 m a second along x. */
export const rows = (from, to, options = {}, at = (second) => [second * 10, 0, 0]) =>
  Array.from({ length: to - from + 1 }, (_, index) => row(from + index, at(from + index), options)).join('');

export const configIn = async (folder) =>
  readConfig({ config: join(folder, 'semap.yaml') }, createContext({ root: folder }), await loadBuiltIns());

/** Reads track files, given by name and without their header, into markers. No planet and no save is involved. */
export async function tracked(tracks, { config = {}, points = [], files = {} } = {}) {
  const texts = typeof tracks === 'string' ? { 'mine.csv': tracks } : tracks;
  const folder = temporaryFolder({
    'semap.yaml': stringify({ save: 'Save', tracks: 'tracks', ...config }),
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [`tracks/${name}`, HEAD + text])),
    ...files,
  });
  const context = createContext({ ...(await configIn(folder)), cache: undefined });
  const track = await loadTrack(context, join(folder, 'tracks'));
  const entries = addTrack(gatherEntries([{ points }], context.warn), track);
  const segments = joinMarkers(entries.markers);
  const metres = (part = undefined) => {
    const stats = measure(
      segments.filter(({ to }) => !part || to.part === part),
      [0, -1e9, 0],
    );
    return stats.distance + stats.flightDistance;
  };
  /** Where a second of a part's video shows the player. */
  const positionAt = (part, seconds) => {
    const { from, to } = segments.find(
      (each) => each.to.part === part && each.from.seconds <= seconds && seconds < each.to.seconds,
    );
    const share = (seconds - from.seconds) / (to.seconds - from.seconds);
    return from.position.map((value, axis) => value + (to.position[axis] - value) * share);
  };
  return { ...entries, segments, metres, positionAt, warnings: [...context.warnings] };
}
