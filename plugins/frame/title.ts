import { definePlugin, type Shape, type Sheet, type SheetContext } from 'semap/plugin';
import { type CardOptions, cardSchema, cardStyle, inSpace } from './card.js';

interface Options extends CardOptions {
  text?: string;
  subtitle?: string;
  markup?: string;
  size?: number;
  font?: string;
}

const PIN = 'top-left';

/** What a title says when the user has not typed it. */
interface Wording {
  /** A part's name, before its title. */
  prefix?: string;
  heading: string;
  below?: string;
}

/** In a project that maps several planets, every sheet names its own. */
function wordingOf(sheet: Sheet, { config, planet }: SheetContext): Wording {
  const where = config.planets === undefined ? undefined : (sheet.planet ?? planet.generator);
  if (sheet.kind === 'overall')
    return sheet.title === undefined ? { heading: where ?? planet.generator } : { heading: sheet.title, below: where };
  return {
    prefix: sheet.kind === 'part' && sheet.title ? sheet.name : undefined,
    heading: sheet.title || sheet.name,
    below: [config.title, where].filter(Boolean).join(' · '),
  };
}

function titleCard(wording: Wording, image: { width: number; height: number }, scale: number, options: Options): Shape {
  const { text: typed, subtitle, markup, size = 13, font } = options;
  const { text, card } = cardStyle(PIN, options);
  // However long a title is, it leaves most of the map to be seen.
  const maxWidth = Math.max(120, (0.6 * image.width) / scale);
  const maxHeight = Math.max(size * 2.5, (0.12 * image.height) / scale);
  const common = { template: true, origin: 'The title', font, maxWidth, maxHeight };
  const heading = { ...common, size, bold: true };

  const prefix = wording.prefix ? [text(wording.prefix, { size, font })] : [];
  const row = typed === undefined ? [...prefix, text(wording.heading, heading)] : [text(typed, { ...heading, markup })];
  const below = subtitle ?? (typed === undefined ? wording.below : undefined);
  const second = below ? [text(below, { ...common, size: size * 0.72, markup: subtitle && markup })] : [];
  return card([{ type: 'row', gap: size * 0.45, children: row }, ...second]);
}

export default definePlugin<Options>(
  (options = {}) => ({
    name: 'title',
    decorate: (frame, context) =>
      frame.furnished ? [titleCard(wordingOf(frame.sheet, context), frame, context.config.scale, options)] : [],
    drawSystem(frame, { config }) {
      const heading = config.title ?? frame.system.name;
      const wording = heading ? { heading, below: 'Space' } : { heading: 'Space' };
      return [titleCard(wording, frame, config.scale, inSpace(options))];
    },
  }),
  cardSchema("The sheet's name and title.", PIN, {
    text: {
      description: "Shown instead of the sheet's name and title. It may hold templates such as {part.title}.",
      type: 'string',
    },
    subtitle: {
      description:
        "A smaller second line, which may hold templates. Left out: the project's title, and with `planets` the planet's name.",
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
