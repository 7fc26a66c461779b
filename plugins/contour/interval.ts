import type { Planet } from 'semap/plugin';

/** The nearest of 1, 2, 5, 10, 20… */
export function roundStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const digit = value / power;
  return (digit < Math.SQRT2 ? 1 : digit < Math.sqrt(10) ? 2 : digit < Math.sqrt(50) ? 5 : 10) * power;
}

/** Metres between lines that are about three pixels apart on the planet's steep ground, times the pens' scale. */
export function automaticInterval(planet: Planet, metresPerPixel: number, scale: number): number {
  const { slopes, elevations } = planet.survey();
  const steep = Math.tan((Math.min(60, slopes[97]) * Math.PI) / 180);
  // More than a few hundred levels would trace the height map's own steps.
  return roundStep(Math.max(1, 3 * scale * metresPerPixel * steep, (elevations[100] - elevations[0]) / 300));
}
