import { type Frame, type Planet, toDirection, type Vec3 } from 'semap/plugin';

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

/** Parallels and meridians within a cap, as world positions. */
export function gridLines(cap: Cap, interval: number, planet: Planet): Vec3[][] {
  const lines: Vec3[][] = [];
  // Parallels are not great circles, so they need points close together.
  const along = (
    from: number,
    to: number,
    step: number,
    where: (degrees: number) => { latitude: number; longitude: number },
  ): void => {
    let line: Vec3[] | undefined;
    const count = Math.ceil((to - from) / step);
    for (let i = 0; i <= count; i++) {
      const { latitude, longitude } = where(from + ((to - from) * i) / count);
      if (degreesBetween(toDirection({ latitude, longitude }), cap.centre) > cap.radius + step) {
        line = undefined;
        continue;
      }
      line ??= [];
      if (line.length === 0) lines.push(line);
      line.push(planet.positionAt({ latitude, longitude, elevation: 0 }));
    }
  };
  const middle = Math.asin(-cap.centre[1]) / DEGREE;
  const last = Math.ceil(90 / interval) - 1;
  for (let i = -last; i <= last; i++) {
    const latitude = i * interval;
    if (Math.abs(latitude - middle) <= cap.radius)
      along(-180, 180, Math.min(2.5, interval / 2), (longitude) => ({ latitude, longitude }));
  }
  for (let i = Math.floor(-180 / interval) + 1; i * interval <= 180; i++) {
    const longitude = i * interval;
    // Near the poles only every fifteenth degree goes on, and to the poles themselves only every ninetieth.
    const end = longitude % 90 === 0 ? 90 : Math.min(last * interval, longitude % 15 === 0 ? 90 : 80);
    along(-end, end, 5, (latitude) => ({ latitude, longitude }));
  }
  return lines.filter((line) => line.length > 1);
}
