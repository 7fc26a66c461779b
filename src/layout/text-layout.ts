import type { Point, Rect } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { LabelBox, Mark } from '../api/scene.js';
import type { PanelShape } from '../api/shapes.js';
import type { TextBlock } from '../api/text.js';
import { boxOf, overlaps } from './labels/boxes.js';
import { Label } from './labels/label.js';
import { OccupiedSpace } from './labels/occupied-space.js';
import { placeLabels } from './labels/place.js';
import { nodesOf } from './panels/arrange.js';
import { pinPanels } from './panels/pin.js';
import { checkColors } from './text/color-check.js';
import { plainText } from './text/tree.js';
import type { Size, Typeset } from './text/typeset.js';
import { type TextHost, Typesetter } from './text/typesetter.js';

export { plainText };

/** The labels and panels to arrange on one image, in its pixels. */
export interface Page extends Size {
  labels: readonly { shape: LabelShape; at: Point }[];
  panels: readonly PanelShape[];
  /** The routes and markers that labels keep off. */
  obstacles: readonly Mark[];
  /** Areas that are taken already, such as insets. */
  reserved?: readonly Rect[];
}

/** Where the labels and panels went. Each list is in the order of the page's own, with gaps for what was left out. */
export interface Arrangement {
  /** Leaders are apart from the text, so that all of a layer's leaders can be drawn beneath it. */
  labels: ({ leader: Mark[]; marks: Mark[]; box: LabelBox } | undefined)[];
  panels: Mark[][];
  /** How many labels had their point on the image, but no room. Optional and expendable ones do not count. */
  omitted: number;
}

/** Measures and places one sheet's labels and panels. */
export class TextLayout {
  private readonly texts = new WeakMap<LabelShape, Typeset>();

  constructor(
    private readonly host: TextHost,
    private readonly typesetter: Typesetter,
  ) {}

  /** Loads the markups and images that the shapes need. Call it before passing a shape to any other method. */
  async prepare(shapes: readonly (LabelShape | PanelShape)[]): Promise<void> {
    const blocks: TextBlock[] = [];
    for (const shape of shapes) {
      for (const node of shape.type === 'panel' ? nodesOf(shape.content) : [shape]) {
        if ('children' in node) checkColors(node, this.host.context);
        const shown = node.type === 'sample' ? node.shape : node;
        if (node.type === 'label' || node.type === 'text') blocks.push(node);
        else if (shown.type === 'image') await this.typesetter.resources.pictures.load(shown.src);
      }
    }
    await this.typesetter.prepare(blocks);
  }

  /** What a label says, on one line. */
  text(shape: LabelShape): string {
    return plainText(this.typesetter.tree(shape));
  }

  /** The box that a label and its halo take up when it is at its anchor. */
  extent(shape: LabelShape, at: Point): Rect {
    const { home, haloWidth } = this.label(shape, at);
    return {
      x: home.x - haloWidth,
      y: home.y - haloWidth,
      width: home.width + 2 * haloWidth,
      height: home.height + 2 * haloWidth,
    };
  }

  /** A label's marks at its anchor, whatever else is there. */
  alone(shape: LabelShape, at: Point): Mark[] {
    const label = this.label(shape, at);
    return [...label.leader(label.home), ...label.marks(label.home)];
  }

  arrange({ width, height, labels: given, panels: panelShapes, obstacles, reserved = [] }: Page): Arrangement {
    const { scale } = this.typesetter.resources;
    const { context } = this.host;
    const declutter = context.config.declutter ?? true;
    const space = new OccupiedSpace(width, height, scale, obstacles);
    for (const area of reserved) space.reserve(area);
    const panels = pinPanels(panelShapes, space, this.typesetter);
    if (panels.includes(undefined)) {
      context.warn(
        'A map is too small for all of its frame, such as the title or the legend, so some of that is left out.',
      );
    }
    const room = { width: space.area.maxX - space.area.minX, height: space.area.maxY - space.area.minY };

    const labels = given.map(({ shape, at }) => {
      const onImage = at.x >= 0 && at.y >= 0 && at.x <= width && at.y <= height;
      const fixed = !declutter && shape.anchor !== undefined && !shape.optional;
      if (!onImage && !fixed) return undefined;
      const label = this.label(shape, at);
      if (label.home.width === 0) return undefined;
      if (fixed) return onImage || overlaps(boxOf(label.home), { x: 0, y: 0, width, height }) ? label : undefined;
      if (shape.optional || (label.home.width <= room.width && label.home.height <= room.height)) return label;
      // The label is too large for the image. It is made much smaller, to leave room beside its point and for the panels.
      const smaller = this.typesetter.set(shape, { width: room.width * 0.6, height: room.height * 0.4 });
      return new Label(shape, at, smaller, this.typesetter.resources);
    });
    const present = labels.filter((label) => label !== undefined);
    placeLabels(space, present, declutter);

    return {
      labels: labels.map((label) => {
        const spot = label && space.spots.get(label);
        if (!spot) return undefined;
        const box = { text: this.text(label.shape), x: spot.x, y: spot.y, width: spot.width, height: spot.height };
        return { leader: label.leader(spot), marks: label.marks(spot), box };
      }),
      panels: panels.map((panel) => panel ?? []),
      omitted: present.filter((label) => !(label.shape.optional || label.shape.expendable || space.spots.has(label)))
        .length,
    };
  }

  private label(shape: LabelShape, at: Point): Label {
    const text = this.texts.get(shape) ?? this.typesetter.setLabel(shape);
    this.texts.set(shape, text);
    return new Label(shape, at, text, this.typesetter.resources);
  }
}

export async function createTextLayout(host: TextHost): Promise<TextLayout> {
  return new TextLayout(host, await Typesetter.create(host));
}
