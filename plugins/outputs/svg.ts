import { definePlugin, type Scene } from 'semap/plugin';
import { noOptions } from './picture-files.js';
import { element, markElement } from './svg-marks.js';

/** Groups that Inkscape shows as layers, with ids that differ. */
function groups(layers: Scene['layers']): string[] {
  const ids = new Set<string>();
  return layers
    .filter(({ marks }) => marks.length > 0)
    .map(({ name, marks }) => {
      const stem = name.replace(/[^\w-]/g, '-').replace(/^(?![a-z])/i, 'layer-');
      let id = stem;
      for (let count = 2; ids.has(id); count++) id = `${stem}-${count}`;
      ids.add(id);
      return element(
        'g',
        { id, 'inkscape:groupmode': 'layer', 'inkscape:label': name },
        `\n${marks.map(markElement).join('\n')}\n`,
      );
    });
}

/** A layer's traced lines and its shapes share a group, in the place of the lines. */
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
      const { width, height } = map;
      // Not every editor reads WebP inside an SVG.
      const format = config.format === 'jpeg' ? 'jpeg' : 'png';
      const relief = Buffer.from(await map.picture({ content: 'terrain', untraced: true, format }).encode());
      const src = `data:image/${format};base64,${relief.toString('base64')}`;
      const layers = [
        { name: 'terrain', marks: [{ type: 'image' as const, x: 0, y: 0, width, height, src }] },
        ...merged(await map.traces(), (await map.scene()).layers),
      ];
      const attributes = {
        xmlns: 'http://www.w3.org/2000/svg',
        'xmlns:xlink': 'http://www.w3.org/1999/xlink',
        'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
        'xml:space': 'preserve',
        width,
        height,
        viewBox: `0 0 ${width} ${height}`,
        'stroke-linecap': 'round',
        'stroke-linejoin': 'round',
      };
      const svg = element('svg', attributes, `\n${groups(layers).join('\n')}\n`);
      return [{ path: `${map.name}.svg`, content: `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n` }];
    },
  }),
  noOptions('Writes tilemap.svg: routes, contours and text as vectors over the relief, a group for each layer.'),
);
