import type { Coordinates, Json, Vec3 } from './geometry.js';
import type { TrackPoint } from './tracks.js';

/** A player or a non-player character who has GPS entries, grids or a track. */
export interface Owner {
  /** Tells owners apart. For one who is in the save it is the game's 64-bit identity, so do not publish it. */
  id: string;
  /** The name that the game shows. */
  name: string;
  isPlayer: boolean;
}

/**
 * A named point, as a `load` hook gives it. It becomes a marker if its name is a video time, such as `P03.00.12.30`,
 * and a place otherwise.
 */
export interface GpsPoint {
  name: string;
  /** World coordinates in metres, as in the game's GPS. */
  position: Vec3;
  description?: string;
  /** If it is left out, the point goes to the player who has most markers. */
  owner?: Owner;
  /** The GPS entry's colour, as `#rrggbb`. */
  color?: string;
  /** The markup that `description` is written in, such as `markdown`. If it is left out, `markup.gps` applies. */
  markup?: string;
  /** True for an entry that the game made and no player typed, such as a respawn pod, a signal or a contract. */
  madeByGame?: boolean;
}

/** A point anywhere in the system, once semap has filled in its description and owner. */
export interface SystemPlace extends GpsPoint {
  description: string;
  owner: Owner;
  /** The other owners who have a copy of this entry: the same name at the same spot. Left out when there are none. */
  sharedWith?: Owner[];
}

/** A point on or above the planet, with its latitude and longitude. */
export interface Place extends SystemPlace, Coordinates {
  /** Metres above `planet.datum`, the radius that counts as height 0. */
  elevation: number;
  /** True when the point is more than 1 km above the highest ground that the planet can have. */
  aloft?: boolean;
}

/** What the signs after a marker's time ask for. */
export type MarkerFlag =
  /** `^`: no line leads to this marker, and the route starts again from it. */
  | 'restart'
  /** `%`: a dot on the route. */
  | 'waypoint'
  /** `$`: a dot beside the route, which does not pass through it. */
  | 'interest'
  /** `=`: a label beside the route, with no dot. */
  | 'label'
  /** `@`: a stop of a side trip, which branches off the route. */
  | 'sideTrip'
  /** `~`: the marker was reached by air. */
  | 'flight'
  /** `>`: the line to the marker is a missile's. */
  | 'missile'
  /** `[Base]`: a large triangle. */
  | 'base'
  /** `[Empl]`: a small triangle. */
  | 'emplacement';

/** A moment in one of the series' videos. */
export interface VideoTime {
  /** The name of the part, such as `P03` or `P03a`. */
  part: string;
  /** Seconds from the start of that part's video. Only a track's markers have fractions. */
  seconds: number;
}

/** What a name such as `P03.00.12.30%` says. */
export interface MarkerName extends VideoTime {
  /** The name in its standard spelling. Several markers may have the same one. */
  name: string;
  /** For a stop that lasts into the next part, such as `P03.00.58.00-P04.00.01.30`: when the player moved on. */
  until?: VideoTime;
  flags: MarkerFlag[];
}

/** A marker anywhere in the system. It has no latitude or longitude, since it may be on no planet. */
export interface SystemMarker extends SystemPlace, MarkerName {
  /** Present when semap made the marker from a track, and nobody typed it. */
  track?: TrackPoint;
  /** True for a typed marker in a part where its owner has a track. It keeps its dot and label, but is in no segment. */
  offRoute?: boolean;
}

/** A point of the planet that has a time in a video: a GPS entry that is named after that time, or a point of a track. */
export interface Marker extends Place, SystemMarker {}

/**
 * The step from one marker of an owner's route to the next. It belongs to the part of `to`. When `to.track` is set,
 * the way is straight; otherwise maps draw it as `smoothCurve` gives it.
 */
export interface Segment<End extends SystemMarker = Marker> {
  from: End;
  to: End;
  kind: 'ground' | 'flight' | 'missile' | 'sideTrip';
}

