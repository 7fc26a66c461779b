import { SemapError, type SheetMap } from 'semap/plugin';

/** So many points of traced lines make a file of about 100 MB. */
const MOST_POINTS = 8e6;
/** Lines are traced a tile at a time, so a sample is one tile of the map. */
const SAMPLE_SIDE = 256;
const SAMPLES_ACROSS = 4;

async function pointsNear(map: SheetMap, across: number, down: number): Promise<number> {
  const { window, zoom } = map;
  const [x, y] = [window.x + across * window.width, window.y + down * window.height].map(
    (pixel) => Math.floor(pixel / SAMPLE_SIDE) * SAMPLE_SIDE,
  );
  const sample = await map.reframe({ zoom, window: { x, y, width: SAMPLE_SIDE, height: SAMPLE_SIDE } });
  const lines = (await sample.traces()).flatMap(({ marks }) =>
    marks.flatMap((mark) => ('lines' in mark ? mark.lines : [])),
  );
  return lines.reduce((sum, line) => sum + line.length / 2, 0);
}

/** Refuses a sheet with too many contours before they are traced. Their number is estimated from a few tiles. */
export async function checkTraceSize(map: SheetMap): Promise<void> {
  const pixels = map.width * map.height;
  // Contours have hardly more than one point for each pixel, however fine their interval is.
  if (pixels <= MOST_POINTS) return;
  let points = 0;
  for (let i = 0; i < SAMPLES_ACROSS ** 2; i++) {
    const [column, row] = [i % SAMPLES_ACROSS, Math.floor(i / SAMPLES_ACROSS)];
    points += await pointsNear(map, (column + 0.5) / SAMPLES_ACROSS, (row + 0.5) / SAMPLES_ACROSS);
  }
  const estimate = (points * pixels) / (SAMPLES_ACROSS * SAMPLE_SIDE) ** 2;
  if (estimate <= MOST_POINTS) return;
  throw new SemapError(
    `The contours in the SVG file of sheet ${map.sheet.name} would have about ${Math.round(estimate / 1e6)} million points, ` +
      `which is over the limit of ${MOST_POINTS / 1e6} million. Give the contour layer a larger interval, or use a smaller crop.`,
  );
}
