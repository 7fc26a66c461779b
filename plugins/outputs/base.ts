import { definePlugin } from 'semap/plugin';
import { noOptions, pictureFile } from './picture-files.js';

export default definePlugin(
  () => ({ name: 'base', emit: (map) => [pictureFile(map, map.name, { content: 'terrain' })] }),
  noOptions('Writes tilemap_base.png: the terrain alone.'),
);
