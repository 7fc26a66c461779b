import { type Config, definePlugin, type Planet } from 'semap/plugin';
import { roundStep } from '../contour/interval.js';
import { packed, rgb } from './color.js';
import { type Liquid, liquidsOf, paintLiquid, swatch } from './liquids.js';
import { materialsOfKind } from './materials.js';
import { choosePalette, iceOpacity, PALETTES, type Palette } from './palettes.js';
import { runLoop } from './pixel-loops.js';
import { banded, landColors, type Ramp, ramp, seaColors } from './tints.js';

interface Options {
  style: 'relief' | 'slope' | 'bands';
  palette?: Config['palette'];
  exaggeration?: number;
  strength: number;
  ice: boolean;
}

interface Look {
  land: Ramp;
  /** The materials that are drawn as ice. */
  ice: Set<string>;
  liquids: Liquid[];
  palette: Palette;
  sea?: Ramp;
  exaggeration: number;
}

const CLASSIC_BAND = 400;

/** Slopes are multiplied until the planet's steep ground has this gradient. */
const STEEP = 0.62;

function lookOf(options: Options, choice: Config['palette'], planet: Planet): Look {
  const palette = choosePalette(choice, planet);
  const classic = choice === 'classic';
  const { low, high, colorAt } = landColors(choice, palette, planet);
  const sea = seaColors(palette, planet);
  const band = classic ? CLASSIC_BAND : roundStep(Math.max(1, (high - low) / 16));
  const steepness = (): number => Math.tan((planet.survey().slopes[95] * Math.PI) / 180);
  return {
    palette,
    land: ramp(low, high, options.style === 'bands' ? banded(colorAt, band) : colorAt),
    sea: planet.seaRadius === undefined ? undefined : ramp(sea.low, sea.high, sea.colorAt),
    ice: options.ice ? materialsOfKind('ice', planet.surface) : new Set(),
    liquids: liquidsOf(planet, palette),
    exaggeration: options.exaggeration ?? (classic ? 1 : Math.max(0.7, Math.min(5, STEEP / steepness()))),
  };
}

/**
 * How much more the gentlest slopes are exaggerated, from 0 at two pixels to a texel up to 3 at eight. A close view often
 * shows only lowland, which would look blank under the lighting that suits the planet's mountains.
 */
const gentleBoost = (pixelsPerTexel: number): number => 1.5 * Math.max(0, Math.min(2, Math.log2(pixelsPerTexel) - 1));

const ICE_SHORE_OPACITY = 0.36;

export default definePlugin<Options>(
  (options) => {
    let choice: Config['palette'];
    let scale: number;
    const looks = new Map<string, Look>();
    return {
      name: 'shade',
      setup({ config }) {
        choice = options.palette ?? config.palette;
        scale = config.scale;
      },
      paint(tile, { planet }) {
        const look = looks.get(planet.key) ?? lookOf(options, choice, planet);
        looks.set(planet.key, look);
        const ice = tile.cover((material) => look.ice.has(material));
        const iciness = iceOpacity(look.palette);
        // Where a pixel averages several texels, slopes come out flatter, so they are exaggerated more.
        const texelsPerPixel = (tile.metresPerPixel * planet.faceSize) / (2 * planet.datum);
        const shrink = Math.max(1, texelsPerPixel);
        const exaggeration = look.exaggeration * (options.exaggeration === undefined ? shrink ** 0.25 : 1);
        const { width, height, heights } = tile;
        const level = options.style === 'bands' ? new Float32Array(heights.length) : undefined;
        const ground = [heights, level ?? tile.riseX, level ?? tile.riseY, ice, heights.length];
        const light = [
          exaggeration,
          options.exaggeration === undefined && choice !== 'classic' ? gentleBoost(1 / texelsPerPixel) : 0,
          options.strength,
          Number(options.style === 'relief'),
        ];
        runLoop('paintGround', tile, ...ground, ...look.land, packed(rgb(look.palette.ice)), iciness, ...light);
        const icy = ice.indexOf(255);
        const shore = packed(rgb(look.palette.shore));
        if (icy >= 0 && iciness === 1 && choice !== 'classic')
          runLoop('outlineCover', tile, ice, width, height, shore, ICE_SHORE_OPACITY);
        const liquids = look.liquids.flatMap((liquid) => paintLiquid(tile, liquid));
        const wet = look.sea
          ? runLoop('paintSea', tile, tile.borderedHeights, width, height, ...look.sea, shore, scale)
          : -1;
        return [
          ...(icy < 0 ? [] : [swatch(tile, icy, 'Ice', look.palette.ice)]),
          ...liquids,
          ...(wet < 0 ? [] : [swatch(tile, wet, 'Water', look.palette.sea[1])]),
        ];
      },
    };
  },
  {
    description: 'Colours the ground by height and lights it, with ice, water and lava.',
    type: 'object',
    additionalProperties: false,
    properties: {
      style: {
        description:
          '`relief` lights the ground from the upper left, `slope` darkens it by steepness, `bands` shows height as flat colours.',
        enum: ['relief', 'slope', 'bands'],
        default: 'relief',
      },
      palette: {
        description: "A palette's name, instead of the project's `palette`.",
        enum: ['auto', ...Object.keys(PALETTES)],
      },
      exaggeration: {
        description: 'Multiplies slopes for the lighting. Left out, it suits the planet.',
        type: 'number',
        exclusiveMinimum: 0,
        maximum: 100,
      },
      strength: { description: 'The contrast of the lighting.', type: 'number', minimum: 0, maximum: 3, default: 1 },
      ice: { description: 'Show ground that is made of ice.', type: 'boolean', default: true },
    },
  },
);
