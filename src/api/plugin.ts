import type { Context, PaintContext, PlanetContext, SheetContext } from './context.js';
import type { Awaitable, Json } from './geometry.js';
import type { Frame, OutputFile, Project, SheetMap, SystemMap } from './output.js';
import type { PlanetEntity, PlanetFiles } from './planet.js';
import type { Crop, CropBasis, Projection, ProjectionBasis } from './projection.js';
import type { Shape } from './shapes.js';
import type { SystemFrame } from './system.js';
import type { TextNode } from './text.js';
import type { Tile } from './tile.js';
import type { GpsPoint, Grid, Part, PlayerPosition, Sheet, World } from './world.js';

/** What a `load` hook adds to the world. */
export interface Loaded {
  /** The world's name. */
  name?: string;
  /** `open` finds a planet's files. It is called only for planets that are mapped. */
  planets?: (PlanetEntity & { open(context: Context): Awaitable<PlanetFiles> })[];
  /** A point named like `P03.00.12.30` becomes a marker, and any other a place. */
  points?: GpsPoint[];
  grids?: Grid[];
  players?: PlayerPosition[];
  /** Titles and video addresses for parts. */
  parts?: Part[];
  /** Anything for the plugin's own use. Hooks get it back as `sheet.data`. */
  data?: Record<string, Json>;
}

/** A hook may return nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement gives void, not undefined
type Result<T> = Awaitable<T | undefined | void>;

/** A plugin is a name and any of these hooks. They are listed in the order in which they run. */
export interface Plugin {
  name: string;
  /** Runs first, once on each thread. What it reads counts as an input of all the plugin's other hooks. */
  setup?(context: Context): Awaitable<void>;
  /** Adds points, grids or data to the world. */
  load?(context: Context): Result<Loaded>;
  /** May return a changed world. It runs once for each mapped planet, on the result of the plugins before it. */
  transform?(world: World, context: PlanetContext): Result<World>;
  /** Gives a map projection. It is called when `projection:` names this plugin. */
  project?(basis: ProjectionBasis): Projection;
  /** Gives the shapes that a layer draws on one sheet. */
  draw?(sheet: Sheet, context: SheetContext): Result<readonly Shape[]>;
  /** Chooses the part of the map that the picture shows. It is called when `crop:` names this plugin. */
  crop?(basis: CropBasis, context: SheetContext): Awaitable<Crop>;
  /** Paints a layer's pixels on one tile, beneath all shapes. It may return shapes too, such as contour numbers. */
  paint?(tile: Tile, context: PaintContext): Result<readonly Shape[]>;
  /** Gives as shapes what `paint` draws as pixels. Vector outputs such as SVG use these instead. */
  trace?(tile: Tile, context: PaintContext): Result<readonly Shape[]>;
  /** Gives those of a layer's shapes that depend on the crop, such as a scale bar. */
  decorate?(frame: Frame, context: SheetContext): Result<readonly Shape[]>;
  /**
   * Gives a layer's shapes on the system sheet. It is called twice: first to find the world positions that the sheet must
   * make room for, then to draw. `{ x, y }` locations are pixels of the image.
   */
  drawSystem?(frame: SystemFrame, context: Context): Result<readonly Shape[]>;
  /** Turns text into a tree. It is called for text whose markup is this plugin's name. */
  parse?(text: string, context: Context): TextNode;
  /** May return a changed tree for any text. It runs on the result of the plugins before it. */
  transformText?(tree: TextNode, context: Context): TextNode | undefined;
  /** Gives the files that an output writes for one sheet of a planet. */
  emit?(map: SheetMap, context: SheetContext): Result<readonly OutputFile[]>;
  /** Gives the files that an output writes for the system sheet. */
  emitSystem?(map: SystemMap, context: Context): Result<readonly OutputFile[]>;
  /** Gives files that belong to no one sheet. It runs on every build in which anything changed. */
  emitProject?(project: Project, context: PlanetContext): Result<readonly OutputFile[]>;
}

/** The default export of a plugin's file: a function from its options to the plugin. */
export interface PluginFactory<Options = Record<string, Json>> {
  (options: Options): Plugin;
  /** A JSON Schema for the options. Its defaults are filled in. */
  schema?: { readonly [key: string]: Json | undefined };
}

/** Gives a plugin its types, and a JSON Schema that its options are checked against. */
export function definePlugin<Options = Record<string, Json>>(
  factory: (options: Options) => Plugin,
  schema?: PluginFactory['schema'],
): PluginFactory<Options> {
  return Object.assign(factory, { schema });
}
