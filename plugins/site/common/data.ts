// The data files that the build writes and the page reads. Angles are degrees and lengths are metres.
import type { Mark, Pen, Rect, Vec3 } from 'semap/plugin';

export type Spot = [latitude: number, longitude: number];

/** The indexes of the first and last point of a stretch of a line. */
export type Stretch = [first: number, last: number];

export interface FeatureBase {
  /** An index into `SiteIndex.layers`. */
  layer: number;
  /** Set only in the overall file. The features in a part's file belong to that part. */
  part?: string;
  /** The second of the part's video from which the feature shows. */
  seconds?: number;
  /** When several parts draw the same shape, their features have the same id, and the page draws one. */
  id?: string;
  /** The terrain tile whose `paint` hook gave the shape. It shows only while that tile does. */
  tile?: string;
}

export interface LineFeature extends FeatureBase {
  kind: 'line' | 'polygon';
  /** An index into `SheetData.pens`. */
  pen: number;
  /** Latitude, longitude, latitude, longitude… */
  points: number[];
  /** The second at which each point is reached. */
  times?: number[];
  /** True for a line that lies beneath its layer's other lines, and that labels may cover. */
  under?: boolean;
  /** The stretches that are in the air. If there are any, `elevations` has a value for each point. */
  flights?: Stretch[];
  elevations?: number[];
}

export interface LabelInfo {
  text: string;
  /** In pixels from the label's point. */
  box: Rect;
  /** How many of the label's first marks are its leader line. */
  leader: number;
  priority: number;
  /** True for a label that may not move from its anchor. */
  fixed?: boolean;
}

/** A dot, symbol, picture or label: marks around a point that keep their size in pixels. */
export interface PinFeature extends FeatureBase {
  kind: 'pin';
  at: Spot;
  /** The elevation of a pin that is in the air. Others stand on the ground. */
  height?: number;
  /** An index into `SheetData.markSets`. */
  markSet: number;
  towards?: Spot;
  spacing?: { group: string; pixels: number };
  label?: LabelInfo;
}

export type Feature = LineFeature | PinFeature;

/** A row of the legend. Its sample is a line or a box in a pen, or the marks of a pin. */
export interface LegendItem {
  text: string;
  layer: number;
  sample: { line: Pen } | { box: Pen } | { marks: Mark[] };
}

/** What all routes have, on a planet or between planets. The lists have a value for each point. */
export interface RouteBase {
  times: number[];
  /** What the route has added to its part's distance so far. */
  distances: number[];
  /** Whether the profile and the time slider follow it. */
  main: boolean;
  /** For a track, the number of its player. */
  player?: number;
  /** The player's name, given only where the tracks of several players meet in a part. */
  owner?: string;
  /** The stretches that are in no video, and so have no link. */
  untimed?: Stretch[];
  /** How each stretch was travelled, where that is known. */
  modes?: { mode: string; stretch: Stretch }[];
}

/** An unbroken piece of someone's route on a planet. */
export interface Track extends RouteBase {
  points: number[];
  elevations: number[];
  flights?: Stretch[];
}

/** A marker that has a dot or a label, or that no route passes through. */
export interface Stop {
  at: Spot;
  seconds: number;
  elevation: number;
  /** The same as `elevation`, for a marker of a flight. */
  height?: number;
  text?: string;
  isUntimed?: boolean;
}

export interface PlaceEntry {
  name: string;
  at: Spot;
  /** The elevation of a place that is aloft. */
  height?: number;
}

/** What one part, or the overall sheet, shows on one planet. */
export interface SheetData {
  pens: Pen[];
  markSets: Mark[][];
  features: Feature[];
  legend: LegendItem[];
  tracks: Track[];
  stops: Stop[];
  places: PlaceEntry[];
  /** The names of the terrain tiles and the chunks of heights that were made for it. */
  tiles: string[];
  chunks: string[];
}

/**
 * A `SheetData` as it is written. The features are most of it, so their JSON is deflated, in base64. All text that they
 * show is in `markSets` too, so a search of the files still tells what is published.
 */
export type SheetFile = Omit<SheetData, 'features'> & { features: string };

/** An unbroken piece of a route that is not on one planet. */
export interface Flight extends RouteBase {
  part: string;
  /** The colour of its line where it leaves a planet. */
  color: string;
  /** x, y, z, x, y, z… */
  positions: number[];
}

export interface SpacePoint {
  kind: 'marker' | 'place' | 'grid' | 'player';
  position: Vec3;
  text?: string;
  color?: string;
  part?: string;
  seconds?: number;
  isUntimed?: boolean;
}

/** What lies between the planets. */
export interface SpaceData {
  flights: Flight[];
  points: SpacePoint[];
}

export interface PartEntry {
  name: string;
  title?: string;
  video?: string;
  distance: number;
  /** The second of its last marker. */
  duration: number;
}

/** The style of the `contour` layer, whose lines the page draws from the heights. */
export interface Contours {
  /** Metres between lines, for each level of tiles. */
  intervals: number[];
  plain: { width: number; opacity: number };
  index: { width: number; opacity: number };
  /** Plain lines fade as they come closer together than this many pixels. */
  crowding: number;
  /** False where the sea's tints stand for the lines below its level. */
  underSea: boolean;
  /** Red, green and blue, evenly spaced from the lowest elevation to the highest. */
  inks: (readonly [number, number, number])[];
  numbers: boolean;
}

/** What the `ores` layer shows, which the page draws from the ore maps. */
export interface Ores {
  kinds: { name: string; color: string }[];
  /** For each value of the published ore maps, what lies there, the shallowest first. `kind` is an index into `kinds`. */
  deposits: { kind: number; from: number; to: number }[][];
  opacity: number;
}

export interface PlanetEntry {
  /** Such as `Mars` or `Mars-2`. */
  name: string;
  /** Where its files are, from the site's folder: empty, or with a slash at the end. */
  folder: string;
  centre: Vec3;
  datum: number;
  gravityRadius?: number;
  hasSea: boolean;
  /** Samples along a face in the game's own maps, whose heights are published around the routes. */
  faceSize: number;
  /** The sizes at which heights are published for the whole planet, the smallest first. */
  wholeSizes: number[];
  /** An elevation is `lowest` + `step` × a sample. */
  lowest: number;
  highest: number;
  step: number;
  /** The deepest level of tiles. */
  topLevel: number;
  /** Changes with the tiles, heights and ores. */
  terrainVersion: string;
  contours?: Contours;
  ores?: Ores;
  /** The addresses of its `SheetData`: the overall sheet's, and those of the parts that come here. */
  overall: string;
  parts: Record<string, string>;
}

/** `data/index.js`. */
export interface SiteIndex {
  /** Changes with anything that the page shows. */
  version: string;
  title: string;
  /** The marks of pins are this many times their size on the page. */
  scale: number;
  layers: string[];
  chapters: { name: string; title?: string; parts: string[] }[];
  parts: PartEntry[];
  planets: PlanetEntry[];
  /** The address of the `SpaceData`, if anything is in space. */
  space?: string;
  /** The players' last marker on a planet. */
  latest?: { planet: string; part?: string; seconds?: number; at: Spot };
}

/** Pages opened from disk cannot fetch, so each data file is a script that hands its value to this function. */
export const CALLBACK = 'semapData';
