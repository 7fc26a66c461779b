import type { OutputFile, PictureOptions, SheetMap } from 'semap/plugin';

const SUFFIXES = { all: '', terrain: '_base', overlay: '_overlay' };

export const splitProperty = {
  description: 'Also write each picture as `_base`, the terrain, and `_overlay`, the rest on transparency.',
  type: 'boolean',
  default: false,
};

export const noOptions = (description: string) => ({ description, type: 'object', additionalProperties: false });

export function pictureFile(map: Pick<SheetMap, 'picture'>, name: string, options: PictureOptions = {}): OutputFile {
  const picture = map.picture(options);
  return { path: `${name}${SUFFIXES[options.content ?? 'all']}.${picture.extension}`, content: picture };
}

/** The picture, and with `split` its base and overlay too. */
export function pictureFiles(map: SheetMap, name: string, split: boolean, area?: PictureOptions['area']): OutputFile[] {
  const contents = split ? (['all', 'terrain', 'overlay'] as const) : (['all'] as const);
  return contents.map((content) => pictureFile(map, name, { area, content }));
}
