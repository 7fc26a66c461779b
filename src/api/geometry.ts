export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

export type Awaitable<T> = T | Promise<T>;

/** A position in the game's world, in metres, as a GPS entry gives it; or a direction from the planet's centre. */
export type Vec3 = readonly [x: number, y: number, z: number];

/** A point in pixels. `x` grows to the right, and `y` downwards. */
export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** Latitude and longitude in degrees. North is the `down` face. Longitude is 0 in the middle of `back`, 90 in `right`. */
export interface Coordinates {
  latitude: number;
  longitude: number;
}

/** The game stores a planet as six square maps, one for each face of a cube. */
export type Face = 'up' | 'down' | 'left' | 'right' | 'front' | 'back';

/** A corner, the middle of an edge, or the centre of a box. */
export type Pin =
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';
