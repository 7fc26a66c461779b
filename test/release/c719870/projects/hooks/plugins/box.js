import { see } from './seen.js';

export default () => ({
  name: 'box',
  crop(basis, context) {
    see('crop', { CropBasis: basis, SheetContext: context, Sheet: basis.sheet, Rect: basis.bounds(1) });
    return { window: { x: 0, y: 0, width: 180, height: 90 }, zoom: 1, textureSize: 90, name: 'boxed' };
  },
});
