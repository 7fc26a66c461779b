import type { PlanetEntity } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { keep, keepItems } from '../xml/outline.js';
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

/** Reads the XML that the Water Mod keeps in one of its variables. */
export function readSeas(xml: string): Sea[] {
  if (!xml.trim()) return [];
  const waters: XmlElement[] = [];
  const add = (water: XmlElement): void => void waters.push(water);
  const fields = ['EntityId', keep('Settings', ['Radius']), 'planetID', 'radius'];
  // From version 2.10 to 3.9 the mod wrote a dictionary. Before and since, it has written a list.
  const dictionary = keepItems('Dictionary', [keep('Value', fields, add)]);
  const skimmer = new Skimmer(
    'Water Mod data',
    keep('*', [dictionary, ...dictionary.children, keep('*', fields, add)]),
  );
  skimmer.push(Buffer.from(xml));
  skimmer.end();
  return waters.flatMap((water) => {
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
