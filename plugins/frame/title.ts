import { definePlugin, type PanelNode } from 'semap/plugin';
import { type CardOptions, cardSchema, cardStyle } from './card.js';

interface Options extends CardOptions {
  text?: string;
  subtitle?: string;
  markup?: string;
  size?: number;
  font?: string;
}

const PIN = 'top-left';

export default definePlugin<Options>(
  ({ text: typed, subtitle, markup, size = 13, font, ...options } = {}) => ({
    name: 'title',
    decorate({ furnished, sheet, width, height }, { config, planet }) {
      if (!furnished) return [];
      const { text, card } = cardStyle(PIN, options);
      // However long a title is, it leaves most of the map to be seen.
      const maxWidth = Math.max(120, (0.6 * width) / config.scale);
      const maxHeight = Math.max(size * 2.5, (0.12 * height) / config.scale);
      const common = { template: true, origin: 'The title', font, maxWidth, maxHeight };
      const heading = { ...common, size, bold: true };

      const row: PanelNode[] = [];
      if (typed !== undefined) row.push(text(typed, { ...heading, markup }));
      else if (sheet.kind === 'overall') row.push(text(sheet.title ?? planet.generator, heading));
      else {
        if (sheet.kind === 'part' && sheet.title) row.push(text(sheet.name, { size, font }));
        row.push(text(sheet.title || sheet.name, heading));
      }
      const below = subtitle ?? (typed === undefined && sheet.kind !== 'overall' ? config.title : undefined);
      const second = below ? [text(below, { ...common, size: size * 0.72, markup: subtitle && markup })] : [];
      return [card([{ type: 'row', gap: size * 0.45, children: row }, ...second])];
    },
  }),
  cardSchema("The sheet's name and title.", PIN, {
    text: {
      description: "Shown instead of the sheet's name and title. It may hold templates such as {part.title}.",
      type: 'string',
    },
    subtitle: {
      description: "A smaller second line, which may hold templates. Left out: the project's title.",
      type: 'string',
    },
    markup: { description: 'The markup of text and subtitle, such as markdown. Left out: none.', type: 'string' },
    size: {
      description: 'The height of the letters, in pixels.',
      type: 'number',
      minimum: 1,
      maximum: 256,
      default: 13,
    },
    font: {
      description: 'sans, mono, or the family or file name of a font that is listed under fonts.',
      type: 'string',
    },
  }),
);
