import { definePlugin } from 'semap/plugin';
import { noOptions, pictureFile } from './picture-files.js';

export default definePlugin(
  () => ({ name: 'overlay', emit: (map) => [pictureFile(map, map.name, { content: 'overlay' })] }),
  noOptions('Writes tilemap_overlay.png: everything but the terrain, on transparency.'),
);
