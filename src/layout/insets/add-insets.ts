import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { View } from '../../api/output.js';
import { boxAround, contains } from '../../geometry/rect.js';
import type { Subject } from '../framing/subjects.js';
import { OccupiedSpace } from '../labels/occupied-space.js';
import type { FramedSheet } from '../projected-sheet.js';
import type { SceneBuilder } from '../scene-builder.js';
import type { PlanetSheetRecorder } from '../sheet-recorder.js';
import { findKnots } from './find-knots.js';
import { pictureMarks, pointerMarks } from './inset-marks.js';
import { placeInset } from './place-inset.js';
import { type InsetRenderer, metresPerPixel, planInset } from './plan-inset.js';
import { grown, middleOfRect } from './rects.js';

/** An inset must enlarge the map at least this many times to be worth its room. */
const LEAST_GAIN = 2.5;
/** Pixels before the scale. Symbols that are nearer to each other than this leave no room for their names. */
const CROWDED = 34;
/** The shares of the picture's width and height that an inset takes: when there are one or two, and when more. */
const SHARES = { few: [0.32, 0.42], many: [0.26, 0.34] };
/** Pixels before the scale. A smaller inset could not hold its names. */
const LEAST_SIDE = 110;
/** The finest scale, in pixels to the planet's radius. It is that of a stock planet enlarged 16 times. */
const FINEST = 21_000;
/** Pixels before the scale: around the symbols of a knot, and around an arrow for its names. */
const [AROUND_KNOT, AROUND_ARROW] = [9, 70];
/** A group beyond the edge gets an inset if it lies within this share of the planet's radius: 6 km on a stock planet. */
const FAR_GROUP = 0.1;

/** An inset on the picture. It gives the pixel at which it shows a world position, if it shows it. */
export type Inset = (position: Vec3) => Point | undefined;

/** A subject, and where the picture shows it without an inset: at its own spot, or at an arrow if it is far. */
export interface ShownSubject extends Subject {
  at: Point;
  isFar: boolean;
}

/** The groups that deserve an inset: the crowded ones on the picture, then those beyond its edge. */
function knotsOf(
  subjects: ShownSubject[],
  recorder: PlanetSheetRecorder,
  view: View,
  maxZoom: number,
): ShownSubject[][] {
  const planetRadius = recorder.terrain.planet.datum;
  const perPixel = metresPerPixel(recorder) / view.zoom;
  const gap = CROWDED * recorder.context.config.scale * perPixel;
  const near = maxZoom < LEAST_GAIN * view.zoom ? [] : subjects.filter(({ isFar }) => !isFar);
  const far = subjects.filter(({ isFar }) => isFar);
  return [
    ...findKnots(near, { gap, widest: (0.2 * view.height * perPixel) / LEAST_GAIN, planetRadius }),
    ...findKnots(far, { gap: FAR_GROUP * planetRadius, widest: FAR_GROUP * planetRadius, planetRadius }),
  ];
}

/** Enlarges the sheet's knots in insets, as far as there is room, each joined by a line to where it lies. */
export async function addInsets(
  { projected: { recorder }, crop, view }: FramedSheet & { view: View },
  builder: SceneBuilder,
  subjects: ShownSubject[],
  render: InsetRenderer,
): Promise<Inset[]> {
  const { scale } = recorder.context.config;
  if (SHARES.many[1] * Math.min(view.width, view.height) < LEAST_SIDE * scale) return [];
  const finest = (metresPerPixel(recorder) * FINEST) / recorder.terrain.planet.datum;
  const maxZoom = Math.min(finest, Math.max(16, 4 * view.zoom));
  const knots = knotsOf(subjects, recorder, view, maxZoom).slice(0, crop.insets);
  const [across, down] = knots.length > 2 ? SHARES.many : SHARES.few;
  const wanted = { width: across * view.width, height: down * view.height };

  const plan = (knot: ShownSubject[], size: typeof wanted) =>
    planInset(recorder, knot, size, maxZoom, knot[0].isFar ? undefined : view);

  /** The part of the picture that an inset of this size and zoom stands for. */
  function sourceOf(knot: ShownSubject[], { width, height }: typeof wanted, zoom: number): Rect {
    const [first] = knot;
    if (first.isFar) return grown({ ...first.at, width: 0, height: 0 }, AROUND_KNOT * scale);
    const box = grown(boxAround(knot.map(({ at }) => [at.x, at.y])) as Rect, AROUND_KNOT * scale);
    const shrunk = view.zoom / zoom;
    return grown(box, Math.max(0, width * shrunk - box.width) / 2, Math.max(0, height * shrunk - box.height) / 2);
  }

  const space = new OccupiedSpace(view.width, view.height, scale, builder.obstacles);
  for (const taken of builder.reserved) space.reserve(taken);
  for (const knot of knots) {
    const { zoom = 1 } = (await plan(knot, wanted)).crop;
    space.reserve(grown(sourceOf(knot, wanted, zoom), (knot[0].isFar ? AROUND_ARROW : AROUND_KNOT) * scale));
  }

  const insets: Inset[] = [];
  for (const knot of knots) {
    const isEnlarged = ({ position }: Subject) => insets.some((inset) => inset(recorder.terrain.position(position)));
    if (knot.filter(isEnlarged).length > knot.length / 2) continue;
    const rect = placeInset(space, wanted, middleOfRect(sourceOf(knot, wanted, Infinity)));
    if (!rect) continue;
    space.reserve(rect);
    const { png, labels, view: inner } = await render(await plan(knot, rect));
    const source = sourceOf(knot, rect, inner.zoom);
    const onPicture = <T extends Point>(point: T): T => ({ ...point, x: point.x + rect.x, y: point.y + rect.y });
    const inset: Inset = (position) => {
      const at = inner.toImage(position);
      return at && contains(rect, onPicture(at)) ? onPicture(at) : undefined;
    };
    builder.addInset({
      rect,
      pointer: pointerMarks(rect, source, !knot[0].isFar, scale),
      picture: pictureMarks(png, rect, scale),
      labels: labels.map(onPicture),
    });
    // The names are read in the inset, so the knot itself keeps only its symbols.
    const texts = new Set<unknown>(labels.map(({ text }) => text));
    builder.dropLabels(
      ({ landmark, text, at }) =>
        (landmark !== undefined || texts.has(text)) && Array.isArray(at) && !!inset(at as Vec3),
    );
    insets.push(inset);
  }
  return insets;
}
