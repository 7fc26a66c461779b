// What the app's server and its page say to each other. The page imports this file, so it imports nothing of Node's.
import type { Progress } from '../../api/build.js';
import type { PluginUse } from '../../api/config.js';
import type { Json } from '../../api/geometry.js';

export interface FoundWorld {
  id: string;
  name: string;
  folder: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** An address, from the page. */
  thumbnail?: string;
  hasProject: boolean;
}

/** What the first page offers. */
export interface Library {
  /** Newest first. */
  worlds: FoundWorld[];
  /** The names of the project folders that belong to none of those worlds. */
  projects: string[];
  /** Where new projects go. */
  folder: string;
}

export type OpenRequest =
  { world: string } | { project: string } | { example: true } | { save: string; content?: string };

export interface Problem {
  message: string;
  advice?: string;
  /** Such as the folders that were searched. */
  details?: string;
}

export interface SheetView {
  /** As on the command line: `all`, `P03`, `Mars/all`. */
  name: string;
  title?: string;
  /** Metres. */
  distance: number;
  /** The paths, from the output folder, of its picture and of its `SheetRoute`. */
  picture?: string;
  route?: string;
  /** Changes whenever either file does. */
  version: number;
}

/** Where the route runs on a sheet's picture, and when. */
export interface SheetRoute {
  lines: { part: string; points: [x: number, y: number, seconds: number][] }[];
}

export type ListName = 'layers' | 'outputs';

/** What the controls show, read from the project file. */
export interface Settings extends Record<ListName, PluginUse[]> {
  title?: string;
  planet?: string;
  planets?: string | string[];
  /** Left out when the project lists its own colours. */
  palette?: string;
  scale: number;
  format: string;
  crop: PluginUse;
  chapters: { name: string; title?: string; from: string; to: string }[];
  hasTracks: boolean;
  /** An entry with no `start` is the edit file of a cut episode. */
  recordings: { part: string; name: string; start?: string }[];
}

export type ValueKey = 'title' | 'planet' | 'planets' | 'palette' | 'scale' | 'format';

/** One change to the project file. A value of `null` removes the key, which restores its default. */
export type Edit =
  | { kind: 'value'; key: ValueKey; value: Json }
  | { kind: 'size'; width: number; height: number }
  | { kind: 'switch'; list: ListName; name: string; on: boolean }
  | { kind: 'option'; list: ListName; name: string; option: string; value: Json }
  | { kind: 'place'; name: string; on: boolean }
  /** `name` picks the chapter to change, whose other fields stay. Without it, one is added. */
  | { kind: 'chapter'; name?: string; title?: string; from?: string; to?: string }
  | { kind: 'removeChapter'; name: string }
  | { kind: 'recordings'; moves: RecordingMove[] }
  /** Switches the collecting of tracks on. */
  | { kind: 'tracks' };

/** Makes the recording that begins at `start` belong to `part`, or to no part. */
export interface RecordingMove {
  start: string;
  part: string | null;
}

/** As much of `semap tracks --json` as the page shows. */
export interface TrackList {
  sittings: { start: string; seconds: number; parts: string[]; recordings: string[] }[];
  recordings: { part: string; name: string; trackedSeconds: number }[];
}

export interface OptionChoice {
  name: string;
  description: string;
  /** `names` is a list of texts. */
  type: 'boolean' | 'number' | 'choice' | 'names';
  choices: (string | number)[];
  default?: Json;
  minimum?: number;
  maximum?: number;
}

/** A built-in layer or output, with the options that the app may set. */
export interface PluginChoice {
  name: string;
  description: string;
  options: OptionChoice[];
}

export interface Catalog extends Record<ListName, PluginChoice[]> {
  palettes: { name: string; colors: string[] }[];
}

/** The names in the project's save that the controls offer. */
export interface SaveContents {
  planets: string[];
  players: string[];
  places: { name: string; owner?: string; madeByGame: boolean }[];
}

export const CLIP_OUTPUTS = ['minimap', 'recap'];

export interface ClipJob {
  sheet: string;
  status: 'rendering' | 'done' | 'cancelled' | 'failed';
  /** From 0 to 1. */
  share: number;
  secondsLeft?: number;
  /** The likely size of the clips, such as `420 MB`. */
  size?: string;
  /** From the output folder. */
  files: string[];
  problems: Problem[];
}

export interface ProjectState {
  folder: string;
  name: string;
  /** Left out while the project file has a mistake. */
  settings?: Settings;
  sheets: SheetView[];
  /** Present while maps are being built. */
  progress?: Progress;
  /** When the last good build ended, in milliseconds since 1970. */
  builtAt?: number;
  hasSite: boolean;
  error?: Problem;
  warnings: Problem[];
  /** How many changes can be undone. */
  changes: number;
  clips?: ClipJob;
}

/** The server sends all of this whenever any of it changes. */
export interface AppState {
  project?: ProjectState;
}
