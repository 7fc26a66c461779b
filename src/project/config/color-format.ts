import names from 'color-name';

export const COLOR_NAMES = [...Object.keys(names), 'transparent', 'none'];

/** What `format: 'color'` accepts in a schema. The canvas would silently draw anything else in black. */
export const COLOR_FORMAT = new RegExp(
  String.raw`^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(?:rgb|hsl)a?\([-\d.,%/ deg]+\)|${COLOR_NAMES.join('|')})$`,
  'i',
);
