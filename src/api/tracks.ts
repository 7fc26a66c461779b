/** How a player moved. `seen` is for a position from a save, where the way there is not known. */
export type TravelMode = 'walk' | 'drive' | 'fly' | 'seen';

/** What a marker that was made from a track says beyond its position and its time in the video. */
export interface TrackPoint {
  /** When the player was here, in milliseconds since 1970, as `Date.now` counts. */
  clock: number;
  /** How the player got here from the marker before. Undefined when the track file does not say. */
  mode?: TravelMode;
  /** How many times as long as the straight segment the way here was. It is above 1 where bends were left out. */
  winding?: number;
  /** The players are numbered from 0, in the order in which they first appear in the track. */
  player: number;
  /** True when the way here was cut from the episode. It takes no video time: `seconds` is the moment of the cut. */
  cut?: boolean;
  /** True when the player died here. */
  death?: boolean;
}

/** One entry of `recordings:` in the project file. It has either a `start` or an `edit`. */
export interface Recording {
  /** When it began, as it was typed: an OBS file's name, or a date and a time. */
  start?: string;
  /** The absolute path of an OpenTimelineIO file. */
  edit?: string;
  /** Seconds. If it is left out, the recording lasts until the next one starts or its sitting ends. */
  length?: number;
  /** The second of the video at which it begins. If it is left out, it follows the part's previous recording. */
  offset?: number;
}
