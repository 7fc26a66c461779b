import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { View } from '../../api/output.js';
import type { Mark } from '../../api/scene.js';
import { boxAround, contains } from '../../geometry/rect.js';
import type { Subject } from '../framing/subjects.js';
import { OccupiedSpace } from '../labels/occupied-space.js';
import type { FramedSheet } from '../projected-sheet.js';
import type { SceneBuilder } from '../scene-builder.js';
import { findKnots } from './find-knots.js';
import { grown, nearestIn, placeInset } from './place-inset.js';
import { type InsetRenderer, metresPerPixel, planInset } from './plan-inset.js';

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
const INK = '#22282e';

/** An inset on the picture, and where it shows a world position, if it does. */
export interface Inset {
  rect: Rect;
  toImage(position: Vec3): Point | undefined;
}

/** Where a subject is shown without an inset: at its own spot, or else at its arrow. */
type Locate = (subject: Subject) => (Point & { isArrow: boolean }) | undefined;

const outline = ({ x, y, width, height }: Rect): number[] => [x, y, x + width, y, x + width, y + height, x, y + height];

function casedLine(line: number[], closed: boolean, width: number): Mark[] {
  return [
    { type: 'path', lines: [line], closed, stroke: '#ffffff', width: 2.8 * width, opacity: 0.85 },
    { type: 'path', lines: [line], closed, stroke: INK, width },
  ];
}

/** Enlarges the sheet's knots in insets, as far as there is room, each joined by a line to where it lies. */
export async function addInsets(
  { projected: { recorder }, crop, view }: FramedSheet & { view: View },
  builder: SceneBuilder,
  { subjects, locate, render }: { subjects: Subject[]; locate: Locate; render: InsetRenderer },
): Promise<Inset[]> {
  const { scale } = recorder.context.config;
  const planetRadius = recorder.terrain.planet.datum;
  if (SHARES.many[1] * Math.min(view.width, view.height) < LEAST_SIDE * scale) return [];

  const perPixel = metresPerPixel(recorder) / view.zoom;
  const maxZoom = Math.min((metresPerPixel(recorder) * FINEST) / planetRadius, Math.max(16, 4 * view.zoom));
  const rule = { gap: CROWDED * scale * perPixel, widest: (0.2 * view.height * perPixel) / LEAST_GAIN, planetRadius };
  const isFar = (subject: Subject): boolean => locate(subject)?.isArrow ?? false;
  // A group beyond the edge gains by an inset at any scale.
  const farRule = { gap: view.height * perPixel, widest: view.width * perPixel, planetRadius };
  const knots = [
    ...(maxZoom >= LEAST_GAIN * view.zoom
      ? findKnots(
          subjects.filter((one) => !isFar(one)),
          rule,
        )
      : []),
    ...findKnots(subjects.filter(isFar), farRule),
  ].slice(0, crop.insets);

  const sources = knots.map((knot) => {
    const spots = (isFar(knot[0]) ? knot.slice(0, 1) : knot).flatMap((subject) => locate(subject) ?? []);
    return grown(boxAround(spots.map(({ x, y }) => [x, y])) ?? { x: 0, y: 0, width: 0, height: 0 }, 9 * scale);
  });
  const space = new OccupiedSpace(view.width, view.height, scale, builder.obstacles);
  for (const taken of [...builder.reserved, ...sources.map((source) => grown(source, 16 * scale))])
    space.reserve(taken);
  // An arrow's names lie beside it.
  for (const [i, source] of sources.entries()) if (isFar(knots[i][0])) space.reserve(grown(source, 70 * scale));

  const [across, down] = knots.length > 2 ? SHARES.many : SHARES.few;
  const insets: Inset[] = [];
  for (const [i, knot] of knots.entries()) {
    const source = sources[i];
    const middle = { x: source.x + source.width / 2, y: source.y + source.height / 2 };
    const rect = placeInset(space, { width: across * view.width, height: down * view.height }, middle);
    if (!rect) continue;
    space.reserve(rect);
    const sheet = await render(await planInset(recorder, knot, rect, maxZoom));
    const src = `data:image/png;base64,${Buffer.from(sheet.png).toString('base64')}`;
    const end = nearestIn(rect, middle);
    const start = nearestIn(source, end);
    const pointer = [
      ...(isFar(knot[0]) ? [] : casedLine(outline(source), true, 0.9 * scale)),
      ...casedLine([start.x, start.y, end.x, end.y], false, 0.9 * scale),
    ];
    const picture: Mark[] = [{ type: 'image', src, ...rect }, ...casedLine(outline(rect), true, 1.2 * scale)];
    const labels = sheet.labels.map((box) => ({ ...box, x: box.x + rect.x, y: box.y + rect.y }));
    builder.addInset({ rect, pointer, picture, labels });

    const toImage = (position: Vec3): Point | undefined => {
      const at = sheet.view.toImage(position);
      const point = at && { x: at.x + rect.x, y: at.y + rect.y };
      return point && contains(rect, point) ? point : undefined;
    };
    // The names are read in the inset, so the knot itself keeps only its symbols.
    builder.dropLabels((at, { landmark }) => landmark !== undefined && contains(source, at));
    insets.push({ rect, toImage });
  }
  return insets;
}
