import type { Rect, Vec3 } from '../../api/geometry.js';
import type { View } from '../../api/output.js';
import type { LabelBox } from '../../api/scene.js';
import type { PanelShape } from '../../api/shapes.js';
import { boxAround } from '../../geometry/rect.js';
import { toCoordinates, toDirection } from '../../geometry/sphere.js';
import { unit } from '../../geometry/vector.js';

import { distanceText } from '../framing/edge-arrows.js';
import { capAround } from '../framing/main-group.js';
import type { Subject } from '../framing/subjects.js';
import { type FramedSheet, ProjectedSheet } from '../projected-sheet.js';
import type { PlanetSheetRecorder } from '../sheet-recorder.js';

/** Pixels before the scale that an inset keeps free for names, at its sides and at its top and bottom. */
const [SIDE_ROOM, END_ROOM] = [50, 30];
/** The zoom goes in steps, so that a small edit keeps the terrain that was painted. */
const STEPS_TO_DOUBLE = 8;

export interface InsetPlan extends FramedSheet {
  caption: PanelShape;
}

/** Renders an inset as a PNG file. The labels and the view are in its own pixels. */
export type InsetRenderer = (plan: InsetPlan) => Promise<{ png: Uint8Array; labels: LabelBox[]; view: View }>;

/** The metres of ground that one pixel covers in the middle of a map that is not enlarged. */
export const metresPerPixel = ({ terrain: { planet } }: PlanetSheetRecorder): number =>
  (planet.datum * Math.PI) / (2 * planet.faceSize);

/** The bearing in degrees that points up on a picture at a world position. It is 0 where that is nearly north. */
function headingAt(view: View, { terrain: { planet } }: PlanetSheetRecorder, position: Vec3): number {
  const [here, north] = [position, planet.travel(position, 0, 1)].map((each) => view.toImage(each));
  const heading = here && north ? (Math.atan2(here.x - north.x, here.y - north.y) * 180) / Math.PI : 0;
  return Math.abs(heading) < 8 ? 0 : Math.round(heading);
}

/** Plans a small map of a knot, which says in a corner how wide it is. It is turned as `parent` is there, or north up. */
export async function planInset(
  recorder: PlanetSheetRecorder,
  knot: readonly Subject[],
  { width, height }: Pick<Rect, 'width' | 'height'>,
  maxZoom: number,
  parent?: View,
): Promise<InsetPlan> {
  const { latitude, longitude } = toCoordinates(capAround(knot).centre);
  const centre = { latitude: Number(latitude.toFixed(1)), longitude: Number(longitude.toFixed(1)) };
  const heading = parent ? headingAt(parent, recorder, recorder.terrain.position(toDirection(centre))) : 0;
  const projected = new ProjectedSheet(
    recorder,
    await recorder.pluginByName('projection', 'local', { ...centre, heading }),
  );
  const points = knot.flatMap(({ position }) => projected.started.projection.forward(unit(position)) ?? []);
  const box = boxAround(points.map(({ x, y }) => [x, y])) as Rect;

  const { scale } = recorder.context.config;
  const fitting = Math.min(
    Math.max(width / 2, width - 2 * SIDE_ROOM * scale) / box.width,
    Math.max(height / 2, height - 2 * END_ROOM * scale) / box.height,
    maxZoom,
  );
  const zoom = 2 ** (Math.floor(Math.log2(fitting) * STEPS_TO_DOUBLE) / STEPS_TO_DOUBLE);
  const x = Math.round((box.x + box.width / 2) * zoom - width / 2);
  const y = Math.round((box.y + box.height / 2) * zoom - height / 2);

  const text = `${distanceText((width / zoom) * metresPerPixel(recorder))} across`;
  const caption: PanelShape = {
    type: 'panel',
    pin: 'bottom-left',
    elsewhere: ['bottom-right', 'top-left', 'top-right'],
    margin: 0,
    content: { type: 'text', text, size: 9, color: '#22282e', haloWidth: 0, background: '#fffdf8d9', padding: [2, 6] },
  };
  return { projected, crop: { zoom, window: { x, y, width, height } }, caption };
}
