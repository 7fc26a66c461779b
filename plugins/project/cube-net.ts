import { type Config, type Face, fromCube, type Pane, type Projection, toCube, type Vec3 } from 'semap/plugin';

export type NetLayout = Pick<Config, 'tiles' | 'rotations' | 'rotate45'>;

/** The exact cosine and sine of 0°, 90°, 180° and 270°. */
const TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Keeps a point on a face's edge just inside that face, since its neighbour on the map may be any other face. */
const inside = (value: number): number => Math.max(1e-12 - 1, Math.min(1 - 1e-12, value));

function aboutPole([x, y, z]: Vec3, sign: 1 | -1): Vec3 {
  return [(x - sign * z) * Math.SQRT1_2, y, (sign * x + z) * Math.SQRT1_2];
}

/** Lays out the cube's faces in rows, `size` pixels each. If a face appears twice, shapes are drawn on its first copy. */
export function cubeNet({ tiles, rotations, rotate45 }: NetLayout, size: number): Projection {
  const half = size / 2;
  const panes = tiles.flatMap((row, y) =>
    row.flatMap((name, x): Pane[] =>
      name === 'none' ? [] : [{ name, x: x * size, y: y * size, width: size, height: size }],
    ),
  );
  const byFace = new Map(panes.toReversed().map((pane) => [pane.name, pane]));
  return {
    width: Math.max(...tiles.map((row) => row.length)) * size,
    height: tiles.length * size,
    panes,
    forward(direction) {
      const point = toCube(rotate45 ? aboutPole(direction, 1) : direction);
      const { face } = point;
      const a = inside(point.a);
      const b = inside(point.b);
      const pane = byFace.get(face);
      const turn = TURNS[rotations[face] / 90];
      return (
        pane && {
          x: pane.x + (a * turn[0] - b * turn[1] + 1) * half,
          y: pane.y + (a * turn[1] + b * turn[0] + 1) * half,
        }
      );
    },
    inverse({ x, y }, pane = panes.find((p) => x >= p.x && y >= p.y && x <= p.x + size && y <= p.y + size)) {
      if (!pane) return undefined;
      const face = pane.name as Face;
      const turn = TURNS[rotations[face] / 90];
      const u = (x - pane.x) / half - 1;
      const v = (y - pane.y) / half - 1;
      const direction = fromCube({ face, a: u * turn[0] + v * turn[1], b: v * turn[0] - u * turn[1] });
      return rotate45 ? aboutPole(direction, -1) : direction;
    },
  };
}
