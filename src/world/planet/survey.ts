import type { Vec3 } from '../../api/geometry.js';
import type { Planet, Survey } from '../../api/planet.js';
import { combine } from '../../geometry/vector.js';

const SAMPLES = 2001;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function percentiles(values: Float64Array): number[] {
  values.sort();
  return Array.from({ length: 101 }, (_, i) => Math.round(values[(i * (SAMPLES - 1)) / 100] * 100) / 100 + 0);
}

/** Samples a Fibonacci spiral, whose points each stand for the same area. */
export function surveyPlanet(planet: Planet): Survey {
  const elevations = new Float64Array(SAMPLES);
  const slopes = new Float64Array(SAMPLES);
  const counts = new Map<string, number>();
  for (let i = 0; i < SAMPLES; i++) {
    const y = 1 - (2 * i + 1) / SAMPLES;
    const ring = Math.sqrt(1 - y * y);
    const direction: Vec3 = [ring * Math.cos(i * GOLDEN_ANGLE), y, ring * Math.sin(i * GOLDEN_ANGLE)];
    const position = combine(planet.centre, 1, direction, planet.datum);
    elevations[i] = planet.heightAt(position);
    slopes[i] = planet.slopeAt(position);
    const material = planet.materialAt(position);
    if (material) counts.set(material, (counts.get(material) ?? 0) + 1);
  }
  return {
    elevations: percentiles(elevations),
    slopes: percentiles(slopes),
    materials: Object.fromEntries([...counts].map(([material, count]) => [material, count / SAMPLES])),
  };
}
