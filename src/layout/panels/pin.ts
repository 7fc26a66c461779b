import { SemapError } from '../../api/errors.js';
import type { Pin, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import type { PanelShape } from '../../api/shapes.js';
import type { OccupiedSpace } from '../labels/occupied-space.js';
import type { Size } from '../text/typeset.js';
import type { Typesetter } from '../text/typesetter.js';
import { layOut } from './arrange.js';

/** Pixels before the scale. */
const MARGIN = 8;
const BETWEEN_PANELS = 4;

/** Across and down the image, from 0 to 1. */
const PINS = new Map<Pin, [number, number]>([
  ['top-left', [0, 0]],
  ['top', [0.5, 0]],
  ['top-right', [1, 0]],
  ['left', [0, 0.5]],
  ['center', [0.5, 0.5]],
  ['right', [1, 0.5]],
  ['bottom-left', [0, 1]],
  ['bottom', [0.5, 1]],
  ['bottom-right', [1, 1]],
]);

/** A panel's box at a pin, or as near to it as the panels already there allow. */
function boxAt(pin: Pin, size: Size, room: Rect, stretch: boolean | undefined, space: OccupiedSpace): Rect | undefined {
  const [across, down] = PINS.get(pin) ?? [];
  if (across === undefined || down === undefined) {
    throw new SemapError(`A panel has the pin "${pin}". Use one of ${[...PINS.keys()].join(', ')}.`);
  }
  const upright = pin === 'left' || pin === 'right';
  const width = stretch && !upright ? Math.max(room.width, size.width) : size.width;
  const height = stretch && upright ? Math.max(room.height, size.height) : size.height;
  const box = { x: room.x + (room.width - width) * across, y: room.y + (room.height - height) * down, width, height };
  const gap = BETWEEN_PANELS * space.scale;
  // A panel that fills the image's height can be passed only sideways.
  let sideways: boolean | undefined;
  for (let other = space.blocker(box); other; other = space.blocker(box)) {
    sideways ??= Math.max(height, other.maxY - other.minY) > 0.9 * room.height;
    if (sideways) box.x = across === 1 ? other.minX - gap - width : other.maxX + gap;
    else box.y = down === 1 ? other.minY - gap - height : other.maxY + gap;
  }
  return space.inImage({ ...box, width: width - 1e-6, height: height - 1e-6 }) ? box : undefined;
}

function pinPanel(
  { pin, elsewhere = [], content, stretch, margin: given = MARGIN }: PanelShape,
  space: OccupiedSpace,
  typesetter: Typesetter,
) {
  const margin = given * space.scale;
  const room = { x: margin, y: margin, width: space.width - 2 * margin, height: space.height - 2 * margin };
  const measured = layOut(content, room.width, typesetter);
  if (!Number.isFinite(margin + measured.width + measured.height))
    throw new SemapError('A panel has a size that is not a number.');
  const boxes = [pin, ...elsewhere].flatMap((each) => boxAt(each, measured, room, stretch, space) ?? []);
  const [box] = boxes.sort((a, b) => space.hiddenBy(a) - space.hiddenBy(b));
  if (!box) return undefined;
  space.reserve(box);
  return measured.marks(box);
}

/** Takes each panel's room on the space, and gives its marks; nothing for one that does not fit. */
export function pinPanels(
  panels: readonly PanelShape[],
  space: OccupiedSpace,
  typesetter: Typesetter,
): (Mark[] | undefined)[] {
  const marks: (Mark[] | undefined)[] = panels.map(() => undefined);
  // A stretched panel goes first, or those in the corners would push it across the map.
  for (const [i, panel] of [...panels.entries()].sort(([, a], [, b]) => Number(!a.stretch) - Number(!b.stretch))) {
    marks[i] = pinPanel(panel, space, typesetter);
  }
  return marks;
}
