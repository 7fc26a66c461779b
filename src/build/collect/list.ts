import type { ProjectOptions } from '../../api/build.js';
import { ConfigError } from '../../api/errors.js';
import type { BuiltIns } from '../../project/config/built-ins.js';
import { locateProject } from '../../project/config/locate.js';
import { formatTime, MINUTE } from '../../project/config/recordings/clock.js';
import { PluginSet } from '../../project/hooks/plugin-set.js';
import { Inputs } from '../../storage/cache/inputs.js';
import { lockCache } from '../../storage/cache/lock.js';
import { Store } from '../../storage/cache/store.js';
import { gatherEntries } from '../../world/entries.js';
import { runLoadHooks } from '../../world/load-world.js';
import { trackedSeconds } from '../../world/tracks/coverage.js';
import type { Track } from '../../world/tracks/load-track.js';
import { overlaps } from '../../world/tracks/sample.js';
import { offsetAt } from '../../world/tracks/sitting.js';
import { configOf } from '../open-project.js';
import { openTrack } from './open-track.js';

/** What `semap tracks --json` prints. Times are by the players' clock, such as `2026-03-01T19:04:05+01:00`. */
export interface TrackList {
  folder: string;
  /** How many rows this run collected. */
  added: number;
  owners: string[];
  sittings: {
    start: string;
    end: string;
    seconds: number;
    samples: number;
    owners: string[];
    /** The parts that it belongs to, and the names of the recordings that cover it. */
    parts: string[];
    recordings: string[];
  }[];
  /** One that covers no track has 0 `trackedSeconds`. */
  recordings: { part: string; name: string; start: string; end: string; trackedSeconds: number }[];
  /** A value for `timezone` with which more recordings would cover some track. */
  suggestedTimezone?: string;
  warnings: string[];
}

const distinct = <T>(items: T[]): T[] => [...new Set(items)];

function describe(track: Track, hasMarkers: boolean): Omit<TrackList, 'folder' | 'added' | 'warnings'> {
  const { spans } = track.timeline(hasMarkers);
  const tracked = trackedSeconds(spans, track.sittings);
  return {
    owners: distinct(track.sittings.flatMap(({ owners }) => owners)),
    sittings: track.sittings.map((sitting) => {
      const { from, to, samples, owners } = sitting;
      const covering = spans.filter((span) => overlaps(span, sitting));
      return {
        start: formatTime(from, offsetAt(sitting, from)),
        end: formatTime(to, offsetAt(sitting, to)),
        seconds: (to - from) / 1000,
        samples,
        owners,
        parts: distinct(covering.map(({ part }) => part)),
        recordings: distinct(covering.flatMap(({ footage }) => footage?.name ?? [])),
      };
    }),
    recordings: track.footage.map((footage) => {
      const { part, name, typed, from, to } = footage;
      const [start, end] = [from, to].map((time) => formatTime(time, (typed.local - from) / MINUTE));
      return { part, name, start, end, trackedSeconds: Math.round(tracked.get(footage) ?? 0) };
    }),
    suggestedTimezone: track.suggestedZone,
  };
}

/** Collects what is new into the project's tracks folder, and says what the folder holds. It draws nothing. */
export async function listTracks(options: ProjectOptions, builtIns: BuiltIns): Promise<TrackList> {
  const { root, cache } = locateProject(options);
  const unlock = await lockCache(cache);
  try {
    const inputs = new Inputs(root, new Store(cache));
    const config = await configOf(options, builtIns, inputs);
    if (!config.tracks) {
      throw new ConfigError('This project has no tracks. To collect them, add "tracks: tracks" to the project file.');
    }
    const plugins = (await PluginSet.start(config, builtIns, inputs)).all;
    const { recorder } = plugins[0];
    const track = await openTrack(recorder.context, builtIns, inputs, false);
    const warnings = [...recorder.warnings];
    const loaded = config.recordings ? [] : [...(await runLoadHooks(plugins)).values()];
    const hasMarkers = gatherEntries(loaded, () => {}).markers.length > 0;
    return { folder: config.tracks, added: track.added, ...describe(track, hasMarkers), warnings };
  } finally {
    unlock();
  }
}
