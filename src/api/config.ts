import type { Face, Json } from './geometry.js';
import type { ImageFormat } from './output.js';

/** A plugin, by built-in name, path or package, with its options. */
export interface PluginUse {
  name: string;
  options: Record<string, Json>;
}

/** What a chapter may override. */
export interface SheetConfig {
  projection: PluginUse;
  crop: PluginUse;
  layers: PluginUse[];
  outputs: PluginUse[];
}

export interface Chapter extends Partial<SheetConfig> {
  /** Also its folder's name. */
  name: string;
  title?: string;
  /** The first and last part, in standard spelling. A last part without a letter includes its lettered parts. */
  from: string;
  to: string;
}

/** A project file, checked and with every default filled in. */
export interface Config extends SheetConfig {
  /** The absolute path of the project file, if there is one. */
  file?: string;
  /** The folder that relative paths start from. */
  root: string;
  /** The absolute paths of the output folder and the cache. */
  out: string;
  cache: string;
  title?: string;
  /** A path or a world's name, with `~` and variables expanded but not made absolute. */
  save: string;
  /** Absolute. */
  content?: string;
  workshop?: string;
  /** `maps` is an absolute folder of height maps; `seaLevel` a radius in metres. */
  planet: { name?: string; id?: string; maps?: string; seaLevel?: number };
  /** The other planets to map. Left out: only the main planet, and no system sheet. */
  planets?: 'visited' | 'all' | string[];
  /** Glob patterns. */
  notes: string[];
  chapters: Chapter[];
  plugins: PluginUse[];
  tiles: (Face | 'none')[][];
  /** Degrees clockwise: 0, 90, 180 or 270. */
  rotations: Record<Face, number>;
  rotate45: boolean;
  /** A name, or colours by elevation in metres. */
  palette: string | { elevation: number; color: string }[];
  /** Multiplies pens and text. */
  scale: number;
  format: ImageFormat;
  declutter: boolean;
  markup: { gps: string; notes: string; colors: Record<string, string> };
  /** Font files, relative to `root`, in order of fallback after the bundled font. */
  fonts: string[];
  vars: Record<string, Json>;
  strict: boolean;
  /** Addresses by part. */
  videos: Record<string, string>;
  /** Seconds that one call of a hook may take. */
  hookTimeout: number;
}
