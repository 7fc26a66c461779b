import { definePlugin, type PlayerPosition } from 'semap/plugin';
import { altitudeIfAloft } from '../annotations/aloft.js';
import { inSpace, type LandmarkLook, landmarkShapes, onPlanet } from '../annotations/landmark.js';
import { matchesAny, type Names, namesProperty } from '../annotations/name-filter.js';

interface Options {
  owners?: Names;
  deaths?: boolean;
  names?: boolean;
  sheets?: 'overall' | 'all';
  color?: string;
}

const COLOR = '#b3261e';
/** The symbols' colour on the dark system sheet. */
const SPACE_COLOR = '#ff8a7a';

export default definePlugin<Options>(
  ({ owners = '*', deaths = true, names = true, sheets = 'overall', color = COLOR } = {}) => {
    const isWanted = matchesAny(owners);
    const isShown = ({ owner, kind }: PlayerPosition): boolean =>
      owner.isPlayer && isWanted(owner.name) && (deaths || kind === 'last');

    function lookOf({ owner, kind, position: at }: PlayerPosition, fill: string): LandmarkLook {
      const isAlive = kind === 'last';
      const name = isAlive ? owner.name : `${owner.name} died`;
      const pen = { type: 'symbol', at, fill, stroke: '#ffffff', width: 1 } as const;
      const text = { text: name, origin: 'A player', color, maxWidth: 150, gap: 8, clearance: 6 };
      const style = isAlive ? { size: 11, bold: true, priority: -0.8 } : { size: 10, priority: -2.5 };
      return {
        name,
        secret: 'player',
        frames: isAlive,
        pointTo: isAlive,
        symbol: isAlive
          ? { ...pen, symbol: 'star', size: 14, legend: 'Player' }
          : { ...pen, symbol: 'cross', size: 10, legend: 'Last death' },
        label: names ? { ...text, ...style } : undefined,
      };
    }

    return {
      name: 'players',
      draw(sheet, context) {
        if (sheets === 'overall' && sheet.kind !== 'overall') return [];
        const isMain = sheet.kind === 'overall' && !sheet.planet;
        if (isMain && sheet.players.length && !sheet.players.some(({ owner }) => isWanted(owner.name))) {
          context.warn(
            `No player on ${context.planet.generator} fits "owners" of the players layer. "semap inspect" lists their names.`,
          );
        }
        const fitted = onPlanet(sheet, context);
        return landmarkShapes(
          sheet.players
            .filter(isShown)
            .map((player) => fitted(lookOf(player, color), altitudeIfAloft(player.position, context.planet))),
        );
      },
      drawSystem: ({ system }) =>
        landmarkShapes(system.players.filter(isShown).map((player) => inSpace(lookOf(player, SPACE_COLOR)))),
    };
  },
  {
    description: 'Where each player was when the world was saved, and where each last died.',
    type: 'object',
    additionalProperties: false,
    properties: {
      owners: namesProperty('Show only the players with these names.'),
      deaths: { description: 'Whether a cross marks where each player last died.', type: 'boolean', default: true },
      names: { description: 'Whether the names are drawn.', type: 'boolean', default: true },
      sheets: { description: 'Which sheets show players.', enum: ['overall', 'all'], default: 'overall' },
      color: { description: 'The colour of the symbols and names.', type: 'string', format: 'color', default: COLOR },
    },
  },
);
