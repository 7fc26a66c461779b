import { rgb } from '../../../shade/color.js';
import { oreSwitch } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import { canvasOf, pixelDirections } from './sample-chart.js';
import type { Viewport } from './viewport.js';

/** The ores that are switched on, over an area of a chart. Where several lie under a point, the shallowest shows. */
export async function orePicture(
  { ores, oreMaps }: Planet,
  area: Viewport,
  hidden: readonly string[],
): Promise<HTMLCanvasElement | undefined> {
  if (!ores || hidden.includes('ores')) return undefined;
  const colors = ores.deposits.map((deposits) => {
    const kind = deposits.map(({ kind }) => ores.kinds[kind]).find(({ name }) => !hidden.includes(oreSwitch(name)));
    return kind && [...rgb(kind.color), 255 * ores.opacity];
  });
  if (!colors.some(Boolean)) return undefined;
  const size = oreMaps.sizeFor(area.size / 8);
  const eachPixel = pixelDirections(area);
  const pixels = new ImageData(area.width, area.height);
  await oreMaps.whenLoaded(() =>
    eachPixel((x, y, z, pixel) => {
      const color = colors[oreMaps.value(x, y, z, size)];
      if (color) pixels.data.set(color, 4 * pixel);
    }),
  );
  return canvasOf(pixels).canvas;
}
