import { definePlugin, type Frame, type PanelNode, type Shape } from 'semap/plugin';
import { type CardOptions, cardSchema, cardStyle, inSpace } from './card.js';

/** Pixels from one entry to the next. */
const ROW_HEIGHT = 13;

const PIN = 'bottom-right';

type Options = CardOptions & { title?: string };

function legendCard(
  { legend, height }: Pick<Frame, 'legend' | 'height'>,
  scale: number,
  { title, ...options }: Options,
): Shape[] {
  if (legend.length === 0) return [];
  const { text, card } = cardStyle(PIN, options);
  const rows = legend.map(
    (entry): PanelNode => ({
      type: 'row',
      gap: 5,
      align: 'center',
      children: [{ type: 'sample', shape: entry.sample }, text(entry.text)],
    }),
  );
  // A long legend goes into columns, and so keeps to less than half of the image's height.
  const count = Math.ceil(rows.length / Math.max(1, Math.floor((0.4 * height) / scale / ROW_HEIGHT)));
  const length = Math.ceil(rows.length / count);
  const columns = Array.from(
    { length: count },
    (_, i): PanelNode => ({ type: 'column', gap: 1, children: rows.slice(i * length, (i + 1) * length) }),
  );
  const heading = title ? [text(title, { bold: true, template: true, origin: "The legend's title" })] : [];
  return [card([...heading, { type: 'row', gap: 10, children: columns }], 2)];
}

export default definePlugin<Options>(
  (options = {}) => ({
    name: 'legend',
    decorate: (frame, { config }) => (frame.furnished ? legendCard(frame, config.scale, options) : []),
    drawSystem: (frame, { config }) => legendCard(frame, config.scale, inSpace(options)),
  }),
  cardSchema('What the lines, symbols and colours on the sheet mean.', PIN, {
    title: { description: 'A heading above the entries.', type: 'string' },
  }),
);
