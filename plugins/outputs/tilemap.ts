import { definePlugin } from 'semap/plugin';
import { noOptions, pictureFile } from './picture-files.js';

export default definePlugin(
  () => ({
    name: 'tilemap',
    emit: (map) => [pictureFile(map, map.name, { content: 'all' })],
    emitSystem: (map) => [pictureFile(map, map.name)],
  }),
  noOptions('Writes the sheet as one picture: tilemap.png, or endmap.png under `crop: end`.'),
);
