import { type Frame, type Planet, toCoordinates, toDirection, type Vec3 } from 'semap/plugin';

const DEGREE = Math.PI / 180;
const SAMPLES = 8;

/** A circle on the planet that holds all that the image shows. `radius` is in degrees. */
export interface Cap {
  centre: Vec3;
  radius: number;
}

const degreesBetween = (a: Vec3, b: Vec3): number =>
  Math.acos(Math.max(-1, Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]))) / DEGREE;

export function visibleCap(frame: Frame, planet: Planet): Cap {
  const seen: Vec3[] = [];
  for (let i = 0; i < (SAMPLES + 1) ** 2; i++) {
    const point = {
      x: (frame.width * (i % (SAMPLES + 1))) / SAMPLES,
      y: (frame.height * Math.floor(i / (SAMPLES + 1))) / SAMPLES,
    };
    const position = frame.toWorld(point);
    if (position) seen.push(toDirection(planet.locate(position)));
  }
  // Where part of the image is blank, the samples may miss the terrain's own edge by up to one step.
  const step = (Math.hypot(frame.width, frame.height) / SAMPLES / (planet.faceSize * frame.zoom)) * 115;
  const centre = seen[seen.length >> 1];
  if (!centre) return { centre: [0, 0, 1], radius: 180 };
  const farthest = Math.max(...seen.map((direction) => degreesBetween(direction, centre)));
  return { centre, radius: Math.min(180, farthest + step) };
}

/** The latitude, north and south, up to which a meridian is drawn. */
export type MeridianEnd = (longitude: number) => number;

/**
 * Where meridians meet at a pole, only every fifteenth degree goes past 80°, and only every ninetieth reaches the pole.
 * On a map whose meridians stay apart, such as Mercator's, all of them run to its edge.
 */
export function meridianEnds(frame: Frame, interval: number, planet: Planet): MeridianEnd {
  const lastParallel = (Math.ceil(90 / interval) - 1) * interval;
  const spacingAt = (latitude: number): number => {
    const [a, b] = [10, 11].map((longitude) => frame.toImage(planet.positionAt({ latitude, longitude, elevation: 0 })));
    return a && b ? Math.hypot(a.x - b.x, a.y - b.y) : 0;
  };
  const stayApart = [80, -80].every(
    (latitude) => spacingAt(latitude) > 0 && Math.abs(spacingAt(latitude) / spacingAt(0) - 1) < 0.01,
  );
  return (longitude) =>
    stayApart || longitude % 90 === 0 ? 90 : Math.min(lastParallel, longitude % 15 === 0 ? 90 : 80);
}

/** The multiples of `step` from the last one at or below `from` to the first one at or above `to`, held within bounds. */
function stepsOver(from: number, to: number, step: number, [least, most] = [-Infinity, Infinity]): number[] {
  const first = Math.floor(Math.max(from, least) / step);
  const count = Math.ceil(Math.min(to, most) / step) - first + 1;
  return Array.from({ length: Math.max(0, count) }, (_, i) => Math.max(least, Math.min(most, (first + i) * step)));
}

/** The parallels and meridians that cross a cap, as world positions. */
export function gridLines(cap: Cap, interval: number, endOf: MeridianEnd, planet: Planet): Vec3[][] {
  const middle = toCoordinates(cap.centre);
  const [south, north] = [middle.latitude - cap.radius, middle.latitude + cap.radius];
  const holdsPole = south <= -90 || north >= 90;
  const reach = holdsPole
    ? 180
    : Math.asin(Math.sin(cap.radius * DEGREE) / Math.cos(middle.latitude * DEGREE)) / DEGREE;
  const [west, east] = holdsPole ? [-180, 180] : [middle.longitude - reach, middle.longitude + reach];
  const at = (latitude: number, longitude: number): Vec3 => planet.positionAt({ latitude, longitude, elevation: 0 });

  // Parallels are not great circles, so they need points close together.
  const longitudes = stepsOver(west, east, Math.min(2.5, interval / 2), holdsPole ? [-180, 180] : undefined);
  const parallels = stepsOver(Math.max(-90, south), Math.min(90, north), interval)
    .filter((latitude) => Math.abs(latitude) < 90 && latitude >= south && latitude <= north)
    .map((latitude) => longitudes.map((longitude) => at(latitude, longitude)));
  const meridians = stepsOver(-180, 180, interval)
    .filter((longitude) => longitude > -180 && longitude <= 180)
    .filter((longitude) => Math.abs(((longitude - middle.longitude + 540) % 360) - 180) <= reach)
    .map((longitude) =>
      stepsOver(south, north, 5, [-endOf(longitude), endOf(longitude)]).map((latitude) => at(latitude, longitude)),
    );
  return [...parallels, ...meridians].filter((line) => line.length > 1);
}
