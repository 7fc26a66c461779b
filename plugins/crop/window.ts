import type { CropBasis, Point, Rect, Sheet } from 'semap/plugin';

export interface TextureOptions {
  textureSize: number;
  fullMapTextureSize: number;
}

export const pixels = (description: string, fallback?: number) => ({
  description,
  type: 'integer',
  minimum: 16,
  maximum: 32768,
  default: fallback,
});

export const textureProperties = {
  textureSize: pixels("The side of a texture on one part's sheet, in pixels.", 512),
  fullMapTextureSize: pixels('The side of a texture on chapters and the overall sheet.', 1024),
};

export const maxZoomProperty = {
  description: 'The most that the map is enlarged to fill the picture.',
  type: 'number',
  minimum: 0.01,
  maximum: 256,
  default: 16,
};

export const textureSizeFor = (sheet: Sheet, options: TextureOptions): number =>
  sheet.kind === 'part' ? options.textureSize : options.fullMapTextureSize;

export const middle = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

export function windowAbout({ x, y }: Point, width: number, height: number): Rect {
  return { x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height };
}

/** The smallest rectangle of whole pixels around a box and its padding. */
export function padded(box: Rect, padding: number): Rect {
  const [x, y] = [Math.floor(box.x - padding), Math.floor(box.y - padding)];
  const [right, bottom] = [Math.ceil(box.x + box.width + padding), Math.ceil(box.y + box.height + padding)];
  return { x, y, width: Math.max(1, right - x), height: Math.max(1, bottom - y) };
}

/** Enlargements come in steps of 4%, so that a small change to a route keeps the terrain that was painted. */
const STEPS_TO_DOUBLE = 16;

/** Finds the greatest enlargement at which the framing shapes fit a picture. With none, the whole map is fitted. */
export function fill(
  { bounds, map }: CropBasis,
  [width, height]: readonly number[],
  padding: number,
  maxZoom: number,
): { window: Rect; zoom: number } {
  if (!bounds()) {
    const zoom = Math.min(maxZoom, width / map.width, height / map.height);
    return { zoom, window: windowAbout({ x: (map.width * zoom) / 2, y: (map.height * zoom) / 2 }, width, height) };
  }
  const margin = Math.min(2 * padding, width / 2, height / 2);
  const zoomAt = (step: number): number => maxZoom / 2 ** (step / STEPS_TO_DOUBLE);
  const box = (step: number): Rect => bounds(zoomAt(step)) ?? map;
  // Labels do not shrink with the map. If they alone overflow the picture, they get half of it and the route the rest.
  const smallest = box(14 * STEPS_TO_DOUBLE);
  const roomX = Math.max(width - margin, smallest.width + (width - margin) / 2);
  const roomY = Math.max(height - margin, smallest.height + (height - margin) / 2);
  let [tooLarge, fits] = [-1, 14 * STEPS_TO_DOUBLE];
  while (fits - tooLarge > 1) {
    const step = (tooLarge + fits) >> 1;
    const tried = box(step);
    if (tried.width <= roomX && tried.height <= roomY) fits = step;
    else tooLarge = step;
  }
  return { zoom: zoomAt(fits), window: windowAbout(middle(box(fits)), width, height) };
}
