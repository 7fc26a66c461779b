import type { Coordinates, Json, Vec3 } from './geometry.js';

export interface Owner {
  /** The game's 64-bit identity. Do not publish it. */
  id: string;
  name: string;
  isPlayer: boolean;
}

/** A named point from any source. Its name decides whether it is a marker or a place. */
export interface GpsPoint {
  name: string;
  position: Vec3;
  description?: string;
  /** Left out: the player with most markers. */
  owner?: Owner;
  /** `#rrggbb`. */
  color?: string;
  /** The markup of `description`. Left out: the project's markup for GPS descriptions. */
  markup?: string;
  /** True for an entry that the game made and no player typed, such as a respawn pod, a signal or a contract. */
  madeByGame?: boolean;
}

/** A point anywhere in the system, once semap has filled in its description and owner. */
export interface SystemPlace extends GpsPoint {
  description: string;
  owner: Owner;
}

/** A point on or above the planet. */
export interface Place extends SystemPlace, Coordinates {
  /** Metres above the planet's datum. */
  elevation: number;
  /** True when the point is more than 1 km above the highest ground that the planet can have. */
  aloft?: boolean;
}

/** In a marker's name, in this order: `^`, `%`, `$`, `=`, `@`, `~`, `>`, `[Base]` and `[Empl]`. */
export type MarkerFlag =
  'restart' | 'waypoint' | 'interest' | 'label' | 'sideTrip' | 'flight' | 'missile' | 'base' | 'emplacement';

/** A moment in the series. */
export interface VideoTime {
  /** Such as `P03` or `P03a`. */
  part: string;
  /** From the start of that part's video. */
  seconds: number;
}

/** What a name such as `P03.00.12.30%` says. */
export interface MarkerName extends VideoTime {
  /** The name in its standard spelling. */
  name: string;
  /** The end of a stop that spans two parts. */
  until?: VideoTime;
  flags: MarkerFlag[];
}

/** A point named after a time in a video. */
export interface Marker extends Place, MarkerName {}

/** A marker anywhere in the system. It has no latitude or longitude, since it may be on no planet. */
export interface SystemMarker extends SystemPlace, MarkerName {}

/** One step of an owner's route. It belongs to the part of the marker where it ends. */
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
  /** Who owns or built its blocks, the one with most blocks first. Left out: nobody is known to. */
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

/** One episode. */
export interface Part {
  name: string;
  title?: string;
  /** An http or https address. */
  video?: string;
}

/** Everything that was loaded and lies on the chosen planet. */
export interface World {
  /** The save's own name. */
  name: string;
  markers: Marker[];
  /** The markers on other planets and in space, in the same order. Empty unless the project has `planets`. */
  elsewhere: SystemMarker[];
  places: Place[];
  grids: Grid[];
  players: PlayerPosition[];
  parts: Part[];
  /** What plugins loaded for their own use, by a name of their choice. */
  data: Record<string, Json>;
}

/** Metres, over players' routes. */
export interface Stats {
  distance: number;
  groundDistance: number;
  elevationChange: number;
  flightDistance: number;
}

/** One map's slice of the world. A sheet is built again only when something that a hook read from it changes. */
export interface Sheet {
  /** `P03`, a chapter's name, or `all`. */
  readonly name: string;
  readonly kind: 'part' | 'chapter' | 'overall';
  /** The name of the planet's folder, such as `Mars` or `Mars-2`. Undefined on the main planet. */
  readonly planet?: string;
  /** The part's, the chapter's or the project's title, as typed. */
  readonly title: string | undefined;
  readonly parts: readonly Part[];
  /** A chapter's own; for a part, the first chapter that holds it; otherwise the whole series, named `all`. */
  readonly chapter: { readonly name: string; readonly title?: string; readonly parts: readonly Part[] };
  /** By owner, then by time. */
  readonly markers: readonly Marker[];
  /** By owner, then by time. The first may start at a marker of an earlier part. */
  readonly segments: readonly Segment[];
  readonly stats: Stats;
  /** The segments of all parts before this sheet's first. */
  readonly earlier: readonly Segment[];
  /** All of the planet's places, whichever the sheet. */
  readonly places: readonly Place[];
  readonly grids: readonly Grid[];
  readonly players: readonly PlayerPosition[];
  readonly data: Readonly<Record<string, Json>>;
}
