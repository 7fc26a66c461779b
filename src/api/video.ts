import type { Awaitable, Point, Rect } from './geometry.js';
// biome-ignore lint/suspicious/noImportCycles: types only; a map makes clips, and a clip's frames show maps
import type { SheetMap } from './output.js';
import type { Planet } from './planet.js';
import type { Mark } from './scene.js';
import type { Shape } from './shapes.js';
import type { VideoTime } from './world.js';

/**
 * `mov` holds PNG frames, or JPEG frames if the clip has a `background`. `png` is a folder of numbered pictures.
 * The other three need FFmpeg. Only `mp4` cannot be transparent.
 */
export type ClipFormat = 'mov' | 'png' | 'mp4' | 'prores' | 'webm';

/** Shows a map, with all its layers, in one frame of a clip. */
export interface MapShot {
  /**
   * The map that `emit` was given, one from `otherPlanets`, or one from the `reframe` of either. Use the same object in
   * every frame that shows it. All the maps of one frame must be of one planet.
   */
  map: SheetMap;
  /** The part of the frame that the map fills, in whole pixels. `radius` rounds its corners. Default: the whole frame. */
  area?: Rect & { radius?: number };
  /** The point of the map's image that appears in the middle of `area`. Default: the middle of the image. */
  centre?: Point;
  /** Enlarges the map as a magnifying glass would, lines and text included. It stays sharp. Default 1. */
  scale?: number;
  /** Turns the map about `centre`, in degrees clockwise. Labels stay upright. */
  rotation?: number;
  /** From 0 to 1. Default 1. */
  opacity?: number;
  /** More shapes, drawn above the terrain and below the layers' own. Use the same list in every frame. */
  shapes?: readonly Shape[];
  /** False leaves out every shape that has `secret` set: places, grids and players. Default true. */
  secrets?: boolean;
}

/** What one frame of a clip shows. */
export interface ClipFrame {
  /**
   * The moment of the series that the maps show. Shapes with a later `time` are hidden, and a route is drawn only as
   * far as it had come. Left out: the finished map.
   */
  time?: VideoTime;
  /**
   * Maps, and lists of marks in the frame's pixels, bottom to top. Keep marks that never change in a list of their
   * own, so that they are drawn only once.
   */
  layers: readonly (MapShot | readonly Mark[])[];
}

/** A sheet's map, and the planet that it shows. */
export interface PlanetMap {
  map: SheetMap;
  planet: Planet;
}

/** What a clip's `frame` can ask for. */
export interface ClipContext {
  /**
   * The sheets of the same name on the project's other planets, uncropped, for a clip that goes on to them. Every call
   * gives the same objects. Empty for a clip from `emitProject`.
   */
  otherPlanets(): Promise<readonly PlanetMap[]>;
}

export interface ClipOptions {
  /** The size of a frame, in pixels. */
  width: number;
  height: number;
  /** Frames a second. 23.976, 29.97 and 59.94 stand for the exact rates, such as 30000/1001. */
  fps: number;
  /** The clip's length. It is rounded to whole frames. */
  seconds: number;
  /** Default `mov`. */
  format?: ClipFormat;
  /** A CSS colour behind all layers, which makes the clip opaque. Left out: transparent, or black in an `mp4`. */
  background?: string;
  /**
   * Describes the frame that is shown `seconds` into the clip. It is called more than once for each frame, after `emit`
   * has returned, and must give the same answer every time.
   */
  frame(seconds: number, context: ClipContext): Awaitable<ClipFrame>;
}

/** A video to return as a file's `content`. It is rendered on the workers, and only if what it shows has changed. */
export interface Clip {
  /** What its file name must end with, such as `.mov`. Empty for the format `png`, whose path names a folder. */
  readonly suffix: string;
}
