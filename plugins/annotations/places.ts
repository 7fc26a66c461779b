import { definePlugin, type SystemPlace } from 'semap/plugin';
import { inSpace, type LandmarkLook, landmarkShapes, onPlanet } from './landmark.js';
import { FILTER_OPTIONS, type PlaceFilter, placeFilter, shownName } from './place-filter.js';
import { GPS_COLOR, type Rank, rankPlaces } from './place-importance.js';
import { TEXT_OPTIONS, type TextOptions } from './text-options.js';

interface Options extends TextOptions, PlaceFilter {
  sheets?: 'overall' | 'all';
  names?: boolean;
  dotRadius?: number;
}

const INK = '#1c2b36';
const STYLE: TextOptions = { size: 11, italic: true, color: INK, maxWidth: 150 };

export default definePlugin<Options>(
  ({ sheets = 'overall', names = true, dotRadius = 3.5, show, include, exclude, owners, ...style } = {}) => {
    const isShown = placeFilter({ show, include, exclude, owners });

    function lookOf(place: SystemPlace & { aloft?: boolean }, { importance, isForemost }: Rank): LandmarkLook {
      const { position: at, color: fill = GPS_COLOR, madeByGame } = place;
      const name = shownName(place);
      const label = {
        text: name,
        origin: 'A place',
        gap: dotRadius + 2.5,
        clearance: dotRadius + 0.5,
        priority: importance - 2,
        expendable: !isForemost,
        ...STYLE,
        ...style,
      };
      const pen = { at, fill, stroke: INK, width: 0.8 };
      return {
        name,
        secret: 'place',
        frames: !madeByGame,
        pointTo: !madeByGame,
        symbol: place.aloft
          ? { type: 'symbol', symbol: 'triangle', size: 2.8 * dotRadius, legend: 'Place aloft', ...pen }
          : { type: 'circle', radius: dotRadius, legend: 'Place', ...pen },
        label: names ? label : undefined,
      };
    }

    return {
      name: 'places',
      draw(sheet, context) {
        // Reading the places would build every part's sheet again whenever one of them changes.
        if (sheets === 'overall' && sheet.kind !== 'overall') return [];
        const places = sheet.places.filter(isShown);
        const isMain = sheet.kind === 'overall' && !sheet.planet;
        if (isMain && (include || owners) && places.length === 0 && sheet.places.length > 0) {
          context.warn(
            `No place on ${context.planet.generator} fits "include" and "owners" of the places layer. ` +
              '"semap inspect" lists the names and their owners.',
          );
        }
        const ranks = rankPlaces(places);
        const fitted = onPlanet(sheet, context);
        return landmarkShapes(
          places.map((place, i) => fitted(lookOf(place, ranks[i]), place.aloft ? place.elevation : undefined)),
        );
      },
      drawSystem({ system }) {
        const places = system.places.filter(isShown);
        const ranks = rankPlaces(places);
        return landmarkShapes(places.map((place, i) => inSpace(lookOf(place, ranks[i]))));
      },
    };
  },
  {
    description: "The players' GPS entries that are not markers: a dot in the entry's colour, and its name.",
    type: 'object',
    additionalProperties: false,
    properties: {
      ...FILTER_OPTIONS,
      sheets: { description: 'Which sheets show places.', enum: ['overall', 'all'], default: 'overall' },
      names: { description: 'Whether the names are drawn.', type: 'boolean', default: true },
      dotRadius: {
        description: 'The radius of each dot, in pixels.',
        type: 'number',
        minimum: 0,
        maximum: 64,
        default: 3.5,
      },
      ...TEXT_OPTIONS,
    },
  },
);
