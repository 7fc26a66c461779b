import { definePlugin, type Vec3 } from 'semap';
import { gave, say, see } from './seen.js';

const position: Vec3 = [3750, 3778, 30540];
const MARKUPS = {
  plain: 'one  two',
  markdown: '**bold** ~~gone~~',
  bbcode: '[b]bold[/b] [color=red]red[/color]',
  brackets: '[styled::b::i::red]',
  pipes: '|cFFFF0000red|r',
  shout: 'own markup',
};
const FACES = ['up', 'down', 'left', 'right', 'front', 'back'];

export default definePlugin<{ label: string; count: number }>(
  ({ label, count }) => ({
    name: 'source',
    async setup(context) {
      see('setup', { Context: context, Config: context.config, FolderEntry: context.list('.') });
      context.depend('icon.png');
      gave('setup', {
        readFile: context.readFile('icon.png'),
        readText: context.readText('semap.yaml'),
        readChunks: [...context.readChunks('icon.png')][0],
        env: context.env('SEEN'),
      });
      say(
        `setup: ${label} ${count} ${context.kind('plugins')} ${await context.memo('kind', (inner) => inner.kind('icon.png'))}`,
      );
    },
    load(context) {
      see('load', { Context: context });
      context.warn('A warning from a hook');
      const image = (face: string) => ({
        path: `${context.config.content}/Data/PlanetDataFiles/EarthLike/${face}.png`,
      });
      const heights = Object.fromEntries(FACES.map((face) => [face, image(face)]));
      const open = () => ({ heights, materials: {}, surface: { rules: {}, ores: [] } });
      return {
        planets: [
          { id: '7', generator: 'Far', centre: [0, 9e6, 0], radius: 1000, minRadius: 900, maxRadius: 1100, open },
        ],
        points: Object.entries(MARKUPS).map(([markup, text], index) => ({
          name: `P02.00.40.0${index}=`,
          position,
          description: text,
          markup,
          color: 'red',
        })),
        grids: [{ name: label, position, isStatic: true }],
        parts: [{ name: 'P01', title: label, video: 'https://example.com/1' }],
        data: { label },
      };
    },
    transform(world, context) {
      const { planet } = context;
      see('transform', {
        PlanetContext: context,
        World: world,
        Marker: world.markers,
        Owner: world.markers.map(({ owner }) => owner),
        Place: world.places,
        Grid: world.grids,
        Part: world.parts,
        Planet: planet,
        Surface: planet.surface,
        Ore: planet.surface.ores,
        Survey: planet.survey(),
        Located: planet.locate(position),
      });
      gave('transform', {
        heightAt: planet.heightAt(position),
        slopeAt: planet.slopeAt(position),
        materialAt: planet.materialAt(position),
        oresAt: planet.oresAt(position),
        positionAt: planet.positionAt({ latitude: 1, longitude: 2 }),
        travel: planet.travel(position, 90, 100),
      });
      for (const flag of world.markers.flatMap(({ flags }) => flags)) say(`transform: the flag ${flag}`);
      for (const { name } of world.grids) say(`transform: the grid ${name}`);
      return { ...world, data: { ...world.data, transformed: true } };
    },
  }),
  {
    type: 'object',
    properties: {
      label: { type: 'string' },
      count: { type: 'number', default: 3 },
      color: { type: 'string', format: 'color', default: 'gold' },
    },
    additionalProperties: false,
  },
);
