import type { Vec3 } from '../../api/geometry.js';
import type { Box, Model, Quad } from './mwm.js';

/** Half the post's height, in metres. It fills one large cell, or five small ones. */
const TOP = 1.25;
/** The use key opens the control panel below this height, and takes a note above it. */
const PANEL_TOP = -0.25;

/** The colour texture is steel on its left half and orange on its right. These are the middles of the halves. */
const STEEL = 0.25;
const ORANGE = 0.75;

const column = (halfWidth: number, bottom: number, top: number): Box => ({
  min: [-halfWidth, bottom, -halfWidth],
  max: [halfWidth, top, halfWidth],
});

const PARTS = [
  { box: column(0.25, -TOP, -1.125), u: STEEL },
  { box: column(0.0625, -1.125, 0.75), u: STEEL },
  { box: column(0.1875, 0.75, TOP), u: ORANGE },
];

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The face of a box at the low (0) or high (1) end of an axis. */
function face({ min, max }: Box, axis: number, end: number, u: number): Quad {
  const corners = SQUARE.map(([along, across]): Vec3 => {
    const ends = end ? [end, along, across] : [end, across, along];
    const at = (index: number) => (ends[(index - axis + 3) % 3] ? max : min)[index];
    return [at(0), at(1), at(2)];
  });
  return { corners, uvs: SQUARE.map(([along, across]) => [u + (along - 0.5) / 8, 0.5 + (across - 0.5) / 8]) };
}

/** A pole with a foot and an orange head. `cell` is the grid's cell size in metres. */
export function postModel(cell: number, textures: Record<string, string>): Model {
  // A block with no collision shape of its own collides as its whole cells, so the dummies must stick out of those.
  const margin = 0.03125;
  return {
    quads: PARTS.flatMap(({ box, u }) => [0, 1, 2].flatMap((axis) => [0, 1].map((end) => face(box, axis, end, u)))),
    dummies: {
      detector_semappost_1: column(cell / 2 + margin, PANEL_TOP, TOP + margin),
      detector_terminal_1: column(cell / 2 + margin, -TOP, PANEL_TOP),
    },
    material: { name: 'SemapPost', textures },
  };
}

type Colour = [red: number, green: number, blue: number];

/** The colour at a place in the colour texture, where u runs from 0 to 1. */
export const postColour = (u: number): Colour => (u < 0.5 ? [150, 155, 160] : [235, 110, 20]);

/** The post from the side, for the block's icon. u and v run from 0 to 1, from the upper left. */
export function postIconColour(u: number, v: number): Colour {
  const [x, y] = [(u - 0.5) * 3, (0.5 - v) * 3];
  const part = PARTS.find(({ box }) => Math.abs(x) <= box.max[0] && y >= box.min[1] && y <= box.max[1]);
  return part ? postColour(part.u) : [40, 52, 60];
}
