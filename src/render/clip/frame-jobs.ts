import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import type { TerrainStyle } from '../../terrain/tile-source.js';

/** A moment of the series as one number: the part's index among the sheet's, times `PART`, plus the seconds. */
export type Moment = number;

export const PART = 1e7;
export const [BEFORE_ALL, AFTER_ALL] = [-PART, 1e15];

/** The marks of one shape, in pixels of the map's image, and when they appear. */
export interface TimedMarks {
  marks: Mark[];
  box: Rect;
  from: Moment;
  /** For a line that grows: when it reaches each point. `marks` is then one path, with as many lines as this has lists. */
  reached?: Moment[][];
  /** For an upright label: the point that it belongs to. */
  anchor?: Point;
}

/** All that a worker needs to draw shots of one map. */
export interface TimedScene {
  terrain: TerrainStyle | undefined;
  /** Pixels of a tile for each pixel of the map's image. */
  detail: number;
  /** The image's top left corner, in the tiles' pixels. */
  origin: Point;
  /** True if the map never moves or turns, so that its tiles are copied to the frame without resampling. */
  isStill: boolean;
  items: TimedMarks[];
}

/** A `MapShot` with its defaults filled in, and an index into the clip's scenes in place of its map. */
export interface Shot {
  scene: number;
  area: Rect & { radius: number };
  centre: Point;
  scale: number;
  rotation: number;
  opacity: number;
  /** The moment shown, then those of the few frames before, over which a label fades in. */
  moments: Moment[];
}

export type FrameLayer = Shot | readonly Mark[];

export const isShot = (layer: FrameLayer): layer is Shot => !Array.isArray(layer);

export type FrameEncoding = 'png' | 'jpeg' | 'rgb' | 'rgba';

/** A few frames of one clip. */
export interface FramesJob {
  sheet: string;
  width: number;
  height: number;
  background: string | undefined;
  encoding: FrameEncoding;
  /** By index, those that the frames show. `json` is a `TimedScene` in shared memory, so it is not copied for each job. */
  scenes: Record<number, { key: string; json: Uint8Array }>;
  frames: FrameLayer[][];
  /** Shared memory for the encoded frames, as far as they fit. Copying them to the main thread would leave much garbage. */
  room: Uint8Array;
}
