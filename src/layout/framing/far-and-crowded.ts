import type { Point, Vec3 } from '../../api/geometry.js';
import type { LabelShape } from '../../api/label.js';
import type { View } from '../../api/output.js';
import type { MovedLandmark } from '../../api/scene.js';
import type { Shape } from '../../api/shapes.js';
import { groupAround } from '../../geometry/group-around.js';
import { contains } from '../../geometry/rect.js';
import { addInsets, type ShownSubject } from '../insets/add-insets.js';
import type { InsetRenderer } from '../insets/plan-inset.js';
import type { FramedSheet } from '../projected-sheet.js';
import type { SceneBuilder } from '../scene-builder.js';
import { arrowShapes, edgeArrows, type Target } from './edge-arrows.js';
import { onDatum, positionsOf, subjectsOf } from './subjects.js';

/** Far points of a track within this share of the planet's radius get one line at their arrow. */
const ONE_STRETCH = 0.2;

/** The landmarks that want an arrow, each with the name and the priority of its label. */
function landmarkTargets(shapes: readonly Shape[]): Target[] {
  const wanted = shapes.filter(({ landmark }) => landmark?.pointTo);
  const keyOf = (shape: Shape): string => `${positionsOf(shape)} ${shape.landmark?.name}`;
  const labels = new Map<string, LabelShape>();
  for (const shape of wanted) if (shape.type === 'label') labels.set(keyOf(shape), shape);
  return wanted.flatMap((shape) => {
    const label = labels.get(keyOf(shape));
    const [position] = shape.type === 'label' ? [] : positionsOf(shape);
    return position ? { position, name: label && shape.landmark?.name, priority: label?.priority ?? 0 } : [];
  });
}

/**
 * Shows what a crop's main group leaves out or crowds together: arrows at the edge for what is far, and insets for
 * knots. It gives where each landmark went.
 */
export async function showFarAndCrowded(
  cropped: FramedSheet & { view: View },
  builder: SceneBuilder,
  render?: InsetRenderer,
): Promise<MovedLandmark[]> {
  const { view, projected, crop } = cropped;
  const { recorder } = projected;
  const { planet } = recorder.terrain;
  const shapes = (await projected.shapes()).flat();
  const subjects = subjectsOf(recorder, shapes);
  const image = { x: 0, y: 0, width: view.width, height: view.height };
  const onImage = (position: Vec3): Point | undefined => {
    const at = view.toImage(position);
    return at && contains(image, at) ? at : undefined;
  };

  const farTrack = subjects.filter(({ marker }) => marker && !onImage(marker.position));
  const stretches = groupAround(farTrack, ONE_STRETCH * planet.datum).flatMap(([{ marker }]) =>
    marker ? { position: marker.position, name: marker.owner.name, priority: -3 } : [],
  );
  const farLandmarks = landmarkTargets(shapes).filter(({ position }) => !onImage(position));
  const targets = crop.mainGroup ? [...farLandmarks, ...stretches] : [];
  if (targets.length === 0 && (!crop.insets || subjects.length < 3)) return [];

  await builder.pinPanels();
  const inView = subjects.map(({ position }) => recorder.terrain.position(position)).find(onImage);
  const middle = view.toWorld({ x: view.width / 2, y: view.height / 2 }) ?? inView ?? targets[0]?.position;
  const { scale } = recorder.context.config;
  const arrows = edgeArrows(targets, { view, middle, planet, panels: builder.reserved, scale });
  if (arrows.length) builder.addLayer('arrows', arrowShapes(arrows));

  const pointedTo = arrows.flatMap(({ x, y, targets }) =>
    targets.map(({ position, distance }) => ({ position, x, y, distance })),
  );
  const arrowAt = new Map(pointedTo.map((one) => [String(onDatum(recorder, one.position)), one]));
  const shown = subjects.flatMap((subject): ShownSubject[] => {
    const own = onImage(recorder.terrain.position(subject.position));
    const at = own ?? arrowAt.get(String(subject.position));
    return at ? [{ ...subject, at: { x: at.x, y: at.y }, isFar: !own }] : [];
  });
  const insets = crop.insets && render ? await addInsets(cropped, builder, shown, render) : [];

  const inInsets = shapes
    .filter(({ landmark, type }) => landmark && type !== 'label')
    .flatMap(positionsOf)
    .flatMap((position): MovedLandmark[] => {
      const inset = insets.findIndex((find) => find(position));
      const at = insets[inset]?.(position);
      return at ? [{ position, ...at, inset }] : [];
    });
  const enlarged = new Set(inInsets.map(({ position }) => position));
  return [...inInsets, ...pointedTo.filter(({ position }) => !enlarged.has(position))];
}
