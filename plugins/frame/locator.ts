import { definePlugin, type Frame, type PanelDrawing, type Planet, toDirection, type Vec3 } from 'semap/plugin';
import { globeAxes, globeImage } from '../globe/globe-image.js';
import { groundColor } from '../globe/ground-color.js';
import { type CardOptions, cardSchema, cardStyle } from './card.js';
import { centreOf } from './centre.js';

const PIN = 'top-right';
const MARK = '#c8281e';
/** The globe turns in steps of this many degrees, so that a small edit keeps its picture. */
const TURN = 10;
/** Points along each side of the sheet's outline. */
const SIDE_POINTS = 12;
/** An outline smaller than this many pixels is shown by a ring instead. */
const LEAST_OUTLINE = 5;

/** The world positions around the image's edge. Undefined if the ground does not reach the edge everywhere. */
function outlineOf(frame: Frame): Vec3[] | undefined {
  const { width, height } = frame;
  const steps = Array.from({ length: SIDE_POINTS }, (_, i) => i / SIDE_POINTS);
  const edge = [
    ...steps.map((t) => ({ x: t * width, y: 0 })),
    ...steps.map((t) => ({ x: width, y: t * height })),
    ...steps.map((t) => ({ x: (1 - t) * width, y: height })),
    ...steps.map((t) => ({ x: 0, y: (1 - t) * height })),
  ].map((point) => frame.toWorld(point));
  return edge.every((position) => position !== undefined) ? edge : undefined;
}

/** Where the sheet lies on a globe of this size. Undefined if the sheet shows more than the globe's near side. */
function sheetMarks(
  frame: Frame,
  planet: Planet,
  centre: Vec3,
  axes: Vec3[],
  size: number,
): PanelDrawing['marks'] | undefined {
  const onGlobe = (position: Vec3) => {
    const direction = toDirection(planet.locate(position));
    const [right, up, front] = axes.map((axis) => axis.reduce((sum, value, i) => sum + value * direction[i], 0));
    return { x: (size / 2) * (1 + right), y: (size / 2) * (1 - up), front };
  };
  const middle = onGlobe(centre);
  const outline = outlineOf(frame)?.map(onGlobe);
  if (outline?.some(({ front }) => front < -0.1)) return undefined;
  if (outline?.some(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) > LEAST_OUTLINE)) {
    const lines = [outline.flatMap(({ x, y }) => [x, y])];
    return [{ type: 'path', lines, closed: true, fill: `${MARK}26`, stroke: MARK, width: 1.3 }];
  }
  return [{ type: 'circle', x: middle.x, y: middle.y, radius: 3.5, fill: MARK, stroke: '#ffffff', width: 1.2 }];
}

export default definePlugin<CardOptions & { size?: number }>(
  ({ size: wanted = 104, ...options } = {}) => ({
    name: 'locator',
    async decorate(frame, context) {
      const { planet, config } = context;
      const centre = frame.furnished && centreOf(frame)?.position;
      if (!centre) return [];
      const size = Math.min(wanted, Math.min(frame.width, frame.height) / 5 / config.scale);
      const { latitude, longitude } = planet.locate(centre);
      const facing = { latitude: Math.round(latitude / TURN) * TURN, longitude: Math.round(longitude / TURN) * TURN };
      const marks = sheetMarks(frame, planet, centre, globeAxes(facing), size);
      if (!marks) return [];
      const pixels = Math.max(8, Math.round(size * config.scale));
      const src = await context.memo(JSON.stringify([planet.key, facing, pixels]), (inner) =>
        globeImage(pixels, facing, groundColor(planet, inner.config.palette), 0.4),
      );
      const { text, card, color } = cardStyle(PIN, options);
      const globe: PanelDrawing = {
        type: 'drawing',
        width: size,
        height: size,
        marks: [
          { type: 'image', src, x: 0, y: 0, width: size, height: size },
          { type: 'circle', x: size / 2, y: size / 2, radius: size / 2, stroke: color, width: 0.6 },
          ...marks,
        ],
      };
      const name = text(frame.sheet.planet ?? planet.generator, { align: 'center', maxWidth: size });
      return [card([{ type: 'space', height: 1 }, globe, name], 2)];
    },
  }),
  cardSchema(
    'A small globe that shows where on the planet the sheet is. A sheet of half the planet or more has none.',
    PIN,
    {
      size: {
        description: "The globe's diameter, in pixels.",
        type: 'number',
        minimum: 16,
        maximum: 512,
        default: 104,
      },
    },
  ),
);
