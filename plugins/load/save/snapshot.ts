import type { Context } from 'semap/plugin';
import { thisMachine } from '../install/machine.js';
import { type SaveFiles, saveIn } from '../install/worlds.js';
import { LIMITS } from '../limits.js';
import { keep, keepItems } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';
import { toBoolean, toNumber } from '../xml/values.js';
import { People } from './people.js';
import { type PlayerState, playerStates } from './players.js';
import { readSector } from './sector.js';

/** When a world was saved, and where its players were. */
export interface Snapshot {
  /** `LastSaveTime` as the game wrote it, such as `2020-07-02T20:11:58.2491337-07:00`. */
  savedAt?: string;
  /** `ElapsedGameTime`. It goes back when a backup is loaded. */
  elapsedSeconds?: number;
  /** `trackingOff` is true for one who switched tracking off in semap's mod, or whose world has it off. */
  players: (PlayerState & { trackingOff: boolean })[];
}

const TICKS_PER_SECOND = 1e7;
const TRACK_OFF = 'SemapMarkers.TrackOff';

async function snapshotOf(context: Context, { checkpoint, sector }: SaveFiles): Promise<Snapshot> {
  const people = new People();
  const switchedOn = new Set<string | undefined>();
  const variables = keepItems('variables', ['Key', 'Value'], (item) => {
    if (toBoolean(item.field('Value'))) switchedOn.add(item.field('Key'));
  });
  const fields = ['LastSaveTime', 'ElapsedGameTime', ...people.outlines, keep('ScriptManagerData', [variables])];
  const root = await skimFile(context, checkpoint, keep('MyObjectBuilder_Checkpoint', fields), LIMITS.checkpoint);
  const characters = sector ? (await readSector(context, sector)).characters : [];
  const ticks = toNumber(root.field('ElapsedGameTime'));
  return {
    savedAt: root.field('LastSaveTime'),
    elapsedSeconds: Number.isFinite(ticks) ? ticks / TICKS_PER_SECOND : undefined,
    players: playerStates(people, characters).map((player) => ({
      ...player,
      trackingOff: switchedOn.has(TRACK_OFF) || switchedOn.has(`${TRACK_OFF}.${player.owner.id}`),
    })),
  };
}

/** Reads a save's folder, or one in its Backup folder, and caches the result. Nothing if it holds no save. */
export async function readSnapshot(context: Context, folder: string): Promise<Snapshot | undefined> {
  const files = saveIn(thisMachine(context), folder);
  return files && context.memo(JSON.stringify(['snapshot', files]), (inner) => snapshotOf(inner, files));
}
