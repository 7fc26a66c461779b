import {
  type Context,
  type Coordinates,
  definePlugin,
  type OutputFile,
  type SheetMap,
  type SystemMarker,
  type SystemPlace,
} from 'semap/plugin';
import { parseDescription } from '../annotations/description.js';
import { markerLabel } from '../annotations/marker-label.js';
import { shownPlaces } from '../annotations/shown-places.js';
import { statsText } from './stats.js';

interface Options {
  unanchored: boolean;
  places: boolean;
}

/** A line for each marker that has a label, in the order of the series. */
async function markerLines(
  map: Pick<SheetMap, 'sheet' | 'text'>,
  markers: readonly SystemMarker[],
  context: Context,
  unanchored: boolean,
): Promise<string> {
  const order = new Map(map.sheet.parts.map(({ name }, index) => [name, index]));
  // A stop that spans two parts may start in a part before the sheet's first.
  const rank = ({ part }: SystemMarker): number => order.get(part) ?? -1;
  const byTime = (a: SystemMarker, b: SystemMarker): number => rank(a) - rank(b) || a.seconds - b.seconds;
  let lines = '';
  for (const marker of markers.filter(({ description }) => description).sort(byTime)) {
    const label = markerLabel(marker, map.sheet, context, unanchored);
    const text = label && (await map.text(label));
    const when = marker.track?.cut ? `${marker.part}, not in the video` : marker.name.replace(/[%=@$^]+$/, '');
    if (text) lines += `[${when}] ${text}\n`;
  }
  return lines;
}

const degrees = ({ latitude, longitude }: Coordinates): string =>
  `${Math.abs(latitude).toFixed(2)}°${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude).toFixed(2)}°${longitude < 0 ? 'W' : 'E'}`;

/** Such as `[Ice lake] 12.35°N 56.78°E: Enough for years`. What the game wrote under its own entries is left out. */
function placeLine({ name, description, madeByGame }: SystemPlace, where: string): string {
  const text = madeByGame ? '' : parseDescription(description).text;
  return `${`[${name}] ${where}${text && `: ${text}`}`.replace(/\s+/g, ' ')}\n`;
}

const file = (...sections: string[]): OutputFile[] => [{ path: 'POIs.txt', content: sections.join('') }];

export default definePlugin<Options>(
  ({ unanchored, places }) => ({
    name: 'pois',
    async emit(map, context) {
      const { sheet, width, height } = map;
      const isListed = ({ position }: SystemPlace): boolean => {
        const at = map.toImage(position);
        return sheet.kind === 'overall' || (!!at && at.x >= 0 && at.y >= 0 && at.x <= width && at.y <= height);
      };
      const listed = places ? shownPlaces(sheet.places, await map.shapes()).filter(isListed) : [];
      return file(
        statsText(sheet.stats),
        await markerLines(map, sheet.markers, context, unanchored),
        listed.map((place) => placeLine(place, degrees(place))).join(''),
      );
    },
    async emitSystem(map, context) {
      const { sheet, system } = map;
      const listed = places ? shownPlaces(system.places, await map.shapes()) : [];
      return file(
        statsText(sheet.stats),
        await markerLines(map, system.markers, context, unanchored),
        listed.map((place) => placeLine(place, place.position.map(Math.round).join(', '))).join(''),
      );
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
      places: {
        description: 'Also list every place and where it is, even those whose names find no room on the map.',
        type: 'boolean',
        default: false,
      },
    },
  },
);
