import { definePlugin, formatLength, type PanelNode, type Stats } from 'semap/plugin';
import { type CardOptions, cardSchema, cardStyle } from './card.js';

const CAPTIONS: Record<keyof Stats, string> = {
  distance: 'Travelled',
  groundDistance: 'Over ground',
  elevationChange: 'Up and down',
  flightDistance: 'Flown',
};

const SHOWN: (keyof Stats)[] = ['distance', 'elevationChange', 'flightDistance'];

const PIN = 'top-right';

export default definePlugin<CardOptions & { show?: (keyof Stats)[] }>(
  ({ show = SHOWN, ...options } = {}) => ({
    name: 'stats',
    decorate({ furnished, sheet }) {
      if (!furnished) return [];
      const { text, card } = cardStyle(PIN, options);
      const rows = show
        .filter((name) => sheet.stats[name] > 0)
        .map(
          (name): PanelNode => ({
            type: 'row',
            gap: 8,
            children: [text(CAPTIONS[name], { weight: 1 }), text(formatLength(sheet.stats[name]), { bold: true })],
          }),
        );
      return rows.length > 0 ? [card(rows, 1)] : [];
    },
  }),
  cardSchema("The sheet's distances. Those that are zero are left out.", PIN, {
    show: {
      description: 'Which figures, in order.',
      type: 'array',
      items: { enum: Object.keys(CAPTIONS) },
      default: SHOWN,
    },
  }),
);
