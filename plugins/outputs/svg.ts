import { definePlugin, type ImageMark, type Scene, type SheetMap } from 'semap/plugin';
import { noOptions } from './picture-files.js';
import { svgDocument } from './svg-document.js';
import { checkTraceSize } from './svg-size.js';

/** The relief is embedded in pieces of at most this many pixels, because libxml2 refuses an attribute of over 10 MB. */
const PIECE = { width: 1920, height: 1088 };
/** Pixels that neighbouring pieces share, so that no seam shows when the picture is scaled. */
const OVERLAP = 4;

async function reliefOf(map: SheetMap, format: 'png' | 'jpeg'): Promise<ImageMark[]> {
  const pieces: ImageMark[] = [];
  for (let y = 0; y < map.height; y += PIECE.height) {
    for (let x = 0; x < map.width; x += PIECE.width) {
      const width = Math.min(PIECE.width + OVERLAP, map.width - x);
      const area = { x, y, width, height: Math.min(PIECE.height + OVERLAP, map.height - y) };
      const bytes = await map.picture({ area, content: 'terrain', untraced: true, format }).encode();
      pieces.push({
        type: 'image',
        ...area,
        src: `data:image/${format};base64,${Buffer.from(bytes).toString('base64')}`,
      });
    }
  }
  return pieces;
}

/** Joins each layer's traced lines and its shapes into one group. Layers with traced lines come first, as in the picture. */
function merged(traces: Scene['layers'], drawn: Scene['layers']): Scene['layers'] {
  const rest = [...drawn];
  const traced = traces.map(({ name, marks }) => {
    const index = rest.findIndex((layer) => layer.name === name);
    return { name, marks: index < 0 ? marks : [...marks, ...rest.splice(index, 1)[0].marks] };
  });
  return [...traced, ...rest];
}

export default definePlugin(
  () => ({
    name: 'svg',
    async emit(map, { config }) {
      await checkTraceSize(map);
      const { layers: drawn } = await map.scene();
      // Not every editor reads WebP inside an SVG.
      const relief = await reliefOf(map, config.format === 'jpeg' ? 'jpeg' : 'png');
      const layers = [{ name: 'terrain', marks: relief }, ...merged(await map.traces(), drawn)];
      return [{ path: `${map.name}.svg`, content: svgDocument(map.width, map.height, layers) }];
    },
    async emitSystem(map) {
      const { layers } = await map.scene();
      return [{ path: `${map.name}.svg`, content: svgDocument(map.width, map.height, layers) }];
    },
  }),
  noOptions('Writes tilemap.svg: routes, contours and text as vectors over the relief, a group for each layer.'),
);
