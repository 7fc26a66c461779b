import type { Overview, Planet } from '../../api/planet.js';

/** Enough for a globe that is about 130 pixels across. */
const [WIDTH, HEIGHT] = [256, 128];

export function sampleOverview(planet: Planet): Overview {
  const overview: Overview = { width: WIDTH, height: HEIGHT, elevations: [], materials: [], names: [] };
  const { elevations, materials, names } = overview;
  for (let row = 0; row < HEIGHT; row++) {
    const latitude = 90 - ((row + 0.5) * 180) / HEIGHT;
    for (let column = 0; column < WIDTH; column++) {
      const position = planet.positionAt({ latitude, longitude: ((column + 0.5) * 360) / WIDTH - 180, elevation: 0 });
      const material = planet.materialAt(position);
      if (material !== undefined && !names.includes(material)) names.push(material);
      elevations.push(Math.round(planet.heightAt(position)) + 0);
      materials.push(material === undefined ? -1 : names.indexOf(material));
    }
  }
  return overview;
}
