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

/** A projection, an enlargement and a window: one image's worth of the planet. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly zoom: number;
  /** Where the image lies on the enlarged map. */
  readonly window: Rect;
  /** The projection's panes, in the image's pixels. */
  readonly panes: readonly Pane[];
  /** From the world to pixels from the image's top left corner. The result may lie outside the image. */
  toImage(position: Vec3): Point | undefined;
  /** The reverse, at the datum. */
  toWorld(point: Point): Vec3 | undefined;
}

/** What `decorate` sees: the cropped sheet, before its labels are placed. */
export interface Frame extends View {
  readonly sheet: Sheet;
  /** False for pictures that take no title, scale or other panel, such as faces. */
  readonly furnished: boolean;
  /** What is visible in the image. */
  readonly legend: readonly LegendEntry[];
}

export interface PictureOptions {
  /** In whole pixels of the image. Default: all of it. */
  area?: Rect;
  /** Default `all`. The overlay is everything but the terrain, on transparency. */
  content?: 'all' | 'terrain' | 'overlay';
  /** Default: the project's. */
  format?: ImageFormat;
  /** Leaves out the paint layers that have a `trace` hook, for an output that draws their lines itself. */
  untraced?: boolean;
}

/** A picture that is rendered only when needed. As a file's content it is cached, and spread over the workers. */
export interface Picture {
  /** Such as `png` or `jpg`. */
  readonly extension: string;
  /** Red, green, blue and alpha, not premultiplied. */
  pixels(): Promise<{ width: number; height: number; data: Uint8Array }>;
  /** The bytes of its file. */
  encode(): Promise<Uint8Array>;
  /** The same picture as a text file: its `data:` address between two texts, such as a script or a style sheet. */
  embedded(before: string, after: string): Picture;
}

export interface Reframing {
  /** Default: the sheet's own. */
  projection?: { name: string; options?: Record<string, Json> };
  /** Default 1. */
  zoom?: number;
  /** Default: the whole map. */
  window?: Rect;
  /** Has a crop, such as `fit`, choose the zoom and the window. The map then gets its title and other panels too. */
  crop?: { name: string; options?: Record<string, Json> };
  /** The names of layers whose `paint` hook is left out. */
  unpainted?: readonly string[];
}

export interface ShapeOptions {
  /** The layers draw as if the world had none of these, so that no shape can give them away. */
  without?: readonly ('places' | 'grids' | 'players')[];
  /** Adds what each layer's `decorate` hook gives, for a picture that takes no panels. */
  decorated?: boolean;
}

/** A sheet, drawn and cropped. */
export interface SheetMap extends View {
  readonly sheet: Sheet;
  /** The main picture's file name, without its extension: `tilemap`, or `endmap` under `crop: end`. */
  readonly name: string;
  /** In the image's pixels. */
  readonly textures: readonly Texture[];
  /** What each layer's `draw` hook gave, bottom to top. */
  shapes(options?: ShapeOptions): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  /** What each layer's `paint` hook gave for the tiles under an area of the image, bottom to top. */
  painted(area: Rect): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  scene(): Promise<Scene>;
  /** The lines of the paint layers that have a `trace` hook, in the image's pixels. */
  traces(): Promise<Scene['layers']>;
  /** One shape on its own, in the image's pixels. A label sits at its anchor, whatever is there. */
  marks(shape: Shape): Promise<Mark[]>;
  /** What a label says, on one line: no markup, templates filled in, and ` / ` for each rule. */
  text(label: LabelShape): Promise<string>;
  picture(options?: PictureOptions): Picture;
  /** A video whose frames show this map, or others from `reframe`. */
  clip(options: ClipOptions): Clip;
  /** The same sheet under another projection or crop, without panels. */
  reframe(reframing?: Reframing): Promise<SheetMap>;
}

/** The system sheet, once it is drawn. Its members mean the same as those of a planet's sheet. */
export interface SystemMap extends SystemView, Pick<SheetMap, 'sheet' | 'name' | 'scene' | 'text'> {
  /** What each layer's `drawSystem` hook gave, bottom to top. */
  shapes(): Promise<{ layer: string; shapes: readonly Shape[] }[]>;
  picture(options?: Pick<PictureOptions, 'format'>): Picture;
}

export interface OutputFile {
  /** With forward slashes, from the sheet's folder. A leading slash starts from the output folder instead. */
  path: string;
  content: string | Uint8Array | Picture | Clip;
  /** Kept with the file and handed to `emitProject`, even when the sheet comes from the cache. */
  meta?: Json;
}

/** What `emitProject` sees, once every sheet is done. */
export interface Project {
  /** What is on the main planet. */
  readonly world: World;
  /** All planets, and what lies between them. Undefined unless the project has `planets`. */
  readonly system?: System;
  /** The files of the system sheet, if there is one. */
  readonly systemFiles?: readonly { path: string; meta?: Json }[];
  /** The overall sheet, the chapters, then the parts, planet by planet and the main one first. Paths start from the output folder. */
  readonly sheets: readonly { sheet: Sheet; files: readonly { path: string; meta?: Json }[] }[];
  /** The overall sheet under any projection, for terrain that belongs to no one sheet. */
  reframe(reframing?: Reframing): Promise<SheetMap>;
}
