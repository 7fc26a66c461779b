import type { Point, Rect } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { LabelBox, Mark, Scene } from '../api/scene.js';
import type { LegendEntry, PanelShape, Shape } from '../api/shapes.js';
import { boxAround, contains, intersect } from '../geometry/rect.js';
import { thinNames } from './framing/thin-names.js';
import { markBox } from './mark-box.js';
import { isPinned, type Plotter } from './plotter.js';
import type { SheetRecorder } from './sheet-recorder.js';
import type { Arrangement, Page } from './text-layout.js';

/** A label whose point lies up to this many pixels outside the image may still reach into it. */
const LABEL_REACH = 600;

export const isFrameSpace = (shape: Shape): boolean =>
  shape.type === 'panel' || ('points' in shape ? shape.points.some(isPinned) : isPinned(shape.at));

/** A function that is told which shape each mark came from. For a label it also gets the label's point. */
export type MarkListener = (marks: readonly Mark[], shape: Shape, at?: Point) => void;

/** An inset that is ready to be laid on the image. All is in the image's pixels. */
export interface DrawnInset {
  rect: Rect;
  /** The box around what it enlarges, and the line from there to the inset. */
  pointer: Mark[];
  picture: Mark[];
  labels: LabelBox[];
}

/** The box around a panel's marks. Text is measured by its baseline, since `markBox` leaves it a wide margin. */
function panelBox(marks: readonly Mark[]): Rect | undefined {
  return boxAround(
    marks.map((mark) => {
      if (mark.type === 'text') return [mark.x, mark.y - mark.size, mark.x + mark.advance, mark.y + mark.size / 4];
      const box = markBox(mark);
      return box ? [box.x, box.y, box.x + box.width, box.y + box.height] : [];
    }),
  );
}

/** Collects each layer's shapes as marks, then places the text among them. */
export class SceneBuilder {
  /** The routes and symbols that text keeps off. */
  readonly obstacles: Mark[] = [];
  /** The areas that insets and pinned panels have taken. */
  readonly reserved: Rect[] = [];
  private readonly image: Rect;
  private readonly scale: number;
  private readonly layers: Scene['layers'];
  private labels: { shape: LabelShape; at: Point; layer: number }[] = [];
  private readonly panels: { shape: PanelShape; layer: number }[] = [];
  private readonly pinned: { marks: Mark[]; layer: number }[] = [];
  private readonly insets: DrawnInset[] = [];
  private readonly entries = new Map<string, LegendEntry>();
  private readonly lastSpaced = new Map<string, Point>();

  constructor(
    private readonly recorder: SheetRecorder,
    private readonly plotter: Plotter,
    { width, height }: Rect,
    private readonly furnished: boolean,
    layers = recorder.plugins.layers,
    private readonly onMarks?: MarkListener,
  ) {
    this.image = { x: 0, y: 0, width, height };
    this.scale = recorder.context.config.scale;
    this.layers = layers.map(({ plugin }) => ({ name: plugin.name, marks: [] }));
  }

  /** The legend entries of the visible shapes that have been added so far. */
  get legend(): LegendEntry[] {
    return [...this.entries.values()];
  }

  add(layer: number, shape: Shape): void {
    const visible = this.take(layer, shape);
    if (visible && shape.legend && !this.entries.has(shape.legend))
      this.entries.set(shape.legend, { text: shape.legend, sample: shape });
  }

  /** Adds a layer of semap's own, above the project's. */
  addLayer(name: string, shapes: readonly Shape[]): void {
    const layer = this.layers.push({ name, marks: [] }) - 1;
    for (const shape of shapes) this.add(layer, shape);
  }

  /** Adds a panel to the top layer, even on a picture that takes none from its layers. */
  addCaption(shape: PanelShape): void {
    this.panels.push({ shape, layer: this.layers.length - 1 });
  }

  addInset(inset: DrawnInset): void {
    this.insets.push(inset);
    this.reserved.push(inset.rect);
    this.obstacles.push(...inset.pointer);
  }

