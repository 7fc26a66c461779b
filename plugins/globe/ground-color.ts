import type { Config, Planet } from 'semap/plugin';
import { mix, type Rgb } from '../shade/color.js';
import { groundColors } from '../shade/ground-colors.js';
import type { GroundColor } from './globe-image.js';

/** How far a slope that faces north-west is lightened, and one that faces away is darkened. */
const RELIEF = 0.16;

/** The planet's colours from its overview, with a little relief, blended between the cells. */
export function groundColor(planet: Planet, palette: Config['palette']): GroundColor {
  const { width, height, elevations, materials, names } = planet.overview();
  const colorOf = groundColors(palette, planet);
  const index = (column: number, row: number): number =>
    Math.max(0, Math.min(height - 1, row)) * width + (((column % width) + width) % width);
  const surface = (column: number, row: number): number =>
    Math.max(planet.seaRadius === undefined ? -Infinity : 0, elevations[index(column, row)]);
  const steep = (planet.maxRadius - planet.minRadius) / 5 || 1;
  const colors: Rgb[] = [];
  function cell(column: number, row: number): Rgb {
    const i = index(column, row);
    if (!colors[i]) {
      const rise = Math.tanh((surface(column + 1, row + 1) - surface(column - 1, row - 1)) / steep);
      colors[i] = mix(
        colorOf(elevations[i], names[materials[i]]),
        rise > 0 ? [255, 255, 255] : [20, 30, 50],
        RELIEF * Math.abs(rise),
      );
    }
    return colors[i];
  }
  return (latitude, longitude) => {
    const [x, y] = [((longitude + 180) / 360) * width - 0.5, ((90 - latitude) / 180) * height - 0.5];
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const along = (at: number): Rgb => mix(cell(column, at), cell(column + 1, at), x - column);
    return mix(along(row), along(row + 1), y - row);
  };
}
