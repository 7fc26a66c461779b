import { definePlugin, type Marker } from 'semap/plugin';
import { markerLabel } from '../annotations/marker-label.js';
import { statsText } from './stats.js';

export default definePlugin<{ unanchored: boolean }>(
  ({ unanchored }) => ({
    name: 'pois',
    async emit(map, context) {
      const { sheet } = map;
      const order = new Map(sheet.parts.map(({ name }, index) => [name, index]));
      // A stop that spans two parts may start in a part before the sheet's first.
      const rank = ({ part }: Marker): number => order.get(part) ?? -1;
      const byTime = (a: Marker, b: Marker): number => rank(a) - rank(b) || a.seconds - b.seconds;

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
    properties: {
      unanchored: {
        description: 'Also list %, $ and = markers whose description has no anchor.',
        type: 'boolean',
        default: true,
      },
    },
  },
);
