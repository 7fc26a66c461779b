import { type ClipContext, ConfigError, definePlugin, type OutputFile, type Sheet } from 'semap/plugin';
import { type FollowOptions, follow } from './follow.js';
import { momentOf, travellers } from './journey.js';
import { maskPicture } from './mask.js';
import { type ClipPluginOptions, checkSheetNames, clipProperties, isChosen } from './options.js';

interface Options extends ClipPluginOptions, FollowOptions {
  from?: string | number;
  to?: string | number;
  owner?: string;
}

const secondsIn = (time: string | number): number =>
  String(time)
    .split(':')
    .reduce((seconds, field) => seconds * 60 + Number(field), 0);

const timeProperty = (description: string) => ({
  description: `${description} Write it as "10:00", as "1:02:30", or in seconds.`,
  type: ['string', 'number'],
  pattern: '^\\d+(:[0-5]?\\d){0,2}(\\.\\d+)?$',
  minimum: 0,
});

/** A recording gives an episode's length. Otherwise it ends with the frame that shows its last marker. */
function lengthOf(sheet: Sheet, fps: number): number {
  const times = [...sheet.markers, ...(sheet.elsewhere ?? [])].flatMap((marker) => [marker, marker.until ?? marker]);
  const last = times.reduce((latest, time) => Math.max(latest, momentOf(time, sheet)), 0);
  return sheet.parts[0].seconds ?? last + 1 / fps;
}

export default definePlugin<Options>(
  (options) => {
    const { size, fps, format, shape, sheets } = options;
    const [from, to] = [secondsIn(options.from ?? 0), options.to === undefined ? undefined : secondsIn(options.to)];
    if (to !== undefined && to <= from) throw new ConfigError('The minimap\'s "to" must come after its "from".');
    return {
      name: 'minimap',
      async emit(map, { planet, warn }) {
        const { sheet } = map;
        if (sheet.kind !== 'part' || !isChosen(sheet, sheets)) return [];
        const skip = (why: string): OutputFile[] => {
          warn(`${sheet.planet ? `${sheet.planet}/` : ''}${sheet.name} gets no minimap: ${why}.`);
          return [];
        };
        const owners = travellers(sheet);
        const wanted = options.owner?.toLowerCase();
        const owner = owners.find(({ name }) => wanted === undefined || name.toLowerCase() === wanted);
        if (owners.length === 0) return skip('it has no route to follow');
        if (!owner)
          return skip(
            `it has a route for ${owners.map(({ name }) => name).join(', ')}, but none for "${options.owner}"`,
          );
        const seconds = (to ?? lengthOf(sheet, fps)) - from;
        if (seconds <= 0) return skip(`it ends before ${options.from}, where "from" starts the clip`);

        let frameAt: ReturnType<typeof follow> | undefined;
        const frame = async (second: number, context: ClipContext) => {
          frameAt ??= follow({ map, planet }, context, owner, options);
          return (await frameAt)(from + second);
        };
        const clip = map.clip({ width: size, height: size, fps, seconds, format, frame });
        const mask = format === 'mp4' ? [{ path: 'minimap_mask.png', content: await maskPicture(size, shape) }] : [];
        return [{ path: `minimap${clip.suffix}`, content: clip }, ...mask];
      },
      emitProject(project, context) {
        checkSheetNames('minimap', sheets, [], project, context);
        if (!context.config.outputs.some(({ name }) => name === 'minimap'))
          context.warn(
            'A chapter gets no minimap. List it under the project\'s own outputs, and pick parts with "sheets".',
          );
        else if (project.world.parts.length + project.world.elsewhere.length === 0)
          context.warn('There is no minimap yet: it needs an episode with markers or a track.');
      },
    };
  },
  {
    description: 'Writes minimap.mov for each part: the map moving under the player, as long as the episode.',
    type: 'object',
    additionalProperties: false,
    properties: {
      size: {
        description: 'The width and height, in pixels.',
        type: 'integer',
        minimum: 64,
        maximum: 2048,
        default: 512,
      },
      shape: {
        description: 'The outline. Around it the clip is transparent.',
        enum: ['round', 'square'],
        default: 'round',
      },
      heading: {
        description: 'What is up: north, or the way that the player travels.',
        enum: ['north', 'travel'],
        default: 'north',
      },
      range: {
        description: 'Metres from the centre to the edge.',
        type: 'number',
        minimum: 100,
        maximum: 50_000,
        default: 2000,
      },
      from: timeProperty('Where in the episode the clip starts. Left out: at its start.'),
      to: timeProperty('Where in the episode the clip ends. Left out: at its end.'),
      owner: {
        description:
          'The name of the player to follow. Left out: the first player of a track, or the one with the most markers.',
        type: 'string',
      },
      readouts: {
        description: 'Figures to show under the arrow, in order.',
        type: 'array',
        items: { enum: ['speed', 'elevation', 'distance'] },
        uniqueItems: true,
        default: [],
      },
      spoilers: {
        description:
          'Also show the places, grids and players that the layers draw. They are as in the save, whatever the time.',
        type: 'boolean',
        default: false,
      },
      ...clipProperties(10, 'every part'),
    },
  },
);
