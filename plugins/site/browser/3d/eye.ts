import { combine, cross, DEGREE, dot, type Point, subtract, unit, type Vec3 } from 'semap/plugin';

/** Directions of length 1: the two along a plane, and the one out of it. */
export interface Axes {
  east: Vec3;
  north: Vec3;
  up: Vec3;
}

export interface Size {
  width: number;
  height: number;
}

/** The distance in pixels from the eye to the screen. The shorter side spans about 42°. */
export const focalLength = ({ width, height }: Size): number => 1.3 * Math.max(1, Math.min(width, height));

/**
 * A perspective view. It computes in doubles, and WebGL is given only positions relative to a planet, so nothing
 * jitters however far from the origin it is.
 */
export class Eye {
  readonly right: Vec3;
  readonly focal: number;
  /** Where the last `see` put its position: pixels, and metres in front of the eye. */
  x = 0.5;
  y = 0.5;
  depth = 0.5;

  constructor(
    readonly position: Vec3,
    readonly forward: Vec3,
    readonly up: Vec3,
    readonly size: Size,
  ) {
    this.right = cross(forward, up);
    this.focal = focalLength(size);
  }

  /** Projects a world position into `x`, `y` and `depth`, and tells whether it is in front of the eye. */
  see(worldX: number, worldY: number, worldZ: number): boolean {
    const { position, forward, right, up, size } = this;
    const x = worldX - position[0];
    const y = worldY - position[1];
    const z = worldZ - position[2];
    this.depth = x * forward[0] + y * forward[1] + z * forward[2];
    this.x = size.width / 2 + ((x * right[0] + y * right[1] + z * right[2]) * this.focal) / this.depth;
    this.y = size.height / 2 - ((x * up[0] + y * up[1] + z * up[2]) * this.focal) / this.depth;
    return this.depth > 0;
  }

  project(position: Vec3): Point | undefined {
    return this.see(position[0], position[1], position[2]) ? { x: this.x, y: this.y } : undefined;
  }

  isOnScreen({ x, y }: Point, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.size.width + margin && y <= this.size.height + margin;
  }

  /** Whether any of a sphere may be on the screen. */
  seesSphere(centre: Vec3, radius: number): boolean {
    const offset = subtract(centre, this.position);
    const depth = dot(offset, this.forward);
    const isWithin = (axis: Vec3, half: number): boolean =>
      Math.abs(dot(offset, axis)) * this.focal - depth * half < radius * Math.hypot(this.focal, half);
    return isWithin(this.right, this.size.width / 2) && isWithin(this.up, this.size.height / 2);
  }

  /** The direction, of length 1, through a point of the screen. */
  ray({ x, y }: Point): Vec3 {
    const across = combine(this.right, x - this.size.width / 2, this.up, this.size.height / 2 - y);
    return unit(combine(across, 1, this.forward, this.focal));
  }
}

/** The eye that looks at a target from a distance. `turn` is the bearing that points up the screen, `tilt` is from above. */
export function eyeOn(
  target: Vec3,
  { east, north, up }: Axes,
  { distance, turn, tilt }: { distance: number; turn: number; tilt: number },
  size: Size,
): Eye {
  const ahead = combine(north, Math.cos(turn * DEGREE), east, Math.sin(turn * DEGREE));
  const [cos, sin] = [Math.cos(tilt * DEGREE), Math.sin(tilt * DEGREE)];
  const forward = combine(up, -cos, ahead, sin);
  return new Eye(combine(target, 1, forward, -distance), forward, combine(up, sin, ahead, cos), size);
}

/** How far along a ray it enters and leaves a sphere. Either may lie behind its origin. */
export function sphereCrossings(origin: Vec3, ray: Vec3, centre: Vec3, radius: number): [number, number] | undefined {
  const offset = subtract(centre, origin);
  const middle = dot(offset, ray);
  const miss = combine(offset, 1, ray, -middle);
  const half = Math.sqrt(radius * radius - dot(miss, miss));
  return half >= 0 ? [middle - half, middle + half] : undefined;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** An angle in degrees, from -180 to 180. */
export const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
