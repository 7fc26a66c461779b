import type { Point, Vec3 } from './geometry.js';
import type { Planet, PlanetEntity } from './planet.js';
import type { LegendEntry } from './shapes.js';
import type { Grid, Part, PlayerPosition, Segment, SystemMarker, SystemPlace } from './world.js';

/** One of the save's planets, whether or not the project maps it. */
export interface SystemPlanet extends PlanetEntity {
  /** A name that no other planet of the save has, such as `Mars` or `Mars-2`. */
  label: string;
  /** The name of its overall sheet: `all` for the main planet, `Mars/all` for another. Undefined if it is not mapped. */
  sheet?: string;
}

/** The planets, and everything that their own maps do not show in its true place. */
export interface System {
  /** The save's own name. */
  readonly name: string;
  readonly planets: readonly SystemPlanet[];
  /** Every part of the series, wherever it is played. */
  readonly parts: readonly Part[];
  /** The markers that are on no mapped planet, ordered by owner and then by time. */
  readonly markers: readonly SystemMarker[];
  /** The steps of routes that leave the mapped planets, such as a flight to a moon, with its climb and its descent. */
  readonly segments: readonly Segment<SystemMarker>[];
  /** These three hold what is in space, on a planet that is not mapped, or high above one that is. */
  readonly places: readonly SystemPlace[];
  readonly grids: readonly Grid[];
  readonly players: readonly PlayerPosition[];
}

/** Where a planet is drawn on the system sheet. Lengths are pixels of the image. */
export interface PlacedPlanet extends Point {
  planet: SystemPlanet;
  radius: number;
  /** The radius of the ring at which its gravity ends. Undefined if the save does not say. */
  gravityRadius?: number;
  /** Its ground, if the project maps it. Read one planet at a time, and only while the hook runs. */
  ground?: Planet;
}

/** Two neighbours on the system sheet, in pixels, and the true distance between them in metres. */
export interface SystemLink {
  from: Point;
  to: Point;
  metres: number;
}

/** The system, laid out on one image. Planets are enlarged and long distances are shortened, so that all can be seen. */
export interface SystemView {
  readonly system: System;
  readonly width: number;
  readonly height: number;
  readonly planets: readonly PlacedPlanet[];
  /** Joins each planet, and each group of things in deep space, to a near neighbour. */
  readonly links: readonly SystemLink[];
  /** From the world to pixels from the image's top left corner. */
  toImage(position: Vec3): Point;
}

/** What `drawSystem` is given. */
export interface SystemFrame extends SystemView {
  /** The legend entries of the layers below this one. */
  readonly legend: readonly LegendEntry[];
}
