import type { Json, Point, Rect, Vec3 } from './geometry.js';
import type { LabelShape } from './label.js';
import type { Pane, Texture } from './projection.js';
import type { Mark, Scene } from './scene.js';
import type { LegendEntry, Shape } from './shapes.js';
import type { System, SystemView } from './system.js';
// biome-ignore lint/suspicious/noImportCycles: types only; a map makes clips, and a clip's frames show maps
import type { Clip, ClipOptions } from './video.js';
import type { Sheet, World } from './world.js';

export type ImageFormat = 'png' | 'webp' | 'jpeg';

/**
 * The part of the planet that one image shows. The projection gives a map, `zoom` enlarges it, and `window` cuts the
 * image out of it.
 */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly zoom: number;
  /** Where the image lies on the enlarged map, in that map's pixels. */
  readonly window: Rect;
  /** The rectangles in which the projection has no jump, such as the cube's faces, in the image's pixels. */
  readonly panes: readonly Pane[];
  /**
   * Converts a world position to pixels from the image's top left corner. The result may lie outside the image, and
   * is undefined if the projection does not show that position.
   */
  toImage(position: Vec3): Point | undefined;
  /** Converts a point of the image to the world position there, at elevation 0. Undefined where there is no map. */
  toWorld(point: Point): Vec3 | undefined;
}

/** What the `decorate` hook is given: the sheet once it is cropped, before its labels are placed. */
export interface Frame extends View {
  readonly sheet: Sheet;
  /** Whether this image gets a title, a scale and other panels. It is false for the cube's faces, for example. */
  readonly furnished: boolean;
  /** The legend entries of the shapes that are visible in the image. */
  readonly legend: readonly LegendEntry[];
}

export interface PictureOptions {
  /** The part of the image to render, in whole pixels. Default: all of it. */
  area?: Rect;
  /** What to show. `overlay` is everything but the terrain, on transparency. Default `all`. */
  content?: 'all' | 'terrain' | 'overlay';
  /** Default: the project file's `format`. */
  format?: ImageFormat;
  /**
   * True leaves out the painted layers that have a `trace` hook, such as contours. Use it in an output that draws
   * their lines itself, from `map.traces()`.
   */
  untraced?: boolean;
}

/**
 * A picture that is rendered only when it is needed. Return it as a file's `content`: semap then renders it on the
 * workers, and not at all if the file is up to date.
 */
export interface Picture {
  /** The extension for its file, without the dot, such as `png` or `jpg`. */
  readonly extension: string;
  /** Renders the picture. `data` has red, green, blue and alpha for each pixel, row by row, not premultiplied. */
  pixels(): Promise<{ width: number; height: number; data: Uint8Array }>;
  /** Renders the picture, and gives the bytes of its file. */
  encode(): Promise<Uint8Array>;
  /** The same picture as a text file: its `data:` address between two texts, such as a script or a style sheet. */
  embedded(before: string, after: string): Picture;
}

/** How `reframe` should show a sheet. */
export interface Reframing {
  /** A built-in projection or one of the project's plugins, by name. Default: the sheet's own. */
  projection?: { name: string; options?: Record<string, Json> };
  /** How many times the projection's map is enlarged. Default 1. */
  zoom?: number;
  /** The part of the enlarged map to show. Default: all of it. */
  window?: Rect;
  /** Has a crop, such as `fit`, choose the zoom and the window. The map then gets its title and other panels too. */
  crop?: { name: string; options?: Record<string, Json> };
  /** The names of layers whose `paint` hook is left out. */
  unpainted?: readonly string[];
}

export interface ShapeOptions {
  /** Has the layers draw as if the world had none of these, so that no shape can give away where they are. */
  without?: readonly ('places' | 'grids' | 'players')[];
  /**
   * True adds the shapes that each layer's `decorate` hook gives for an image without panels, such as the graticule.
   */
  decorated?: boolean;
}

/** What the `emit` hook is given: one sheet, drawn and cropped. Its methods do their work only when they are called. */
export interface SheetMap extends View {
  readonly sheet: Sheet;
  /** The main picture's file name, without its extension: `tilemap`, or `endmap` under `crop: end`. */
  readonly name: string;
  /**
   * The squares that the `textures` output cuts the image into, in the image's pixels. Empty unless the crop asks for
   * them.
   */
  readonly textures: readonly Texture[];
  /** The shapes that each layer's `draw` hook returned, bottom layer first. */
  shapes(options?: ShapeOptions): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  /**
   * The shapes that each layer's `paint` hook returned, such as contour numbers, for the tiles under an area of the
   * image.
   */
  painted(area: Rect): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  /** Everything that lies over the terrain, as marks in the image's pixels, with the labels placed. */
  scene(): Promise<Scene>;
  /** The lines that the layers' `trace` hooks give, such as contours, as marks in the image's pixels. */
  traces(): Promise<Scene['layers']>;
  /**
   * Converts one shape to marks in the image's pixels. A label is put at its anchor, even if it covers something
   * there.
   */
  marks(shape: Shape): Promise<Mark[]>;
  /** A label's text on one line, with markup removed and templates filled in. Each horizontal rule becomes ` / `. */
  text(label: LabelShape): Promise<string>;
  /** The image, or a part of it, to return as a file's `content`. */
  picture(options?: PictureOptions): Picture;
  /** A video whose frames show this map, or others from `reframe`. */
  clip(options: ClipOptions): Clip;
  /**
   * The same sheet under another projection, zoom or window. It has no title or other panels, unless `crop` is given.
   */
  reframe(reframing?: Reframing): Promise<SheetMap>;
}

/** The system sheet, once it is drawn. Its members mean the same as those of a planet's sheet. */
export interface SystemMap extends SystemView, Pick<SheetMap, 'sheet' | 'name' | 'scene' | 'text'> {
  /** What each layer's `drawSystem` hook gave, bottom to top. */
  shapes(): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  picture(options?: Pick<PictureOptions, 'format'>): Picture;
}

/** A file for semap to write. */
export interface OutputFile {
  /**
   * The file's path from the sheet's folder, with forward slashes. With a leading slash it starts from the output
   * folder.
   */
  path: string;
  content: string | Uint8Array | Picture | Clip;
  /**
   * Any data that `emitProject` needs about this file. It is kept in the cache, so it is there when `emit` did not
   * run again.
   */
  meta?: Json;
}

/** What the `emitProject` hook is given, once every sheet is done. */
export interface Project {
  /** What is on the main planet. */
  readonly world: World;
  /** All planets, and what lies between them. Undefined unless the project has `planets`. */
  readonly system?: System;
  /** The files of the system sheet, if there is one. */
  readonly systemFiles?: readonly { path: string; meta?: Json }[];
  /** The overall sheet, the chapters, then the parts, planet by planet and the main one first. Paths start from the output folder. */
  readonly sheets: readonly { sheet: Sheet; files: readonly { path: string; meta?: Json }[] }[];
  /**
   * The main planet's overall sheet under any projection. Use it for pictures of terrain that belong to no one sheet.
   */
  reframe(reframing?: Reframing): Promise<SheetMap>;
}
