import type { Point } from 'semap/plugin';
import { INDEX_EVERY } from './style.js';

/** A cell's corners clockwise from its top left. Side n runs from corner n to the next. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

interface Link {
  point: Point;
  next?: Link;
  entered: boolean;
}

/**
 * Marching squares over the first `columns` × `rows` cells of a grid that has `stride` values a row, all levels in one
 * pass. Gives the lines by level ÷ interval, in the grid's coordinates. Lines that reach the edge stay open.
 * A cell that spans more than `mostPerCell` levels gets only the index lines, or every fifth of those, and so on.
 */
export function isolines(
  values: Float32Array,
  stride: number,
  columns: number,
  rows: number,
  interval: number,
  mostPerCell = Infinity,
): Map<number, Point[][]> {
  const levels = new Map<number, Map<number, Link>>();
  const corner = new Float64Array(4);
  for (let y = 0; y < rows; y++) {
    for (let x = 0, at = y * stride; x < columns; x++, at++) {
      corner[0] = values[at];
      corner[1] = values[at + 1];
      corner[2] = values[at + stride + 1];
      corner[3] = values[at + stride];
      const highest = Math.max(corner[0], corner[1], corner[2], corner[3]);
      const lowest = Math.min(corner[0], corner[1], corner[2], corner[3]);
      if (lowest === highest) continue;
      let every = 1;
      while (highest - lowest > mostPerCell * every * interval) every *= INDEX_EVERY;
      for (let level = Math.ceil(lowest / interval / every) * every + 0; level * interval < highest; level += every) {
        const links = levels.get(level) ?? new Map<number, Link>();
        levels.set(level, links);
        linkCell(links, corner, x, y, stride, level * interval);
      }
    }
  }
  return new Map([...levels].map(([level, links]) => [level, chains([...links.values()])]));
}

/** Joins each side where the ground climbs through the level to the next where it falls, so all lines run one way. */
function linkCell(
  links: Map<number, Link>,
  corner: Float64Array,
  x: number,
  y: number,
  stride: number,
  level: number,
): void {
  const crossing = (side: number): Link => {
    const [from, to] = [CORNERS[side], CORNERS[(side + 1) & 3]];
    const id = ((y + Math.min(from[1], to[1])) * stride + x + Math.min(from[0], to[0])) * 2 + (side & 1);
    const t = (level - corner[side]) / (corner[(side + 1) & 3] - corner[side]);
    const link = links.get(id) ?? {
      point: { x: x + from[0] + (to[0] - from[0]) * t, y: y + from[1] + (to[1] - from[1]) * t },
      entered: false,
    };
    links.set(id, link);
    return link;
  };
  for (let side = 0; side < 4; side++) {
    if (corner[side] > level || corner[(side + 1) & 3] <= level) continue;
    let exit = (side + 1) & 3;
    while (corner[(exit + 1) & 3] > level) exit = (exit + 1) & 3;
    const end = crossing(exit);
    end.entered = true;
    crossing(side).next = end;
  }
}

function chains(links: Link[]): Point[][] {
  // Open lines first, from their starts; what is left is rings.
  return [...links.filter((link) => !link.entered), ...links].flatMap((start) => {
    const points = [start.point];
    for (let link = start; link.next; ) {
      const { next } = link;
      link.next = undefined;
      points.push(next.point);
      link = next;
    }
    return points.length > 1 ? [points] : [];
  });
}
