import type { PlanetEntity } from './planet.js';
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
  /** The steps of routes that do not both start and end on one mapped planet, such as a flight to a moon. */
  readonly segments: readonly Segment<SystemMarker>[];
  /** These three hold what is in space, on a planet that is not mapped, or high above one that is. */
  readonly places: readonly SystemPlace[];
  readonly grids: readonly Grid[];
  readonly players: readonly PlayerPosition[];
}
