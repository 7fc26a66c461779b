import { SemapError } from '../../api/errors.js';
import type { Point, Rect } from '../../api/geometry.js';
import type { LabelShape } from '../../api/label.js';
import type { Mark, PathMark } from '../../api/scene.js';
import type { TextAlign } from '../../api/text.js';
import { ASCENT, DESCENT, measure, resolveStyle, type TextResources } from '../text/line.js';
import type { Typeset } from '../text/typeset.js';
import { ANCHORS } from './anchors.js';
import { distance, nearestPoint, turn, turnedBounds } from './boxes.js';

/** Where a label is put: the upright box around its text, and the end of its leader if it has one. */
export interface Spot extends Rect {
  leader?: Point;
  /** Whether this is the spot that its anchor names. */
  home?: boolean;
}

/** Pixels before the scale. */
const ANCHORED_GAP = 10;
const FREE_GAP = 6;
/** A label gets a leader when it is this much further from its point than its gap. */
const LEADER_FROM = 3;

function turnMark(mark: Mark, about: Point, degrees: number): Mark {
  if (mark.type === 'text') return { ...mark, ...turn(mark, about, degrees), rotation: degrees };
  if (mark.type === 'path') {
    const turned = (line: number[]) =>
      line.map((_, i) => turn({ x: line[i & ~1], y: line[i | 1] }, about, degrees)[i % 2 ? 'y' : 'x']);
    return { ...mark, lines: mark.lines.map(turned) };
  }
  if (mark.type === 'circle') return mark;
  // A picture cannot be turned, so it follows its centre.
  const centre = turn({ x: mark.x + mark.width / 2, y: mark.y + mark.height / 2 }, about, degrees);
  return { ...mark, x: centre.x - mark.width / 2, y: centre.y - mark.height / 2 };
}

/** A label that is measured and has its point, in the image's pixels. */
export class Label {
  readonly gap: number;
  readonly priority: number;
  /** The label's preferred spot: at its anchor, or above its point if it has none. */
  readonly home: Spot;
  private readonly facing: Point;

  constructor(
    readonly shape: LabelShape,
    readonly at: Point,
    private readonly text: Typeset,
    private readonly resources: TextResources,
  ) {
    const anchor = shape.anchor ?? '^^';
    if (!Object.hasOwn(ANCHORS, anchor)) {
      throw new SemapError(`A label has the anchor "${anchor}". Use one of ${Object.keys(ANCHORS).join(' ')}.`);
    }
    const { way, facing } = ANCHORS[anchor];
    const push = this.push();
    this.gap = (shape.gap ?? (shape.anchor ? ANCHORED_GAP : FREE_GAP)) * resources.scale;
    this.priority = shape.priority ?? 0;
    this.facing = facing;
    const end = {
      x: at.x + way.x * this.gap + (1 - 2 * facing.x) * push.x,
      y: at.y + way.y * this.gap + (1 - 2 * facing.y) * push.y,
    };
    const upright = {
      x: end.x - facing.x * text.width,
      y: end.y - facing.y * text.height,
      width: text.width,
      height: text.height,
    };
    const { x, y, width, height } = turnedBounds(upright, at, shape.rotation);
    const led = anchor !== 'xx' && (shape.leader ?? shape.anchor !== undefined);
    const leader = led ? turn(end, at, shape.rotation ?? 0) : undefined;
    this.home = { x, y, width, height, leader, home: true };
  }

  get haloWidth(): number {
    return resolveStyle(this.shape, this.resources).haloWidth;
  }

  /** The label with its top left corner somewhere else. */
  spotAt(x: number, y: number): Spot {
    const spot: Spot = {
      x,
      y,
      width: this.home.width,
      height: this.home.height,
      leader: undefined,
      home: false,
    };
    const end = nearestPoint(spot, this.at);
    const far = distance(end, this.at) > this.gap + LEADER_FROM * this.resources.scale;
    if (this.shape.leader ?? (far || this.shape.anchor !== undefined)) spot.leader = end;
    return spot;
  }

  marks(spot: Spot): Mark[] {
    const { rotation } = this.shape;
    const { width, height } = this.text;
    const centre = { x: spot.x + spot.width / 2, y: spot.y + spot.height / 2 };
    const corner = rotation ? { x: centre.x - width / 2, y: centre.y - height / 2 } : spot;
    const marks = this.text.marks(corner, this.shape.align ?? this.align(spot));
    return rotation ? marks.map((mark) => turnMark(mark, centre, rotation)) : marks;
  }

  private push(): Point {
    if (!this.shape.push) return { x: 0, y: 0 };
    const { spaces = 0, lines = 0 } = this.shape.push;
    const runStyle = resolveStyle(this.shape, this.resources);
    return { x: spaces * measure(' ', runStyle), y: lines * runStyle.size * (ASCENT + DESCENT) };
  }

  /** The alignment that makes lines start on the side of the point. */
  private align(spot: Spot): TextAlign {
    const across = spot.home ? this.facing.x : (this.at.x - spot.x) / spot.width;
    return across < 0.25 ? 'left' : across > 0.75 ? 'right' : 'center';
  }

  leader({ leader: end }: Spot): Mark[] {
    if (!end) return [];
    const { at } = this;
    const { scale } = this.resources;
    const skipped = ((this.shape.clearance ?? 0) * scale) / distance(at, end);
    if (!(skipped < 1)) return [];
    const lines = [[at.x + (end.x - at.x) * skipped, at.y + (end.y - at.y) * skipped, end.x, end.y]];
    const { color, halo, haloWidth } = resolveStyle(this.shape, this.resources);
    const line: PathMark = { type: 'path', lines, stroke: color, width: 0.8 * scale };
    return haloWidth > 0 ? [{ type: 'path', lines, stroke: halo, width: 2.4 * scale, opacity: 0.6 }, line] : [line];
  }
}
