import type { Point } from '../../api/geometry.js';
import type { Anchor } from '../../api/label.js';

interface Geometry {
  /** Which way the text lies from its point. */
  way: Point;
  /** The spot on the text's box that faces the point: 0 is left or top, and 1 right or bottom. */
  facing: Point;
}

const geometry = (x: number, y: number, across: number, down: number): Geometry => ({
  way: { x, y },
  facing: { x: across, y: down },
});

export const ANCHORS: Record<Anchor, Geometry> = {
  '^>': geometry(0, -1, 0, 1),
  '^^': geometry(0, -1, 0.5, 1),
  '<^': geometry(0, -1, 1, 1),
  'v>': geometry(0, 1, 0, 0),
  vv: geometry(0, 1, 0.5, 0),
  '<v': geometry(0, 1, 1, 0),
  '_>': geometry(1, 0, 0, 1),
  '->': geometry(1, 0, 0, 0.5),
  '¯>': geometry(1, 0, 0, 0),
  '<_': geometry(-1, 0, 1, 1),
  '<-': geometry(-1, 0, 1, 0.5),
  '<¯': geometry(-1, 0, 1, 0),
  xx: geometry(0, 0, 0.5, 0.5),
};
