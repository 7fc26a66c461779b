import { type Ore, SemapError, type Surface, type SurfaceRule } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { toBoolean, toNumber } from '../xml/values.js';
import { materialOf, oreOf, type ReadNumber, ruleOf } from './surface-rules.js';

/** What a map needs of a planet's definition. What is left out is inherited. */
export interface Definition {
  subtype: string;
  file: string;
  enabled: boolean;
  inheritFrom?: string;
  /** Where the images are. Never inherited. */
  folder: string;
  /** Which channels of the material maps count. */
  channels?: { material: boolean; ores: boolean };
  table?: Record<number, SurfaceRule[]>;
  groups?: Record<number, SurfaceRule[]>;
  defaultMaterial?: string;
  ores?: Ore[];
}

function definitionOf(element: XmlElement, subtype: string, file: string): Definition {
  const number: ReadNumber = (holder, name, fallback = 0) => {
    const typed = holder.field(name);
    const value = typed === undefined ? fallback : toNumber(typed);
    if (Number.isFinite(value)) return value;
    throw new SemapError(`${file}: in the planet ${subtype}, ${name}="${typed}" of <${holder.name}> is not a number.`);
  };
  // An empty list is inherited like a missing one.
  const byValue = (elements: XmlElement[] = [], rules: (element: XmlElement) => SurfaceRule[]) =>
    elements.length ? Object.fromEntries(elements.map((each) => [number(each, 'Value'), rules(each)])) : undefined;
  const maps = element.child('PlanetMaps');
  const isOn = (channel: string): boolean => toBoolean(maps?.field(channel)) ?? false;
  return {
    subtype,
    file,
    enabled: toBoolean(element.field('Enabled')) ?? true,
    inheritFrom: element.field('InheritFrom'),
    folder: element.child('MapProvider')?.field('Path') ?? element.field('FolderName') ?? subtype,
    channels: maps && { material: isOn('Material'), ores: isOn('Ores') },
    table: byValue(element.child('CustomMaterialTable')?.all('Material'), (entry) => {
      const material = materialOf(entry);
      return material ? [{ material }] : [];
    }),
    groups: byValue(element.child('ComplexMaterials')?.all('MaterialGroup'), (group) =>
      group.all('Rule').flatMap((rule) => ruleOf(rule, number)),
    ),
    defaultMaterial: materialOf(element.child('DefaultSurfaceMaterial')),
    ores: element
      .child('OreMappings')
      ?.all('Ore')
      .flatMap((ore) => oreOf(ore, number)),
  };
}

/** A document holds definitions in a `list` element of their own, or as `Definition` elements with a `type`. */
export const definitionsOfType = (root: XmlElement, list: string, type: RegExp): XmlElement[] =>
  root.children.flatMap((child) => {
    if (child.name === list) return child.children;
    return child.name === 'Definition' && type.test(child.type ?? '') ? [child] : [];
  });

export const subtypeOf = (definition: XmlElement): string =>
  definition.child('Id')?.field('SubtypeId') ?? definition.child('Id')?.field('Subtype') ?? '';

/** A document's definitions of one planet, in order. */
export const definitionsIn = (root: XmlElement, wanted: string, file: string): Definition[] =>
  definitionsOfType(root, 'PlanetGeneratorDefinitions', /^PlanetGeneratorDefinition$/)
    .filter((element) => subtypeOf(element).toLowerCase() === wanted.toLowerCase())
    .map((element) => definitionOf(element, subtypeOf(element), file));

/** `lineage` is a definition, the one that it inherits from, and so on. */
export function surfaceOf(lineage: readonly Definition[]): Surface {
  const inherited = <K extends keyof Definition>(key: K) => lineage.find((each) => each[key] !== undefined)?.[key];
  const table = Object.entries(inherited('table') ?? {}).filter(([, rules]) => rules.length);
  const { material, ores } = inherited('channels') ?? { material: true, ores: true };
  const surface: Surface = {
    rules: { ...inherited('groups'), ...Object.fromEntries(table) },
    defaultMaterial: inherited('defaultMaterial'),
    ores: (ores && inherited('ores')) || [],
  };
  return material ? surface : { ...surface, ignoresMaterialMaps: true };
}
