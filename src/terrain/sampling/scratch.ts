import { TILE } from '../../geometry/tile-grid.js';
import { Wasm } from '../../storage/wasm.js';

const AREA = TILE * TILE;
const SIDE = TILE + 2;
/** The most texels along either side of a tile that is not shrunk. */
export const BLOCK = SIDE + 10;

/** Room for the texels under a tile that is shrunk four times, and turned. */
const TEXELS = 1500 ** 2;

export const tileCode = new Wasm<
  'filterDown' | 'filterAlong' | 'resampleCell' | 'spreadNodes' | 'gradientRow' | 'isOpaque'
>('tile');

const [spline, smoothed, pixels, bordered, riseX, riseY, block, line, firsts, weights, nodes, spread] = tileCode.layOut(
  ...[
    16,
    SIDE * SIDE,
    AREA,
    SIDE * SIDE,
    AREA,
    AREA,
    TEXELS / 2,
    BLOCK,
    SIDE,
    SIDE * 4,
    (SIDE / 2 + 2) ** 2 * 4,
    TILE * 8,
  ].map((count) => count * 4),
);
const { buffer } = tileCode;

/** Working arrays, reused for every tile that this thread paints. Those that `tileCode` uses lie in its memory. */
export const scratch = {
  bordered: new Float32Array(buffer, bordered, SIDE * SIDE),
  /** Like `bordered`, from a smoother spline. */
  smoothed: new Float32Array(buffer, smoothed, SIDE * SIDE),
  spline: new Float32Array(buffer, spline, 16),
  riseX: new Float32Array(buffer, riseX, AREA),
  riseY: new Float32Array(buffer, riseY, AREA),
  block: new Uint16Array(buffer, block, TEXELS),
  line: new Float32Array(buffer, line, BLOCK),
  firsts: new Int32Array(buffer, firsts, SIDE),
  weights: new Float32Array(buffer, weights, SIDE * 4),
  nodes: new Float32Array(buffer, nodes, (SIDE / 2 + 2) ** 2 * 4),
  spread: new Float32Array(buffer, spread, TILE * 8),
  pixels: new Uint8ClampedArray(buffer, pixels, AREA * 4),
  heights: new Float32Array(AREA),
  slopes: new Float32Array(AREA),
  ores: new Int16Array(AREA),
  directions: new Float64Array(SIDE * SIDE * 3),
};
