import type {
  CircleShape,
  Config,
  ImageShape,
  LabelShape,
  LineShape,
  Location,
  Mark,
  Pen,
  Planet,
  PolygonShape,
  Rect,
  Shape,
  SheetMap,
  SymbolShape,
  Vec3,
} from 'semap/plugin';
import { distance } from '../paths/straight-line.js';
import type { Feature, FeatureBase, LabelInfo, LegendItem, LineFeature, PinFeature } from './common/data.js';
import { pathThrough, rounded, spotOf } from './sphere-path.js';

const ORIGIN = { x: 0, y: 0, frame: 'top-left' } as const;

/** A list without repeats. `add` gives a value's index. */
class Table<T> {
  readonly values: T[] = [];
  private readonly indexes = new Map<string, number>();

  add(value: T): number {
    const json = JSON.stringify(value, (_, field) => (typeof field === 'number' ? rounded(field, 2) : field));
    if (!this.indexes.has(json)) this.indexes.set(json, this.values.push(JSON.parse(json)) - 1);
    return this.indexes.get(json) as number;
  }
}

function inWorld({ zoom, window, toWorld }: SheetMap, location: Location | undefined): Vec3 | undefined {
  if (!location || !('x' in location)) return location;
  return location.frame ? undefined : toWorld({ x: location.x * zoom - window.x, y: location.y * zoom - window.y });
}

