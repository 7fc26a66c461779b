import type { Location } from '../../api/figures.js';
import type { Vec3 } from '../../api/geometry.js';
import type { Shape } from '../../api/shapes.js';
import type { Marker } from '../../api/world.js';
import { combine } from '../../geometry/vector.js';
import { framesSheet } from '../bounds.js';
import { isWorld } from '../plotter.js';
import type { PlanetSheetRecorder } from '../sheet-recorder.js';
import { sampleTrack } from './sample-track.js';
import { pointsOfSpaceFlights } from './space-flights.js';

/** A point that a sheet is about: a landmark that frames it, or a point of a track. */
export interface Subject {
  /** From the planet's centre to the datum below or above the point, in metres. */
  position: Vec3;
  /** A landmark counts as 1. */
  weight: number;
  /** The track's marker, if it is not a landmark. */
  marker?: Marker;
  /** True on a way that is known to have been travelled, which a sheet always shows whole. */
  isTravelled?: boolean;
}

const TRACK_WEIGHT = 0.2;

/** The world positions among a shape's locations. */
export function positionsOf(shape: Shape): Vec3[] {
  const locations: readonly (Location | undefined)[] =
    'points' in shape ? shape.points : 'at' in shape ? [shape.at] : [];
  return locations.filter((location) => location !== undefined && isWorld(location));
}

/** Turns a world position into a subject's. */
export function onDatum({ terrain }: PlanetSheetRecorder, position: Vec3): Vec3 {
  const direction = terrain.direction(position);
  return combine(direction, terrain.planet.datum, direction, 0);
}

/** A sheet's subjects. One with a route of typed markers has none: its author chose every point, so all of it is shown. */
export function subjectsOf(recorder: PlanetSheetRecorder, shapes: readonly Shape[]): Subject[] {
  const { sheet } = recorder;
  if (sheet.markers.some(({ track }) => !track)) return [];
  const framing = shapes.filter(framesSheet);
  const landmarks = framing.filter(({ landmark, type }) => landmark && type !== 'label').flatMap(positionsOf);

  const drawn = new Set<unknown>();
  for (const shape of framing) {
    if ('points' in shape) for (const point of shape.points) drawn.add(point);
    else if ('at' in shape) drawn.add(shape.at);
  }
  const markers = [...sheet.markers, ...(sheet.unrecorded?.markers ?? [])];
  const segments = sheet.segments.concat(sheet.unrecorded?.segments ?? []);
  const [seenMoving, travelled] = [new Set<Vec3>(), new Set<Vec3>()];
  for (const { from, to } of segments) {
    const [a, b] = [from.position, to.position];
    if (a[0] === b[0] && a[1] === b[1] && a[2] === b[2]) continue;
    (to.track?.mode === 'seen' ? seenMoving : travelled).add(a).add(b);
  }
  const points = markers.filter(({ position }) => framing.length === 0 || drawn.has(position));
  // Like a place aloft, neither a player who was only ever seen high up nor a flight to space stretches a ground map.
  const toSpace = pointsOfSpaceFlights(segments, recorder.terrain.planet);
  const nearGround = points.filter(
    ({ position, aloft }) =>
      !aloft || (!toSpace.has(position) && (travelled.has(position) || seenMoving.has(position))),
  );
  const shown = landmarks.length || nearGround.length ? nearGround : points;
  const way = shown.filter(({ position }) => travelled.has(position));
  const sample = sampleTrack(way.map(({ position }) => recorder.terrain.direction(position)));
  const sampled = sample && new Set([...sample].map((index) => way[index]));
  return [
    ...landmarks.map((position) => ({ position: onDatum(recorder, position), weight: 1 })),
    ...shown
      .filter((marker) => !sampled || sampled.has(marker) || !travelled.has(marker.position))
      .map((marker) => ({
        position: onDatum(recorder, marker.position),
        weight: TRACK_WEIGHT * (sampled?.has(marker) ? way.length / sampled.size : 1),
        marker,
        isTravelled: travelled.has(marker.position),
      })),
  ];
}
