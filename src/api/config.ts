import type { Face, Json } from './geometry.js';
import type { ImageFormat } from './output.js';
import type { Recording } from './tracks.js';

/** One use of a plugin in the project file. `name` is a built-in's name, a path or a package. */
export interface PluginUse {
  name: string;
  options: Record<string, Json>;
}

/** The plugins that make a sheet. A chapter may have its own in place of the project's. */
export interface SheetConfig {
  projection: PluginUse;
  crop: PluginUse;
  layers: PluginUse[];
  outputs: PluginUse[];
}

export interface Chapter extends Partial<SheetConfig> {
  /** The chapter's name, which is also the name of its folder. */
  name: string;
  title?: string;
  /** The first and last part, spelled like `P03`. A chapter that ends at `P03` also holds `P03a`. */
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
  /** The save's folder or the world's name. `~` and variables are expanded, but a path is not made absolute. */
  save: string;
  /** The absolute paths of the game's Content folder and of its folder of mods, where the project gives them. */
  content?: string;
  workshop?: string;
  /** The main planet. `maps` is the absolute path of a folder of height maps, and `seaLevel` a radius in metres. */
  planet: { name?: string; id?: string; maps?: string; seaLevel?: number };
  /** The other planets to map. Left out: only the main planet, and no system sheet. */
  planets?: 'visited' | 'all' | string[];
  /** Patterns that find the notes files, such as `notes/*.md`. */
  notes: string[];
  /** The absolute path of the folder of track files. Undefined when the project has no tracks. */
  tracks?: string;
  /** The recordings of each part, in the order in which its video shows them. */
  recordings?: Record<string, Recording[]>;
  /** The time zone of the recordings' starts, such as `Europe/Berlin`. */
  timezone?: string;
  chapters: Chapter[];
  plugins: PluginUse[];
  /** The rows in which the `cube` projection lays out the faces. */
  tiles: (Face | 'none')[][];
  /** How far the `cube` projection turns each face clockwise: 0, 90, 180 or 270 degrees. */
  rotations: Record<Face, number>;
  rotate45: boolean;
  /** The name of a palette, or a list of colours at elevations in metres. */
  palette: string | { elevation: number; color: string }[];
  /** The factor by which all line widths, symbols and text are enlarged. */
  scale: number;
  format: ImageFormat;
  /** Whether a label that has an anchor may move to avoid another. */
  declutter: boolean;
  /** The markups in which GPS descriptions and notes are written, and names for colours in them. */
  markup: { gps: string; notes: string; colors: Record<string, string> };
  /** Font files, relative to `root`. They are tried in this order for letters that the bundled font lacks. */
  fonts: string[];
  /** The user's own values for templates. */
  vars: Record<string, Json>;
  /** Whether an unknown name in a template is an error instead of a warning. */
  strict: boolean;
  /** The web address of each part's video, by the part's name. */
  videos: Record<string, string>;
  /** Seconds that one call of a hook may take. */
  hookTimeout: number;
  /** The absolute path of FFmpeg's program, if the project file names one. */
  ffmpeg?: string;
}
