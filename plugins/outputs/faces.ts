import { definePlugin, type OutputFile } from 'semap/plugin';
import { pictureFiles, splitProperty } from './picture-files.js';

const NAMES = ['Down', 'Back', 'Left', 'Front', 'Right', 'Up'];

export default definePlugin<{ split: boolean }>(
  ({ split }) => ({
    name: 'faces',
    async emit(map) {
      const net = await map.reframe({ projection: { name: 'cube' } });
      const files: OutputFile[] = [];
      for (const name of NAMES) {
        const face = name.toLowerCase();
        const pane = net.panes.find((candidate) => candidate.name === face);
        const source = pane ? net : await map.reframe({ projection: { name: 'cube', options: { face } } });
        files.push(...pictureFiles(source, name, split, pane));
      }
      return files;
    },
  }),
  {
    description: 'Writes the six faces of the cube whole, whatever the crop: Down.png, Back.png and so on.',
    type: 'object',
    additionalProperties: false,
    properties: { split: splitProperty },
  },
);
