// What the build writes and the page reads. A spot is a latitude and a longitude in degrees; lengths are metres.
import type { Mark, Pen, Rect, Vec3 } from 'semap/plugin';

export type Spot = [latitude: number, longitude: number];

export interface FeatureBase {
  /** A place in `SiteIndex.layers`. */
  layer: number;
  /** Only in the overall file; the features in a part's file belong to that part. */
  part?: string;
  seconds?: number;
  /** Shared by a shape that several parts draw. */
  id?: string;
  /** It came with this terrain tile, and shows where that does. */
  tile?: string;
}

export interface LineFeature extends FeatureBase {
  kind: 'line' | 'polygon';
  pen: number;
  /** Latitude, longitude, latitude, longitude… */
  points: number[];
  /** The second at which each point is reached. */
  times?: number[];
  /** Lies beneath its layer's other lines, and labels may cover it. */
  under?: boolean;
}

export interface LabelInfo {
  text: string;
  /** From the label's point, in pixels. */
  box: Rect;
  /** How many of the markSet's first marks are its leader. */
  leader: number;
  priority: number;
  fixed?: boolean;
}

/** Marks that keep their size in pixels, around a point. */
export interface PinFeature extends FeatureBase {
  kind: 'pin';
  at: Spot;
  markSet: number;
  towards?: Spot;
  spacing?: { group: string; pixels: number };
  label?: LabelInfo;
}

export type Feature = LineFeature | PinFeature;

/** An unbroken piece of someone's route. The lists have a value for each point. */
export interface Track {
  points: number[];
  times: number[];
  elevations: number[];
  /** What the track has added to the part's distance so far. */
  distances: number[];
  /** Whether the profile and the time slider follow it. */
  main: boolean;
}

/** A marker that has a dot or a label, or that no route passes through. */
export interface Stop {
  at: Spot;
  seconds: number;
  elevation: number;
  text?: string;
}

/** A file in `data/`. */
export interface SheetData {
  pens: Pen[];
  markSets: Mark[][];
  features: Feature[];
  tracks: Track[];
  stops: Stop[];
  places: { name: string; at: Spot }[];
  /** The terrain tiles and the chunks of heights that were made for it. */
  tiles: string[];
  chunks: string[];
}

export interface PartEntry {
  name: string;
  title?: string;
  video?: string;
  distance: number;
  /** The second of its last marker. */
  duration: number;
  /** The address of its `SheetData`. */
  file: string;
}

export interface PlanetEntry {
  centre: Vec3;
  datum: number;
  /** Samples along a face: around the routes, and everywhere. */
  faceSize: number;
  coarseSize: number;
  /** An elevation is `lowest` + `step` × a sample. */
  lowest: number;
  step: number;
}

/** `data/index.js`. */
export interface SiteIndex {
  /** Changes with anything that the page shows. */
  version: string;
  /** Changes with the tiles' look. */
  terrainVersion: string;
  title: string;
  planet: PlanetEntry;
  tileExtension: string;
  /** The deepest level of tiles. */
  topLevel: number;
  /** Stamps are this many times their size on the page. */
  scale: number;
  layers: string[];
  chapters: { name: string; title?: string; parts: string[] }[];
  parts: PartEntry[];
  overall: string;
  latest?: { part: string; seconds: number; at: Spot };
}

/** Pages opened from disk cannot fetch, so each data file is a script that hands its value to this function. */
export const CALLBACK = 'semapData';
