import { combine, compass, DEGREE, dot, length, subtract, toCoordinates, toDirection, type Vec3 } from 'semap/plugin';
import type { Spot } from '../../common/data.js';
import type { Part, Planet } from './site.js';

export interface OnPlanet {
  planet: Planet;
  at: Spot;
  /** The elevation of something that is not on the ground. */
  height?: number;
}

export interface InSpace {
  planet?: undefined;
  position: Vec3;
}

export type Location = OnPlanet | InSpace;

/** Something that a card can be opened for: a location, and whatever is known of it. */
export type Target = Location & {
  text?: string;
  color?: string;
  part?: Part;
  seconds?: number;
  /** True for a moment that is in no video. */
  isUntimed?: boolean;
  /** A route's own elevation there. */
  elevation?: number;
  owner?: string;
  mode?: string;
};

export const directionOf = ([latitude, longitude]: Spot): Vec3 => toDirection({ latitude, longitude });

export function spotOf(direction: Vec3): Spot {
  const { latitude, longitude } = toCoordinates(direction);
  return [latitude, longitude];
}

/** The world position. On the ground it is only as exact as the heights that are loaded. */
export function positionOf(location: Location): Vec3 {
  if (!location.planet) return location.position;
  const { planet, at, height } = location;
  const direction = directionOf(at);
  return combine(planet.centre, 1, direction, planet.datum + (height ?? (planet.heights.elevation(...direction) || 0)));
}

export const altitudeOver = ({ centre, datum }: Planet, position: Vec3): number =>
  length(subtract(position, centre)) - datum;

export function nearestPlanet(planets: readonly Planet[], position: Vec3): Planet | undefined {
  return [...planets].sort((a, b) => altitudeOver(a, position) - altitudeOver(b, position))[0];
}

/** A position as a spot on a planet and a height above it. */
export const overPlanet = (planet: Planet, position: Vec3): OnPlanet => ({
  planet,
  at: spotOf(subtract(position, planet.centre)),
  height: altitudeOver(planet, position),
});

/** On the planet whose gravity holds the position, or else in space. */
export function locate(planets: readonly Planet[], position: Vec3): Location {
  const planet = nearestPlanet(planets, position);
  const isHeld = planet && altitudeOver(planet, position) < (planet.gravityRadius ?? 1.5 * planet.datum) - planet.datum;
  return isHeld ? overPlanet(planet, position) : { position };
}

/** Degrees clockwise from north in which the great circle from one direction to another sets out. */
export function bearingBetween(from: Vec3, to: Vec3): number {
  const { east, north } = compass(from);
  return (Math.atan2(dot(to, east), dot(to, north)) / DEGREE + 360) % 360;
}
