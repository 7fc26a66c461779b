import type { Context } from '../api/context.js';
import type { LineShape, Location, Pen, PolygonShape, SymbolShape } from '../api/figures.js';
import type { Point, Rect, Vec3 } from '../api/geometry.js';
import type { Mark, PathMark } from '../api/scene.js';
import type { Shape } from '../api/shapes.js';
import { clipLine } from '../geometry/clip-line.js';
import { PINS } from '../geometry/pins.js';
import { fillSpans, insideTest } from '../geometry/polygon-fill.js';
import { projectLine } from '../geometry/polyline.js';
import { intersect } from '../geometry/rect.js';
import { symbolOutline } from '../geometry/symbols.js';
import { thin } from '../geometry/thin.js';
import type { ZoomedProjection } from '../geometry/zoomed-projection.js';
import type { Terrain } from '../world/planet/terrain.js';
import { penColor } from './text/color-check.js';
import { imageSource } from './text/image-source.js';

export const isWorld = (location: Location): location is Vec3 => Array.isArray(location);

export const isPinned = (location: Location | undefined): boolean =>
  location !== undefined && !isWorld(location) && location.frame !== undefined;

/** Pixels by which a line may shift without anyone seeing it. */
const UNSEEN = 0.08;

/** Pixels from the window at which lines are cut off. The canvas is slow and inexact with points that are farther. */
const FAR = 50_000;

/** Pixels. Dashes that repeat sooner than this cannot be seen, and there would be millions of them. */
const SHORTEST_DASHES = 0.5;

const unprojected = (point: Vec3): Point => ({ x: point[0], y: point[1] });

/** Rounds to a hundredth of a pixel, which no picture shows and which is short to hash and to write. */
const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Projected lines in pixels of the enlarged map. The crop and the scene of a sheet share them. */
export type LineCache = WeakMap<Shape, number[][]>;

export interface PlotterSetup {
  terrain: Pick<Terrain, 'direction'>;
  zoomed: ZoomedProjection;
  window: Rect;
  scale: number;
  lines: LineCache;
  /** Reads the pictures that image shapes name. */
  context: Context;
}

/** Turns shapes, other than text, into marks measured from a window's corner. */
export class Plotter {
  private readonly images = new Map<string, string>();
  private readonly forward = (direction: Vec3): Point | undefined => this.setup.zoomed.forward(direction);

  constructor(private readonly setup: PlotterSetup) {}

  /** A location in pixels of the enlarged map. */
  onMap(location: Location): Point | undefined {
    const { terrain, zoomed, window } = this.setup;
    if (isWorld(location)) return zoomed.forward(terrain.direction(location));
    if (!location.frame) return { x: location.x * zoomed.zoom, y: location.y * zoomed.zoom };
    const [across, down] = PINS[location.frame];
    return { x: window.x + across * window.width + location.x, y: window.y + down * window.height + location.y };
  }

  onImage(location: Location): Point | undefined {
    const point = this.onMap(location);
    return point && { x: point.x - this.setup.window.x, y: point.y - this.setup.window.y };
  }

  /** The pieces of a line or an outline, in pixels of the enlarged map. */
  pieces(shape: LineShape | PolygonShape): number[][] {
    const { lines } = this.setup;
    let pieces = lines.get(shape);
    if (pieces) return pieces;
    const points = shape.type === 'polygon' ? [...shape.points, ...shape.points.slice(0, 1)] : shape.points;
    const flat = !points.every(isWorld);
    const smooth = shape.type === 'line' && (shape.smooth === true ? {} : shape.smooth);
    const course: Vec3[] = [];
    for (let i = 0; i < points.length; i++) {
      const point = this.toVector(points[i], flat);
      if (point) course.push(point);
    }
    const ends = smooth
      ? { before: this.toVector(smooth.before, flat), after: this.toVector(smooth.after, flat) }
      : undefined;
    pieces = projectLine({ points: course, flat, smooth: ends }, flat ? unprojected : this.forward);
    for (let i = 0; i < pieces.length; i++) pieces[i] = thin(pieces[i], UNSEEN);
    if (!flat) lines.set(shape, pieces);
    return pieces;
  }

  /** A point of a line as `projectLine` takes it: a direction, or for a `flat` line its pixels. */
  private toVector(location: Location | undefined, flat: boolean): Vec3 | undefined {
    if (!flat) return location && isWorld(location) ? this.setup.terrain.direction(location) : undefined;
    const point = location && this.onMap(location);
    return point && [point.x, point.y, 0];
  }

  marks(shape: Shape): Mark[] {
    const { scale } = this.setup;
    if (shape.type === 'line') return this.path(this.pieces(shape), this.pen(shape));
    if (shape.type === 'polygon') return this.polygon(shape);
    if (shape.type !== 'circle' && shape.type !== 'symbol' && shape.type !== 'image') return [];
    const at = this.onImage(shape.at);
    if (!at) return [];
    if (shape.type === 'symbol') return this.symbol(shape, at);
    if (shape.type === 'circle')
      return [
        {
          type: 'circle',
          x: rounded(at.x),
          y: rounded(at.y),
          radius: shape.radius * scale,
          ...this.pen(shape, 'fill'),
        },
      ];
    const [width, height] = [shape.width * scale, shape.height * scale];
    const src = this.imageAddress(shape.src);
    return [
      {
        type: 'image',
        x: rounded(at.x - width / 2),
        y: rounded(at.y - height / 2),
        width,
        height,
        src,
        opacity: shape.opacity,
      },
    ];
  }

