export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

export type Awaitable<T> = T | Promise<T>;

/** A position in the game's world, in metres, as a GPS entry gives it; or a direction from the planet's centre. */
export type Vec3 = readonly [x: number, y: number, z: number];

/** Pixels, to the right and down. */
export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** Degrees. North is the `down` face; longitude 0 is the middle of `back`, and 90 of `right`. */
export interface Coordinates {
  latitude: number;
  longitude: number;
}

export type Face = 'up' | 'down' | 'left' | 'right' | 'front' | 'back';

/** A corner, the middle of an edge, or the centre of a box. */
export type Pin =
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';