  dropLabels(isDropped: (shape: LabelShape) => boolean): void {
    this.labels = this.labels.filter(({ shape }) => !isDropped(shape));
  }

  /** Gives the panels their places ahead of `finish`, so that arrows and insets can keep clear of them. */
  async pinPanels(): Promise<void> {
    const { panels } = await this.arrange([]);
    for (const [i, { layer }] of this.panels.splice(0).entries()) {
      this.pinned.push({ marks: panels[i], layer });
      const box = panelBox(panels[i]);
      if (box) this.reserved.push(box);
    }
  }

  async finish(): Promise<Scene> {
    const { layers, insets, recorder } = this;
    const labels = thinNames(this.labels, this.image, this.scale);
    const placed = await this.arrange(labels);
    for (const [i, label] of placed.labels.entries()) layers[labels[i].layer].marks.push(...(label?.leader ?? []));
    for (const [i, label] of placed.labels.entries()) layers[labels[i].layer].marks.push(...(label?.marks ?? []));
    for (const [i, label] of placed.labels.entries())
      if (label) this.onMarks?.([...label.leader, ...label.marks], labels[i].shape, labels[i].at);
    for (const [i, marks] of placed.panels.entries()) layers[this.panels[i].layer].marks.push(...marks);
    for (const { marks, layer } of this.pinned) layers[layer].marks.push(...marks);
    if (placed.omitted > 0 && this.furnished) {
      const count = placed.omitted === 1 ? '1 label' : `${placed.omitted} labels`;
      recorder.warnings.add(`Sheet ${recorder.id} has no room for ${count}; the least important were left out.`);
    }
    const boxes = placed.labels.flatMap((label) => label?.box ?? []);
    if (insets.length === 0) return { layers, labels: boxes };
    const marks = [...insets.flatMap(({ pointer }) => pointer), ...insets.flatMap(({ picture }) => picture)];
    return {
      layers: [...layers, { name: 'insets', marks }],
      labels: [...boxes, ...insets.flatMap((inset) => inset.labels)],
      insets: insets.map(({ rect }) => rect),
    };
  }

  /** Finds places for some labels, and for the panels that have none yet. */
  private async arrange(labels: Page['labels']): Promise<Arrangement> {
    const { image, obstacles, reserved } = this;
    const panels = this.panels.map(({ shape }) => shape);
    const textLayout = await this.recorder.textLayout([...labels.map(({ shape }) => shape), ...panels]);
    const page = { width: image.width, height: image.height, labels, panels, obstacles, reserved };
    return textLayout?.arrange(page) ?? { labels: [], panels: [], omitted: 0 };
  }

  /** Keeps a shape as marks, or as text to be placed later. The result says whether it shows in the image. */
  private take(layer: number, shape: Shape): boolean {
    const { image, plotter } = this;
    if (shape.type === 'panel') return this.furnished && this.panels.push({ shape, layer }) > 0;
    if (shape.type === 'swatch' || shape.type === 'label') {
      const at = shape.at ? plotter.onImage(shape.at) : image;
      const reach = LABEL_REACH * this.scale;
      const near = at && at.x > -reach && at.y > -reach && at.x < image.width + reach && at.y < image.height + reach;
      if (near && shape.type === 'label') this.labels.push({ shape, at, layer });
      return at !== undefined && contains(image, at);
    }
    if (shape.type === 'symbol' && shape.spacing) {
      const id = `${layer} ${shape.symbol}`;
      const [at, last] = [plotter.onImage(shape.at), this.lastSpaced.get(id)];
      if (!at || (last && Math.hypot(at.x - last.x, at.y - last.y) < shape.spacing * this.scale)) return false;
      this.lastSpaced.set(id, at);
    }
    const marks = plotter.marks(shape).filter((mark) => {
      const box = markBox(mark);
      return box && intersect(box, image);
    });
    this.layers[layer].marks.push(...marks);
    this.onMarks?.(marks, shape);
    if (shape.type === 'line' ? shape.avoid !== false : shape.type !== 'polygon') this.obstacles.push(...marks);
    return marks.length > 0;
  }
}
