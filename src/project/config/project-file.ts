import type { Config } from '../../api/config.js';
import type { Face, Json } from '../../api/geometry.js';
import type { TrackKeys } from './recordings/keys.js';

type Options = Record<string, Json>;

/** An entry of a list of plugins: `name`, or `{ name: options }`. */
export type ListedUse = string | Record<string, Options | null>;

/** A projection or a crop: its name, or its options with the name among them. */
export type InlineUse = string | Options;

export interface SheetKeys {
  projection?: InlineUse;
  crop?: InlineUse;
  layers?: ListedUse[];
  outputs?: ListedUse[];
}

export type ChapterKeys = string | (SheetKeys & { name?: string; title?: string; parts?: string });

type Plain =
  'title' | 'content' | 'workshop' | 'ffmpeg' | 'out' | 'rotate45' | 'palette' | 'scale' | 'format' | 'declutter';

/** A project file as it is typed, once it has passed semap.config.schema.json. */
export interface ProjectFile
  extends SheetKeys,
    TrackKeys,
    Partial<Pick<Config, Plain | 'vars' | 'strict' | 'videos' | 'hookTimeout'>> {
  save: string;
  planet?: string | (Omit<Config['planet'], 'id'> & { id?: string | number });
  planets?: string | string[];
  notes?: string | string[];
  chapters?: ChapterKeys[];
  plugins?: ListedUse[];
  tiles?: (Face | 'none' | null)[][];
  rotations?: Partial<Record<Face, number | 'cw' | 'ccw'>>;
  markup?: string | Partial<Config['markup']>;
  fonts?: string | string[];
}