function cornersOf(mark: Mark): number[] {
  if (mark.type === 'path') return mark.lines.flat();
  const { x, y } = mark;
  if (mark.type === 'image') return [x, y, x + mark.width, y + mark.height];
  if (mark.type === 'circle') return [x - mark.radius, y - mark.radius, x + mark.radius, y + mark.radius];
  const turn = ((mark.rotation ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return [0, mark.advance].flatMap((along) =>
    [-0.9 * mark.size, 0.25 * mark.size].flatMap((down) => [
      x + along * cos - down * sin,
      y + along * sin + down * cos,
    ]),
  );
}

function boxAround(marks: readonly Mark[], scale: number): Rect {
  const corners = marks.flatMap(cornersOf).map((value) => Math.round(value / scale));
  const [xs, ys] = [0, 1].map((axis) => corners.filter((_, i) => i % 2 === axis));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Turns one sheet's shapes into the features that the page draws. Shapes pinned to a picture's edges are left out. */
export class FeatureList {
  private readonly features: Feature[] = [];
  private readonly pens = new Table<Pen>();
  private readonly markSets = new Table<Mark[]>();
  private readonly legend = new Map<string, LegendItem>();

  constructor(
    readonly planet: Planet,
    private readonly config: Pick<Config, 'scale' | 'declutter'>,
    /** Tells whether a position is a point of a flight. */
    private readonly isFlying: (position: Vec3) => boolean = () => false,
  ) {}

  get data() {
    return {
      pens: this.pens.values,
      markSets: this.markSets.values,
      features: this.features,
      legend: [...this.legend.values()],
    };
  }

  async add(map: SheetMap, shape: Shape, base: FeatureBase): Promise<Feature | undefined> {
    if (shape.type === 'panel') return undefined;
    if (shape.type === 'swatch') {
      const { fill, stroke, width, dash, opacity } = shape;
      const pen = { fill, stroke, width, dash, opacity };
      this.addToLegend(shape, base, fill ? { box: pen } : { line: pen });
      return undefined;
    }
    const body = shape.type === 'line' || shape.type === 'polygon' ? this.line(map, shape) : await this.pin(map, shape);
    if (!body) return undefined;
    if (body.kind === 'pin') this.addToLegend(shape, base, { marks: this.markSets.values[body.markSet] });
    else {
      const pen = this.pens.values[body.pen];
      this.addToLegend(shape, base, body.kind === 'line' ? { line: pen } : { box: pen });
    }
    this.features.push({ ...base, ...body });
    return this.features.at(-1);
  }

  private addToLegend({ legend: text }: Shape, { layer }: FeatureBase, sample: LegendItem['sample']): void {
    if (text && !this.legend.has(text)) this.legend.set(text, { text, layer, sample });
  }

  private elevationOf(position: Vec3): number {
    return Math.round(distance(position, this.planet.centre) - this.planet.datum);
  }

  private line(map: SheetMap, shape: LineShape | PolygonShape): Omit<LineFeature, 'layer'> | undefined {
    const positions = shape.points.map((point) => inWorld(map, point)).filter((point) => point !== undefined);
    if (positions.length < 2) return undefined;
    const { stroke, width, dash, opacity } = shape;
    const fill = shape.type === 'polygon' ? shape.fill : undefined;
    const pen = this.pens.add({ stroke: stroke ?? (fill ? undefined : '#000000'), width, dash, opacity, fill });
    if (shape.type === 'polygon')
      return { kind: 'polygon', pen, points: pathThrough([...positions, positions[0]], this.planet).points };

    const ends = shape.smooth === true ? {} : shape.smooth || undefined;
    const smooth = ends && { before: inWorld(map, ends.before), after: inWorld(map, ends.after) };
    const { points, spread, stretches } = pathThrough(positions, this.planet, smooth);
    const seconds = (shape.data as { seconds?: number[] } | null | undefined)?.seconds;
    const timed = Array.isArray(seconds) && seconds.length === positions.length && seconds.every(Number.isFinite);
    const times = shape.time && timed ? spread(seconds) : undefined;
    const flights = stretches((step) => this.isFlying(positions[step]) && this.isFlying(positions[step + 1]));
    const elevations = flights && spread(positions.map((position) => this.elevationOf(position)));
    return { kind: 'line', pen, points, times, under: shape.avoid === false || undefined, flights, elevations };
  }

  private async pin(
    map: SheetMap,
    shape: CircleShape | SymbolShape | ImageShape | LabelShape,
  ): Promise<Omit<PinFeature, 'layer'> | undefined> {
    const position = inWorld(map, shape.at);
    if (!position) return undefined;
    const marks = await map.marks({
      ...shape,
      at: ORIGIN,
      ...(shape.type === 'symbol' && { towards: undefined }),
    });
    const label = shape.type === 'label' ? await this.labelInfo(map, shape, marks) : undefined;
    if (marks.length === 0 || (shape.type === 'label' && !label)) return undefined;
    const isAloft = distance(position, this.planet.centre) > this.planet.maxRadius;
    const height = isAloft || this.isFlying(position) ? this.elevationOf(position) : undefined;
    const pin = {
      kind: 'pin',
      at: spotOf(position, this.planet),
      height,
      markSet: this.markSets.add(marks),
      label,
    } as const;
    if (shape.type !== 'symbol') return pin;
    return {
      ...pin,
      towards: this.heading(position, inWorld(map, shape.towards)),
      spacing: shape.spacing ? { group: String(shape.symbol), pixels: shape.spacing } : undefined,
    };
  }

  /** A spot a fixed short way towards the target. The target itself may be so near that rounding would lose its direction. */
  private heading(from: Vec3, target: Vec3 | undefined): PinFeature['towards'] {
    const way = target?.map((value, i) => value - from[i]);
    const share = way && (this.planet.datum * 1e-3) / Math.hypot(...way);
    if (!way || !share || !Number.isFinite(share)) return undefined;
    return spotOf([from[0] + way[0] * share, from[1] + way[1] * share, from[2] + way[2] * share], this.planet);
  }

  private async labelInfo(map: SheetMap, shape: LabelShape, marks: Mark[]): Promise<LabelInfo | undefined> {
    const body = await map.marks({ ...shape, at: ORIGIN, leader: false });
    if (body.length === 0) return undefined;
    const { scale, declutter } = this.config;
    return {
      text: await map.text(shape),
      box: boxAround(body, scale),
      leader: marks.length - body.length,
      priority: shape.priority ?? 0,
      fixed: Boolean(shape.optional || shape.rotation || (shape.anchor && !declutter)) || undefined,
    };
  }
}
