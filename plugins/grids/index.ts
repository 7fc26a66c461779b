import { definePlugin, type Grid } from 'semap/plugin';
import { altitudeIfAloft } from '../annotations/aloft.js';
import { inSpace, type LandmarkLook, landmarkShapes, onPlanet, withoutIds } from '../annotations/landmark.js';
import { matchesAny, type Names } from '../annotations/name-filter.js';
import { isNamed, type Site, sitesOf } from './sites.js';

interface Options {
  owners?: Names;
  vehicles?: boolean;
  unnamed?: boolean;
  names?: boolean;
  sheets?: 'overall' | 'all';
  color?: string;
}

/** The symbols' colour on the dark system sheet. */
const SPACE_COLOR = '#f2d9b8';

function ownerFilter(owners: Names): (grid: Grid) => boolean {
  if (owners === 'all') return () => true;
  // Old saves do not say who built a grid. Whatever the game did not make there is taken to be a player's.
  if (owners === 'players') return (grid) => !grid.madeByGame && (grid.owners?.some((one) => one.isPlayer) ?? true);
  const isWanted = matchesAny(owners);
  return ({ owners: all = [], madeByGame }) => all.some((one) => isWanted(one.name) && !(madeByGame && one.isPlayer));
}

export default definePlugin<Options>(
  ({ owners = 'all', vehicles, unnamed, names = true, sheets = 'all', color = '#4a3426' } = {}) => {
    const isChosen = owners !== 'all';
    const isOwned = ownerFilter(owners);
    const isShown = (grid: Grid): boolean =>
      isOwned(grid) &&
      (grid.isStatic || (vehicles ?? isChosen)) &&
      (isNamed(grid) || (unnamed ?? (isChosen && grid.isStatic)));

    function lookOf({ main, name: given, isDocked }: Site, index: number, fill: string): LandmarkLook {
      const { position: at, isStatic, madeByGame } = main;
      const kind = isStatic ? (index === 0 ? 'Base' : 'Outpost') : 'Vehicle';
      const name = (madeByGame && given ? withoutIds(given) : given) || kind;
      const isMainBase = isChosen && kind === 'Base';
      const size = isMainBase ? 10 : isStatic ? 8 : 9;
      const label = {
        text: name,
        origin: 'A grid',
        size: isMainBase ? 12 : 11,
        bold: isMainBase,
        color,
        maxWidth: 150,
        gap: 7,
        clearance: 5,
        expendable: !isMainBase,
        // A base's name outranks a place's, unless it is only the word Outpost. A vehicle's does not.
        priority: isMainBase ? -0.5 : isStatic && given ? -1 : isDocked ? -2.2 : -1.9,
      };
      const look = isStatic
        ? ({ symbol: 'square', legend: 'Station' } as const)
        : ({ symbol: 'diamond', legend: 'Vehicle' } as const);
      return {
        name,
        secret: 'grid',
        frames: !madeByGame,
        pointTo: !madeByGame,

        hidesSymbol: isDocked,
        symbol: { type: 'symbol', at, size, fill, stroke: '#ffffff', width: 1, ...look },
        label: names && (given || (isChosen && isStatic)) ? label : undefined,
      };
    }

    return {
      name: 'grids',
      draw(sheet, context) {
        if (sheets === 'overall' && sheet.kind !== 'overall') return [];
        const sites = sitesOf(sheet.grids.filter(isShown));
        const isByName = isChosen && owners !== 'players';
        if (isByName && sheet.kind === 'overall' && !sheet.planet && sheet.grids.length && !sheet.grids.some(isOwned)) {
          context.warn(
            `No grid on ${context.planet.generator} fits "owners" of the grids layer. ` +
              'Use all, players, or names that "semap inspect" lists.',
          );
        }
        const fitted = onPlanet(sheet, context);
        return landmarkShapes(
          sites.map((site, i) => fitted(lookOf(site, i, color), altitudeIfAloft(site.main.position, context.planet))),
        );
      },
      drawSystem: ({ system }) =>
        landmarkShapes(sitesOf(system.grids.filter(isShown)).map((site, i) => inSpace(lookOf(site, i, SPACE_COLOR)))),
    };
  },
  {
    description:
      'Stations and vehicles, where they stood when the world was saved. A base of many grids is one symbol.',
    type: 'object',
    additionalProperties: false,
    properties: {
      owners: {
        description:
          "Whose grids are shown: `all`, `players`, or a list of owners' names. Only `all` shows respawn pods, wrecks and containers.",
        anyOf: [{ enum: ['all', 'players'] }, { type: 'string' }, { type: 'array', items: { type: 'string' } }],
        default: 'all',
      },
      vehicles: {
        description: 'Also show grids that can move. Left out: yes, unless `owners` is `all`.',
        type: 'boolean',
      },
      unnamed: {
        description:
          'Also show grids with a name such as "Static Grid 1234", without that name. Left out: only stations, and not when `owners` is `all`.',
        type: 'boolean',
      },
      names: { description: 'Whether the names are drawn.', type: 'boolean', default: true },
      sheets: { description: 'Which sheets show grids.', enum: ['overall', 'all'], default: 'all' },
      color: {
        description: 'The colour of the symbols and names.',
        type: 'string',
        format: 'color',
        default: '#4a3426',
      },
    },
  },
);
