import type { Rect } from '../api/geometry.js';
import type { PanelShape } from '../api/panel.js';
import type { Mark } from '../api/scene.js';
import { boxOf, overlaps } from '../labels/boxes.js';
import type { Size } from '../text/typeset.js';
import type { Typesetter } from '../text/typesetter.js';
import { layOut } from './layout.js';

/** Pixels before the scale. */
const MARGIN = 8;
const BETWEEN_PANELS = 4;

/** Each panel goes to its pin, or as near as those before it allow. One for which there is no room gives nothing. */
export function pinPanels(
  panels: readonly PanelShape[],
  image: Size,
  typesetter: Typesetter,
): ({ box: Rect; marks: Mark[] } | undefined)[] {
  const { scale } = typesetter.setting;
  const taken: Rect[] = [];
  return panels.map(({ pin, content, stretch, margin: given = MARGIN }) => {
    const margin = given * scale;
    const room = { width: image.width - 2 * margin, height: image.height - 2 * margin };
    const laid = layOut(content, room.width, typesetter);
    const upright = pin === 'left' || pin === 'right';
    const width = stretch && !upright ? Math.max(room.width, laid.width) : laid.width;
    const height = stretch && upright ? Math.max(room.height, laid.height) : laid.height;
    const across = pin.endsWith('left') ? 0 : pin.endsWith('right') ? 1 : 0.5;
    const down = pin.startsWith('top') ? 0 : pin.startsWith('bottom') ? 1 : 0.5;
    const box = { x: margin + (room.width - width) * across, y: margin + (room.height - height) * down, width, height };

    const gap = BETWEEN_PANELS * scale;
    const inTheWay = () => taken.find((other) => overlaps(boxOf(other), box, gap / 2));
    for (let other = inTheWay(); other; other = inTheWay()) {
      box.y = down === 1 ? other.y - gap - height : other.y + other.height + gap;
    }
    const [right, bottom] = [box.x + width - 1e-6, box.y + height - 1e-6];
    if (box.x < 0 || box.y < 0 || right > image.width || bottom > image.height) return undefined;
    taken.push(box);
    return { box, marks: laid.marks(box) };
  });
}
