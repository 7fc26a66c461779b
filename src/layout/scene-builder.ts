import type { Point, Rect } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { Mark, Scene } from '../api/scene.js';
import type { LegendEntry, PanelShape, Shape } from '../api/shapes.js';
import { contains, intersect } from '../geometry/rect.js';
import { markBox } from './mark-box.js';
import { isPinned, type Plotter } from './plotter.js';
import type { SheetRecorder } from './sheet-recorder.js';

/** Pixels from which a label that keeps its anchor might still reach into the image. */
const LABEL_REACH = 600;

export const isFrameSpace = (shape: Shape): boolean =>
  shape.type === 'panel' || ('points' in shape ? shape.points.some(isPinned) : isPinned(shape.at));

/** Is told which shape each mark came from. For a label it also gets the label's point. */
export type MarkListener = (marks: readonly Mark[], shape: Shape, at?: Point) => void;

/** Collects each layer's shapes as marks, then places the text among them. */
export class SceneBuilder {
  private readonly image: Rect;
  private readonly scale: number;
  private readonly layers: Scene['layers'];
  private readonly obstacles: Mark[] = [];
  private readonly labels: { shape: LabelShape; at: Point; layer: number }[] = [];
  private readonly panels: { shape: PanelShape; layer: number }[] = [];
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

  /** What has been added so far and is visible. */
  get legend(): LegendEntry[] {
    return [...this.entries.values()];
  }

  add(layer: number, shape: Shape): void {
    const visible = this.take(layer, shape);
    if (visible && shape.legend && !this.entries.has(shape.legend))
      this.entries.set(shape.legend, { text: shape.legend, sample: shape });
  }

  async finish(): Promise<Scene> {
    const { labels, layers, obstacles, recorder } = this;
    const panels = this.panels.map(({ shape }) => shape);
    const textLayout = await recorder.textLayout([...labels.map(({ shape }) => shape), ...panels]);
    if (!textLayout) return { layers, labels: [] };
    const placed = textLayout.arrange({
      width: this.image.width,
      height: this.image.height,
      labels,
      panels,
      obstacles,
    });
    for (const [i, label] of placed.labels.entries()) layers[labels[i].layer].marks.push(...(label?.leader ?? []));
    for (const [i, label] of placed.labels.entries()) layers[labels[i].layer].marks.push(...(label?.marks ?? []));
    for (const [i, label] of placed.labels.entries())
      if (label) this.onMarks?.([...label.leader, ...label.marks], labels[i].shape, labels[i].at);
    for (const [i, marks] of placed.panels.entries()) layers[this.panels[i].layer].marks.push(...marks);
    if (placed.omitted > 0 && this.furnished) {
      const count = placed.omitted === 1 ? '1 label' : `${placed.omitted} labels`;
      recorder.warnings.add(`Sheet ${recorder.id} has no room for ${count}; the least important were left out.`);
    }
    return { layers, labels: placed.labels.flatMap((label) => label?.box ?? []) };
  }

  /** Says whether the shape shows in the image. */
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
