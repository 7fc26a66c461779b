import type { Config } from '../api/config.js';
import type { Point, Rect } from '../api/geometry.js';
import type { ImageFormat } from '../api/output.js';
import type { Shape } from '../api/shapes.js';
import type { Destination } from '../storage/output/staging.js';
import type { TerrainStyle, TileJob, TileNotes } from '../terrain/tile-source.js';
import type { TerrainSpec } from '../world/planet/terrain.js';
import type { FramesJob } from './clip/frame-jobs.js';

/** What all the jobs of one build share. */
export interface JobSetting {
  config: Config;
  /** Undefined for the system sheet, which has no terrain. */
  terrain: TerrainSpec | undefined;
}

/** The marks that touch one tile of the map. */
export interface Cell {
  column: number;
  row: number;
  key: string;
  /** As JSON, which the key needs anyway. A string is quick to send to a worker, and most cells are never drawn again. */
  marks: string;
  count: number;
}

/** Terrain with marks over it. Either may be absent. */
export interface Composite {
  sheet: string;
  terrain: TerrainStyle | undefined;
  /** The point of the enlarged map that marks are measured from. */
  origin: Point;
  cells: Cell[];
}

/** The rows of a PNG that lie in one row of tiles. They are compressed, and cached, on their own. */
export interface Band extends Rect {
  key: string;
  alpha: boolean;
}

export interface PictureSpec {
  key: string;
  /** Identifies the composite, so that pictures which are cut from the same one can share work. */
  source: string;
  composite: Composite;
  /** The part of the enlarged map that the picture shows. */
  area: Rect;
  format: ImageFormat;
  bands: Band[];
  /** Makes the file text: the picture's `data:` address, between these two. */
  embedding?: [before: string, after: string];
}

/** The jobs that a worker can be given. Each takes what it needs from the cache, and makes what is missing there. */
export interface Jobs {
  paint(job: TileJob): Promise<TileNotes[]>;
  /** Gives the shapes of each layer's `trace` hook. */
  trace(job: TileJob): Promise<Shape[][]>;
  /** Compresses some bands of one row of tiles into the cache, so that their files need only be joined. */
  compress(job: { composite: Composite; bands: Band[] }): Promise<void>;
  /** Writes a picture's file, and gives its checksum. */
  write(job: { picture: PictureSpec; to: Destination }): Promise<string>;
  encode(picture: PictureSpec): Promise<Uint8Array>;
  pixels(picture: PictureSpec): Promise<Uint8Array>;
  /** Renders and encodes some frames of a clip. */
  frames(job: FramesJob): Promise<Uint8Array[]>;
}

export interface Request {
  /** Sent with a worker's first job of each build. */
  setting?: JobSetting;
  name: keyof Jobs;
  job: unknown;
}

export type Reply = { tilesPainted: number } & (
  | { value: unknown }
  | { error: { name: string; message: string; stack?: string } }
);

/** The threads that run jobs. */
export interface JobPool {
  run(setting: JobSetting, request: Request): Promise<Reply>;
}
