import { type ClipFrame, definePlugin, type Mark, type Planet, type SheetMap } from 'semap/plugin';
import { distanceCounter } from './counter.js';
import { earlierRoutes } from './earlier.js';
import { Journey, travellers } from './journey.js';
import { type ClipPluginOptions, checkSheetNames, clipProperties, isChosen } from './options.js';
import { byDistance, timeOf } from './playback.js';
import { ACCENT } from './style.js';
import { mix } from './vectors.js';

interface Options extends ClipPluginOptions {
  size: [number, number];
  seconds: number;
}

/** A larger recap is laid out with its shorter side this long and enlarged, so that its labels can be read in a video. */
const LAYOUT_SIDE = 720;
/** Shares of the clip's length: when the route draws itself, and when the counter and the player's dot fade out. */
const [DRAWING, LEAVING] = [
  [0.04, 0.8],
  [0.92, 0.97],
];

const progress = (share: number, [start, end]: number[]): number =>
  Math.max(0, Math.min(1, (share - start) / (end - start)));

/** A steady pace, but for a gentle start and stop. */
function eased(share: number): number {
  const ramp = 0.1;
  const fromEnd = Math.min(share, 1 - share);
  const covered = (fromEnd < ramp ? fromEnd ** 2 / (2 * ramp) : fromEnd - ramp / 2) / (1 - ramp);
  return share < 0.5 ? covered : 1 - covered;
}

/** The sheet's own map if it has the clip's proportions and is no larger. Otherwise one that is fitted to the route. */
async function framed(map: SheetMap, [width, height]: Options['size']): Promise<{ map: SheetMap; scale: number }> {
  if (map.width * height === map.height * width && width >= map.width && width / map.width <= 4)
    return { map, scale: width / map.width };
  const scale = Math.max(1, Math.min(width, height) / LAYOUT_SIDE);
  const size = [Math.round(width / scale), Math.round(height / scale)];
  return { map: await map.reframe({ projection: { name: 'local' }, crop: { name: 'fit', options: { size } } }), scale };
}

/** Gives the frame for any share of the clip's length. */
async function replay(
  sheetMap: SheetMap,
  planet: Planet,
  size: Options['size'],
): Promise<(share: number) => ClipFrame> {
  const { sheet } = sheetMap;
  const { map, scale } = await framed(sheetMap, size);
  const shot = { map, scale, shapes: earlierRoutes(sheet) };
  const momentAt = byDistance(sheet);
  const players = travellers(sheet).filter(({ isPlayer }) => isPlayer);
  const journeys = players.map((owner) => new Journey(sheet, owner, planet.centre));
  const metresAt = (moment: number): number => journeys.reduce((sum, journey) => sum + journey.at(moment).metres, 0);
  // The counter ends on the figures of stats.txt, however they were measured.
  const total = sheet.stats.distance + sheet.stats.flightDistance;
  const correction = total / (metresAt(Infinity) || 1);
  const counter = await distanceCounter(map, scale, size, total);
  const unit = Math.max(0.5, Math.min(...size) / LAYOUT_SIDE);

  return (share) => {
    const drawn = eased(progress(share, DRAWING));
    const moment = drawn < 1 ? momentAt(drawn) : Infinity;
    const dots = journeys.flatMap((journey): Mark[] => {
      const at = map.toImage(mix(planet.centre, 1, journey.at(moment).direction, planet.datum));
      if (!at || moment < journey.legs[0].start) return [];
      const [x, y] = [size[0] / 2 + (at.x - map.width / 2) * scale, size[1] / 2 + (at.y - map.height / 2) * scale];
      return [{ type: 'circle', x, y, radius: 5.5 * unit, fill: ACCENT, stroke: '#ffffff', width: 2 * unit }];
    });
    const opacity = 1 - progress(share, LEAVING);
    const over = opacity > 0 ? [dots, total > 0 ? counter(metresAt(moment) * correction) : []] : [];
    return {
      time: drawn < 1 ? timeOf(moment, sheet) : undefined,
      layers: [
        shot,
        ...over.map((marks) => marks.map((mark) => ({ ...mark, opacity: (mark.opacity ?? 1) * opacity }))),
      ],
    };
  };
}

export default definePlugin<Options>(
  ({ size, seconds, fps, format, sheets }) => ({
    name: 'recap',
    emit(map, { planet, warn }) {
      const { sheet } = map;
      if (!isChosen(sheet, sheets)) return [];
      if (sheet.markers.length === 0) {
        warn(`${sheet.planet ? `${sheet.planet}/` : ''}${sheet.name} gets no recap: it has no route to draw.`);
        return [];
      }
      let frameAt: ReturnType<typeof replay> | undefined;
      const frame = async (second: number) => {
        frameAt ??= replay(map, planet, size);
        // However few frames there are, the last is the finished map.
        return (await frameAt)(second + 1.5 / fps >= seconds ? 1 : second / seconds);
      };
      const clip = map.clip({ width: size[0], height: size[1], fps, seconds, format, background: '#ffffff', frame });
      return [{ path: `recap${clip.suffix}`, content: clip }];
    },
    emitProject(project, context) {
      checkSheetNames('recap', sheets, ['all', ...context.config.chapters.map(({ name }) => name)], project, context);
    },
  }),
  {
    description: 'Writes recap.mov for each sheet: the route drawing itself, and ending on the finished map.',
    type: 'object',
    additionalProperties: false,
    properties: {
      size: {
        description: 'The width and height, in pixels.',
        type: 'array',
        items: { type: 'integer', minimum: 64, maximum: 4096 },
        minItems: 2,
        maxItems: 2,
        default: [1920, 1080],
      },
      seconds: { description: 'How long the clip is.', type: 'number', minimum: 0.5, maximum: 3600, default: 15 },
      ...clipProperties(30, 'every sheet'),
    },
  },
);
