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

/** What a source adds to the world. */
export interface Loaded {
  name?: string;
  /** Only the chosen planet is opened. */
  planets?: (PlanetEntity & { open(context: Context): Awaitable<PlanetFiles> })[];
  points?: GpsPoint[];
  grids?: Grid[];
  players?: PlayerPosition[];
  parts?: Part[];
  data?: Record<string, Json>;
}

/** A hook may return nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement gives void, not undefined
type Result<T> = Awaitable<T | undefined | void>;

/** A named object of hooks, in the order in which they run. */
export interface Plugin {
  name: string;
  /** Runs first, once on each thread. What it reads counts as an input of all the plugin's other hooks. */
  setup?(context: Context): Awaitable<void>;
  /** Every plugin's result is added to the world. */
  load?(context: Context): Result<Loaded>;
  /** Each in turn may return a changed world. */
  transform?(world: World, context: PlanetContext): Result<World>;
  /** Called when `projection:` names this plugin. */
  project?(basis: ProjectionBasis): Projection;
  /** A layer's shapes for one sheet. */
  draw?(sheet: Sheet, context: SheetContext): Result<readonly Shape[]>;
  /** Called when `crop:` names this plugin. */
  crop?(basis: CropBasis, context: SheetContext): Awaitable<Crop>;
  /** A layer's pixels for one tile, beneath all shapes. It may return shapes too, such as contour numbers. */
  paint?(tile: Tile, context: PaintContext): Result<readonly Shape[]>;
  /** What `paint` draws, as shapes. Vector outputs use these instead of its pixels. */
  trace?(tile: Tile, context: PaintContext): Result<readonly Shape[]>;
  /** A layer's shapes that depend on the crop, such as a scale bar. */
  decorate?(frame: Frame, context: SheetContext): Result<readonly Shape[]>;
  /**
   * A layer's shapes for the system sheet. It is called twice: first to find the world positions that the sheet must
   * make room for, then to draw. `{ x, y }` locations are pixels of the image.
   */
  drawSystem?(frame: SystemFrame, context: Context): Result<readonly Shape[]>;
  /** Called for text whose markup is this plugin's name. */
  parse?(text: string, context: Context): TextNode;
  /** Each in turn may return a changed tree for any text. */
  transformText?(tree: TextNode, context: Context): TextNode | undefined;
  /** One sheet's files. */
  emit?(map: SheetMap, context: SheetContext): Result<readonly OutputFile[]>;
  /** The system sheet's files. */
  emitSystem?(map: SystemMap, context: Context): Result<readonly OutputFile[]>;
  /** Files for the project as a whole. It runs on every build in which anything changed. */
  emitProject?(project: Project, context: PlanetContext): Result<readonly OutputFile[]>;
}

/** A plugin module's default export. */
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
