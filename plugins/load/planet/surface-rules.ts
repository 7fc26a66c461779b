import type { Ore, Range, SurfaceRule } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { toBoolean } from '../xml/values.js';

/** Reads a number from a definition, or gives `fallback` if there is none. */
export type ReadNumber = (element: XmlElement, name: string, fallback?: number) => number;

/** Metres. */
const ORE_DEFAULTS = { start: 5, depth: 10 };

/** The top layer's material, else the element's own. */
export const materialOf = (element: XmlElement | undefined): string | undefined =>
  element?.child('Layers')?.child('Layer')?.field('Material') ?? element?.field('Material');

/** Nothing if it names no material. */
export function ruleOf(element: XmlElement, number: ReadNumber): SurfaceRule[] {
  const material = materialOf(element);
  if (!material) return [];
  const rangeOf = (name: string): Range | undefined => {
    const bounds = element.child(name);
    return bounds && [number(bounds, 'Min'), number(bounds, 'Max')];
  };
  const [height, latitude, longitude, slope] = ['Height', 'Latitude', 'Longitude', 'Slope'].map(rangeOf);
  const rule: SurfaceRule = { material };
  if (height) rule.height = height;
  if (slope) rule.slope = slope;
  // The game's north is +y, and its longitude starts at -z and runs the other way. Rules are kept in semap's axes.
  if (latitude && toBoolean(element.child('Latitude')?.field('Mirror')) === false)
    rule.signedLatitude = [0 - latitude[1], 0 - latitude[0]];
  else if (latitude) rule.latitude = latitude;
  if (longitude) rule.longitude = [180 - longitude[1], 180 - longitude[0]];
  return [rule];
}

/** Nothing if it names no ore. */
export function oreOf(element: XmlElement, number: ReadNumber): Ore[] {
  const type = element.field('Type');
  const start = number(element, 'Start', ORE_DEFAULTS.start);
  const depth = number(element, 'Depth', ORE_DEFAULTS.depth);
  return type ? [{ value: number(element, 'Value'), type, start, depth }] : [];
}