/** A station or a vehicle. */
export interface Grid {
  name: string;
  position: Vec3;
  /** True for a station, which is fixed to the ground or in space. */
  isStatic: boolean;
  /** Who owns or built its blocks, the one with most blocks first. It is left out when nobody is known to. */
  owners?: Owner[];
  /** How many blocks it has. */
  blocks?: number;
  /** True for a respawn pod, a wreck, a dropped container, a trade station or anything else that the game put there. */
  madeByGame?: boolean;
  /** True when it still has the name that the game gave it, such as `Large Grid 4821`. */
  hasDefaultName?: boolean;
}

/** Where a player was when the world was last saved, or where they last died. */
export interface PlayerPosition {
  owner: Owner;
  kind: 'last' | 'death';
  position: Vec3;
}

/** One episode of the series. */
export interface Part {
  /** Such as `P03`. */
  name: string;
  title?: string;
  /** The http or https address of its video. */
  video?: string;
  /** The length of its video. It is known only for a part that has recordings or is a sitting of a track. */
  seconds?: number;
  /** The day on which its track begins, such as `2026-03-01`. */
  date?: string;
}

/** Everything that the sources loaded and that lies on one planet. A `transform` hook gets it and may change it. */
export interface World {
  /** The world's name in the game. */
  name: string;
  /** Ordered by owner, and then by time. */
  markers: Marker[];
  /** The markers on other planets and in space, in the same order. Empty unless the project has `planets`. */
  elsewhere: SystemMarker[];
  /** The track that no recording covers, if there is any. These markers have the part `''` and 0 seconds. */
  unrecorded?: Marker[];
  places: Place[];
  grids: Grid[];
  players: PlayerPosition[];
  /** The parts that have markers on this planet, in order. */
  parts: Part[];
  /** What plugins loaded for their own use, each under a name of its choice. */
  data: Record<string, Json>;
}

/** The length of the players' routes, in metres. Side trips, missiles and non-players do not count. */
export interface Stats {
  /** Everything but flights, in straight lines from marker to marker. */
  distance: number;
  /** The same steps, measured along the planet's curve and without their climbs. */
  groundDistance: number;
  /** The climbs and descents of those steps, added together. */
  elevationChange: number;
  /** The flights, in straight lines. */
  flightDistance: number;
}

/**
 * What one map shows: a part, a chapter or the whole series. semap notes which of these properties the hooks read, and
 * builds the sheet again only when one of those changes.
 */
export interface Sheet {
  /** A part's name such as `P03`, a chapter's name, or `all` for the overall sheet. */
  readonly name: string;
  readonly kind: 'part' | 'chapter' | 'overall';
  /** The name of the planet's folder, such as `Mars` or `Mars-2`. Undefined on the main planet. */
  readonly planet?: string;
  /** The title of the part, the chapter or the project, with its templates not yet filled in. */
  readonly title: string | undefined;
  /** The parts that the sheet shows, in order. */
  readonly parts: readonly Part[];
  /**
   * On a chapter's sheet, that chapter. On a part's, the first chapter that holds the part. Where there is none, it is
   * the whole series, named `all`.
   */
  readonly chapter: { readonly name: string; readonly title?: string; readonly parts: readonly Part[] };
  /** The markers of the sheet's parts, ordered by owner and then by time. */
  readonly markers: readonly Marker[];
  /** The steps of the routes, in the same order. An owner's first may start at a marker of an earlier part. */
  readonly segments: readonly Segment[];
  readonly stats: Stats;
  /** The segments of all the parts that come before this sheet's first. */
  readonly earlier: readonly Segment[];
  /** The markers of this sheet's parts that lie on other planets or in space. */
  readonly elsewhere?: readonly SystemMarker[];
  /** The track that no recording covers, and that therefore belongs to no part. Only an overall sheet can have it. */
  readonly unrecorded?: { readonly markers: readonly Marker[]; readonly segments: readonly Segment[] };
  /** All of the planet's places, also those that lie outside this sheet's picture. The same goes for the next two. */
  readonly places: readonly Place[];
  readonly grids: readonly Grid[];
  readonly players: readonly PlayerPosition[];
  /** What plugins loaded for their own use: see `World.data`. */
  readonly data: Readonly<Record<string, Json>>;
}

export type { TrackPoint, TravelMode } from './tracks.js';
