import type { Context, PlacedPlanet, Shape, SystemFrame, SystemLink } from 'semap/plugin';
import { globeImage } from '../globe/globe-image.js';
import { groundColor } from '../globe/ground-color.js';
import type { Rgb } from '../shade/color.js';
import { SPACE, SPACE_TEXT } from './style.js';

const FAINT = '#93a5c4';
const SEEN_FROM = { latitude: 15, longitude: 0 };
const SHADOW = 0.78;
/** Pixels, roughly, that a letter of a distance takes. */
const LETTER_WIDTH = 7;
/** Among more planets than this, a distance that finds no room near its line is left out. */
const FEW_PLANETS = 10;

/** The files of a planet that is not mapped are not read, so its name decides its colour. */
const PLAIN_COLORS: [name: RegExp, color: Rgb][] = [
  [/earth/i, [140, 180, 150]],
  [/mars/i, [200, 135, 100]],
  [/alien/i, [165, 150, 190]],
  [/europa|triton|ice|frost/i, [180, 210, 228]],
  [/pertam|titan|desert|sand|saturn|giant/i, [215, 185, 135]],
];
const GREY: Rgb = [175, 177, 182];

function globeOf({ planet, ground, radius }: PlacedPlanet, context: Context): Promise<string> {
  const size = Math.max(8, Math.round(2 * radius));
  return context.memo(JSON.stringify([ground?.key ?? planet.generator, size]), ({ config }) => {
    const plain = PLAIN_COLORS.find(([name]) => name.test(planet.generator))?.[1] ?? GREY;
    return globeImage(size, SEEN_FROM, ground ? groundColor(ground, config.palette) : () => plain, SHADOW);
  });
}

/** Faint specks, too small to be taken for places. The same ones appear on every build. */
function stars({ width, height }: SystemFrame): Shape[] {
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return Array.from({ length: 260 }, (): Shape => {
    const [x, y, brightness] = [random() * width, random() * height, random() ** 2];
    const points = [
      { x, y },
      { x: x + 0.2, y },
    ];
    return {
      type: 'line',
      points,
      stroke: '#ffffff',
      width: 0.9 + 0.7 * brightness,
      opacity: 0.18 + 0.35 * brightness,
      avoid: false,
    };
  });
}

/** Such as `850 m`, `7.5 km` or `1,920 km`. */
function distanceText(metres: number): string {
  if (metres < 1000) return `${Math.round(metres)} m`;
  return `${(metres / 1000).toLocaleString('en-US', { maximumFractionDigits: metres < 10_000 ? 1 : 0 })} km`;
}

/** A dotted line between two neighbours, clear of their globes, with the distance from centre to centre. */
function linkShapes({ from, to, metres }: SystemLink, { planets }: SystemFrame, scale: number): Shape[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const globes = [from, to].map((point) => planets.find(({ x, y }) => x === point.x && y === point.y));
  const [start, end] = globes.map((globe) => (globe?.radius ?? 0) + 6);
  if (length <= start + end) return [];
  const at = (pixels: number) => ({
    x: from.x + ((to.x - from.x) * pixels) / length,
    y: from.y + ((to.y - from.y) * pixels) / length,
  });
  const text = distanceText(metres);
  const fitsOnLine = length - start - end > LETTER_WIDTH * text.length * scale + (start + end) / 2;
  const rotation = (Math.atan((to.y - from.y) / (to.x - from.x)) * 180) / Math.PI;
  return [
    {
      type: 'line',
      points: [at(start), at(length - end)],
      stroke: FAINT,
      opacity: 0.55,
      dash: [1, 5],
      width: 1.2,
      avoid: false,
    },
    {
      type: 'label',
      at: at((start + length - end) / 2),
      text,
      ...(fitsOnLine ? { anchor: 'xx', rotation } : { gap: 3 }),
      ...(globes.some(Boolean)
        ? { expendable: !globes.every(Boolean) || planets.length > FEW_PLANETS }
        : { anchor: 'xx', rotation, optional: true }),
      // The names of things in space matter more than the distances to them.
      priority: globes.every(Boolean) ? 1 : -5,
      ...SPACE_TEXT,
      color: FAINT,
      size: fitsOnLine ? 12 : 10,
      haloWidth: 3,
    },
  ];
}

/** Space, the planets with their gravity and their names, and the distances between neighbours. */
export async function backdrop(frame: SystemFrame, context: Context): Promise<Shape[]> {
  const { width, height, planets, links } = frame;
  const { scale } = context.config;
  const corners = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ].map(([x, y]) => ({ x, y }));
  const shapes: Shape[] = [{ type: 'polygon', points: corners, fill: SPACE }, ...stars(frame)];
  for (const { x, y, gravityRadius } of planets) {
    if (!gravityRadius) continue;
    // A polygon, unlike a circle, is an area that labels may lie in.
    const points = Array.from({ length: 96 }, (_, i) => ({
      x: x + gravityRadius * Math.cos((i * Math.PI) / 48),
      y: y + gravityRadius * Math.sin((i * Math.PI) / 48),
    }));
    shapes.push({ type: 'polygon', points, fill: '#5f8fd81c', stroke: '#6f9be070', width: 0.8, legend: 'Gravity' });
  }
  shapes.push(...links.flatMap((link) => linkShapes(link, frame, scale)));
  for (const placed of planets) {
    const { x, y, planet } = placed;
    const radius = placed.radius / scale;
    const isMapped = planet.sheet !== undefined;
    shapes.push(
      { type: 'image', at: { x, y }, src: await globeOf(placed, context), width: 2 * radius, height: 2 * radius },
      {
        type: 'label',
        at: { x, y },
        text: planet.label,
        anchor: 'vv',
        gap: radius + 4,
        clearance: radius + 1,
        leader: false,
        priority: 10,
        ...SPACE_TEXT,
        size: isMapped ? 16 : 13,
        bold: isMapped,
      },
    );
  }
  if (links.length === 0) return shapes;
  const text = 'Not to scale. Distances are true, from centre to centre.';
  return [
    ...shapes,
    { type: 'panel', pin: 'bottom-left', content: { type: 'text', text, ...SPACE_TEXT, color: FAINT, size: 11 } },
  ];
}
