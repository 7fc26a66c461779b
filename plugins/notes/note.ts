import type { GpsPoint, MarkerName } from 'semap/plugin';

/** A label for a marker, or for a time on the route. */
export interface LabelNote {
  marker: MarkerName;
  /** As typed, markup and all. */
  text: string;
  /** File and line. */
  where: string;
}

/** How plainly a line names a part. A title never replaces one that was given more plainly. */
export const CERTAINTY = { plainLine: 0, inWords: 1, byName: 2 } as const;

/** A part's title, its video, or both. */
export interface PartNote {
  name: string;
  title?: string;
  video?: string;
  certainty: number;
  /** File and line. */
  where: string;
}

/** What one or more notes files say. */
export interface Notes {
  parts: PartNote[];
  labels: LabelNote[];
  points: GpsPoint[];
}

/** The file that is being read. Lines count from 1. */
export interface Reporter {
  where(line: number): string;
  warn(line: number, message: string): void;
}
