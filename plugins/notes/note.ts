import type { GpsPoint, MarkerName, Part } from 'semap/plugin';

/** A label for a marker, or for a time on the route. */
export interface LabelNote {
  marker: MarkerName;
  /** As typed, markup and all. */
  text: string;
  /** File and line. */
  where: string;
}

/** What one or more notes files say. */
export interface Notes {
  parts: { part: Part; where: string }[];
  labels: LabelNote[];
  points: GpsPoint[];
}
