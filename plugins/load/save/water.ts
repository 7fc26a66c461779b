import type { PlanetEntity } from 'semap/plugin';
import { keep } from '../xml/outline.js';
import { Skimmer } from '../xml/skimmer.js';
import { toNumber } from '../xml/values.js';

/** The Water Mod's variables, the older format first. */
export const WATER_KEYS = ['JWater', 'JWater2'];

/** A sea's radius in metres, or as a multiple of the planet's lowest radius. */
export interface Sea {
  planet: string;
  radius: number;
  relative: boolean;
}

/** Reads the document that either of the variables holds. */
export function readSeas(xml: string): Sea[] {
  if (!xml.trim()) return [];
  const skimmer = new Skimmer(
    'Water Mod data',
    keep('*', [keep('*', ['EntityId', keep('Settings', ['Radius']), 'planetID', 'radius'])]),
  );
  skimmer.push(Buffer.from(xml));
  return skimmer.end().children.flatMap((water) => {
    const planet = water.field('EntityId') ?? water.field('planetID');
    const multiple = water.child('Settings')?.field('Radius');
    const radius = toNumber(multiple ?? water.field('radius'));
    return planet && radius > 0 && radius < Infinity ? [{ planet, radius, relative: multiple !== undefined }] : [];
  });
}

export function seaRadiusOf(planet: PlanetEntity, seas: readonly Sea[]): number | undefined {
  const sea = seas.findLast((candidate) => candidate.planet === planet.id);
  return sea && sea.radius * (sea.relative ? planet.minRadius : 1);
}
