import type { Context } from './context.js';
import type { Vec3 } from './geometry.js';

/** When a world was saved, and where its players were. */
export interface SavedMoment {
  /** Such as `2020-07-02T20:11:58.2491337-07:00`. */
  savedAt?: string;
  /** How long the world has been played. It goes back when a backup is loaded. */
  elapsedSeconds?: number;
  players: {
    owner: { name: string };
    online: boolean;
    trackingOff: boolean;
    dead: boolean;
    position?: Vec3;
    lastDeath?: Vec3;
  }[];
}

/** What collecting a track needs from the built-in that reads saves. It is not part of the public API. */
export interface SaveReader {
  /** The folder of the project's save. */
  saveFolder(context: Context): Promise<string>;
  /** Reads a save's folder or one of its backups. Undefined if the folder holds no save. */
  readSnapshot(context: Context, folder: string): Promise<SavedMoment | undefined>;
}
