import type { TextBlock } from 'semap/plugin';

/** The options with which a layer's labels are styled. */
export type TextOptions = Omit<TextBlock, 'text' | 'markup' | 'template' | 'origin' | 'underline' | 'strike'>;

const color = (description: string) => ({ description, type: 'string', format: 'color' });
const pixels = (description: string, minimum = 0, maximum = 4096) => ({
  description,
  type: 'number',
  minimum,
  maximum,
});

export const TEXT_OPTIONS = {
  size: pixels('The height of the letters, in pixels.', 1, 256),
  color: color('The colour of the letters.'),
  font: { description: 'sans, mono, or the family or file name of a font that is listed under fonts.', type: 'string' },
  bold: { description: 'Bold letters.', type: 'boolean' },
  italic: { description: 'Italic letters.', type: 'boolean' },
  halo: color('The colour around the letters.'),
  haloWidth: pixels('How far the halo reaches past the letters, in pixels. 0 gives none.', 0, 32),
  shadow: color('The colour of a shadow below and to the right.'),
  background: color('The colour of a box behind the text.'),
  border: color('The colour of a thin line around that box.'),
  radius: pixels("The radius of that box's corners, in pixels."),
  padding: pixels('Space around the text, in pixels.', 0, 256),
  align: { description: 'How lines align. Left out: towards the point.', enum: ['left', 'center', 'right', 'fill'] },
  maxWidth: pixels('Longer lines wrap, in pixels.', 1),
  maxHeight: pixels('Higher text is cut or shrunk, in pixels.', 1),
  overflow: { description: 'What happens to text that is higher than maxHeight.', enum: ['ellipsis', 'shrink'] },
};
