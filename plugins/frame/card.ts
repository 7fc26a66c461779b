import type { PanelNode, PanelShape, PanelText, Pin } from 'semap/plugin';
import { SPACE_TEXT } from '../system/style.js';

export interface CardOptions {
  pin?: Pin;
  color?: string;
  background?: string;
}

const PINS: Pin[] = [
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
];

const INK = '#22282e';
const PAPER = '#fffdf8d9';
const SPACE_PAPER = '#1c2740d9';

/** The other corners that a card may move to, with those along the same edge first. */
function cornersFrom(pin: Pin): Pin[] {
  const corners = PINS.filter((each) => each.includes('-') && each !== pin);
  return pin.startsWith('top') ? corners : corners.reverse();
}

/** A card's colours on the dark system sheet, unless the user chose others. */
export function inSpace<T extends CardOptions>(options: T): T {
  const { color = INK, background = PAPER } = options;
  const isUsual = color === INK && (background === PAPER || background === 'none');
  return isUsual ? { ...options, color: SPACE_TEXT.color, background: SPACE_PAPER } : options;
}

/** Makes the text and the card that the title, the scale and the like are built from. `usual` is the default pin. */
export function cardStyle(usual: Pin, { pin, color = INK, background = PAPER }: CardOptions) {
  const bare = background === 'none';
  return {
    color,
    text: (text: PanelText['text'], style: Partial<PanelText> = {}): PanelText => ({
      type: 'text',
      text,
      size: 10,
      color,
      ...(!bare && { haloWidth: 0 }),
      ...style,
    }),
    card: (children: PanelNode[], gap = 0): PanelShape => ({
      type: 'panel',
      pin: pin ?? usual,
      ...(!pin && { elsewhere: cornersFrom(usual) }),
      content: { type: 'column', children, gap, ...(!bare && { background, padding: [4, 7] }) },
    }),
  };
}

export function cardSchema(description: string, pin: Pin, properties = {}) {
  return {
    description,
    type: 'object',
    additionalProperties: false,
    properties: {
      pin: {
        description: `The corner or edge where it sits. Left out: ${pin}, or another corner if it would hide the route there.`,
        enum: PINS,
      },
      color: { description: 'The colour of its text and lines.', type: 'string', format: 'color', default: INK },
      background: { description: 'The colour behind it, or none.', type: 'string', format: 'color', default: PAPER },
      ...properties,
    },
  };
}