  private imageAddress(src: string): string {
    if (src.startsWith('data:image/png;base64,')) return src;
    const address = this.images.get(src) ?? imageSource(this.setup.context, src);
    this.images.set(src, address);
    return address;
  }

  /** A shape with neither a stroke nor a fill gets one in black. */
  private pen(shape: Pen & Pick<Shape, 'type'>, fallback: 'stroke' | 'fill' = 'stroke'): Pen {
    const { scale, context } = this.setup;
    const { type, width = 1, dash, opacity } = shape;
    const givenFill = type === 'line' ? undefined : shape.fill;
    const stroke = penColor(shape.stroke, type, context);
    const fill = penColor(givenFill, type, context);
    const pen: Pen = { stroke, fill, opacity, width: undefined, dash: undefined };
    if (!shape.stroke && !givenFill) pen[fallback] = '#000000';
    if (pen.stroke) pen.width = width * scale;
    if (dash && dash.reduce((sum, length) => sum + length, 0) * scale >= SHORTEST_DASHES)
      pen.dash = dash.map((length) => length * scale);
    return pen;
  }

  /** A mark of lines that are given in pixels of the enlarged map. An open line is cut off far from the window. */
  private path(pieces: readonly number[][], pen: Pen, closed?: boolean): PathMark[] {
    const { x, y, width: across, height: down } = this.setup.window;
    const lines: number[][] = [];
    for (let k = 0; k < pieces.length; k++) {
      const line = pieces[k].slice();
      let isFar = false;
      for (let i = 0; i < line.length; i += 2) {
        line[i] = rounded(line[i] - x);
        line[i + 1] = rounded(line[i + 1] - y);
        isFar ||= line[i] < -FAR || line[i] > across + FAR || line[i + 1] < -FAR || line[i + 1] > down + FAR;
      }
      if (closed || !isFar) lines.push(line);
      else lines.push(...clipLine(line, { x: -FAR, y: -FAR, width: across + 2 * FAR, height: down + 2 * FAR }));
    }
    const { stroke, fill, width, dash, opacity } = pen;
    return lines.length ? [{ type: 'path', lines, closed, stroke, fill, width, dash, opacity }] : [];
  }

  private polygon(shape: PolygonShape): Mark[] {
    const { terrain, zoomed, window } = this.setup;
    const pieces = this.pieces(shape);
    const pen = this.pen(shape);
    if (shape.points.length < 3 || !shape.points.every(isWorld)) return this.path(pieces, pen, true);
    const isInside = insideTest(shape.points.map((point) => terrain.direction(point)));
    const inside = ({ x, y }: Point): boolean => {
      const direction = zoomed.inverse(x, y);
      return direction !== undefined && isInside(direction);
    };
    const [first] = pieces;
    const uncut =
      pieces.length === 1 && Math.hypot(first[0] - first[first.length - 2], first[1] - first[first.length - 1]) < 0.01;
    // A polygon around the point that a projection tears open is inside out on the map.
    if (uncut && !inside({ x: Math.min(...first.filter((_, i) => i % 2 === 0)) - 2, y: first[1] }))
      return this.path(pieces, pen, true);
    const area = pen.fill ? intersect(window, zoomed.whole) : undefined;
    return [
      ...this.path(area ? fillSpans(pieces, inside, area) : [], { fill: pen.fill, opacity: pen.opacity }, true),
      ...this.path(pen.stroke ? pieces : [], { ...pen, fill: undefined }),
    ];
  }

  private symbol(shape: SymbolShape, at: Point): Mark[] {
    const turn = ((shape.rotation ?? 0) * Math.PI) / 180 + this.heading(shape, at);
    const size = shape.size * this.setup.scale;
    const [cos, sin] = [Math.cos(turn) * size, Math.sin(turn) * size];
    const line = symbolOutline(shape.symbol).flatMap(({ x, y }) => [
      rounded(at.x + x * cos - y * sin),
      rounded(at.y + x * sin + y * cos),
    ]);
    return line.length ? [{ type: 'path', lines: [line], closed: true, ...this.pen(shape, 'fill') }] : [];
  }

  /** The way a symbol points, in radians clockwise from up. It aims at a point just ahead, so a seam cannot mislead it. */
  private heading({ at, towards }: SymbolShape, from: Point): number {
    if (!towards) return 0;
    const first =
      isWorld(at) && isWorld(towards)
        ? (at.map((value, i) => value + (towards[i] - value) * 1e-3) as unknown as Vec3)
        : towards;
    const to = this.onImage(first) ?? from;
    return to.x === from.x && to.y === from.y ? 0 : Math.atan2(to.x - from.x, from.y - to.y);
  }
}
