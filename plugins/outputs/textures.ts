import { definePlugin } from 'semap/plugin';
import { noOptions, pictureFile } from './picture-files.js';

export default definePlugin(
  () => ({
    name: 'textures',
    emit: (map) =>
      map.textures.map(({ column, row, ...area }) => pictureFile(map, `texture+${column}+${row}`, { area })),
  }),
  noOptions('Writes the picture cut into squares, as texture+COLUMN+ROW.png. Only `crop: texture` has any.'),
);
