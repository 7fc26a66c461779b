import { definePlugin, type Marker } from 'semap';
import { markerLabel } from '../annotations/marker-label.js';
import { statsText } from './stats.js';

const byTime = (a: Marker, b: Marker): number =>
  Number(a.part > b.part) - Number(a.part < b.part) || a.seconds - b.seconds;

export default definePlugin(
  () => ({
    name: 'pois',
    async emit(map, context) {
      const { sheet } = map;
      const unanchored = context.config.layers.find(({ name }) => name === 'annotations')?.options.unanchored !== false;
      let content = statsText(sheet.stats);
      for (const marker of sheet.markers.filter(({ description }) => description).sort(byTime)) {
        const label = markerLabel(marker, sheet, context, unanchored);
        const text = label && (await map.text(label));
        if (text) content += `[${marker.name.replace(/[%=@$^]+$/, '')}] ${text}\n`;
      }
      return [{ path: 'POIs.txt', content }];
    },
  }),
  {
    description: "Writes POIs.txt: the sheet's distances, and a line for each label.",
    type: 'object',
    additionalProperties: false,
  },
);
