import type { Mark, Rect, SheetMap } from 'semap/plugin';
import { countedLength, loadLettering } from './lettering.js';
import { INK, roundedBox } from './style.js';

/** Where the counter may go, as shares of the free width and height, with the best place first. */
const PLACES = [
  [1, 1],
  [0.5, 1],
  [1, 0],
  [0.5, 0],
  [0, 1],
  [0, 0.5],
  [1, 0.5],
];
/** Layers that cover the whole map, so that there is no keeping off them. */
const EVERYWHERE = ['contour', 'graticule'];

/** Some of the points that a mark inks, as x, y, x, y… */
function pointsOf(mark: Mark): number[] {
  if (mark.type === 'path') return mark.lines.flat();
  return mark.type === 'text' ? [mark.x, mark.y, mark.x + mark.advance, mark.y] : [mark.x, mark.y];
}

/** Gives the recap's counter for any distance up to `total`. It lies where it hides least of the route, labels and panels. */
export async function distanceCounter(
  map: SheetMap,
  scale: number,
  [frameWidth, frameHeight]: [number, number],
  total: number,
): Promise<(metres: number) => Mark[]> {
  const lettering = await loadLettering(map);
  const size = Math.min(frameWidth, frameHeight) / 24;
  const width = Math.max(lettering.width(countedLength(total), size), lettering.width('000 m', size)) + 1.4 * size;
  const [height, margin] = [1.6 * size, size];
  const { layers } = await map.scene();
  const points = layers.flatMap(({ name, marks }) => (EVERYWHERE.includes(name) ? [] : marks.flatMap(pointsOf)));
  const hiddenBy = ({ x, y }: Rect): number =>
    points.filter(
      (value, i) =>
        i % 2 === 0 &&
        Math.abs(value * scale - x - width / 2) < width / 2 + size / 2 &&
        Math.abs(points[i + 1] * scale - y - height / 2) < height / 2 + size / 2,
    ).length;
  const [plate] = PLACES.map(([across, down]) => ({
    x: margin + across * (frameWidth - width - 2 * margin),
    y: margin + down * (frameHeight - height - 2 * margin),
    width,
    height,
  })).sort((a, b) => hiddenBy(a) - hiddenBy(b));
  return (metres) => [
    { ...roundedBox(plate, height / 2), fill: INK, opacity: 0.88 },
    lettering.centred(countedLength(metres), plate.x + width / 2, plate.y + height / 2, size, '#ffffff'),
  ];
}
