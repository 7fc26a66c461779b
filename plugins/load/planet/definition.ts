import { type Ore, type Range, SemapError, type Surface, type SurfaceRule } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { toBoolean, toNumber } from '../xml/values.js';

/** What a map needs of a planet's definition. What is left out is inherited. */
export interface Definition {
  subtype: string;
  file: string;
  enabled: boolean;
  inheritFrom?: string;
  /** Where the images are. Never inherited. */
  folder: string;
  table?: Record<number, SurfaceRule[]>;
  groups?: Record<number, SurfaceRule[]>;
  defaultMaterial?: string;
  ores?: Ore[];
}

const TYPE = 'PlanetGeneratorDefinition';

/** Each bound of a rule, and the range that leaves it open. */
const BOUNDS = [
  ['height', 'Height', [0, 1]],
  ['latitude', 'Latitude', [0, 90]],
  ['longitude', 'Longitude', [-180, 180]],
  ['slope', 'Slope', [0, 90]],
] as const;

/** Reads a number, or gives `fallback` if there is none. */
type NumberIn = (element: XmlElement, name: string, fallback: number) => number;

function ruleOf(element: XmlElement, number: NumberIn): SurfaceRule[] {
  const material = element.child('Layers')?.child('Layer')?.field('Material');
  if (!material) return [];
  const rule: SurfaceRule = { material };
  for (const [key, name, [least, most]] of BOUNDS) {
    const bound = element.child(name);
    if (bound) rule[key] = [number(bound, 'Min', least), number(bound, 'Max', most)] satisfies Range;
  }
  return [rule];
}

function definitionOf(element: XmlElement, subtype: string, file: string): Definition {
  const number: NumberIn = (holder, name, fallback) => {
    const typed = holder.field(name);
    const value = typed === undefined ? fallback : toNumber(typed);
    if (Number.isFinite(value)) return value;
    throw new SemapError(`${file}: in the planet ${subtype}, ${name}="${typed}" of <${holder.name}> is not a number.`);
  };
  const byValue = (elements: XmlElement[] | undefined, rules: (element: XmlElement) => SurfaceRule[]) =>
    elements && Object.fromEntries(elements.map((each) => [number(each, 'Value', 0), rules(each)]));
  const groups = element.child('ComplexMaterials')?.all('MaterialGroup');
  return {
    subtype,
    file,
    enabled: toBoolean(element.field('Enabled')) ?? true,
    inheritFrom: element.field('InheritFrom'),
    folder: element.child('MapProvider')?.field('Path') ?? element.field('FolderName') ?? subtype,
    table: byValue(element.child('CustomMaterialTable')?.all('Material'), (entry) => {
      const material = entry.field('Material') ?? entry.child('Layers')?.child('Layer')?.field('Material');
      return material ? [{ material }] : [];
    }),
    groups: byValue(groups?.length ? groups : undefined, (group) =>
      group.all('Rule').flatMap((rule) => ruleOf(rule, number)),
    ),
    defaultMaterial: element.child('DefaultSurfaceMaterial')?.field('Material'),
    ores: element
      .child('OreMappings')
      ?.all('Ore')
      .flatMap((ore) => {
        const type = ore.field('Type');
        const [value, start, depth] = ['Value', 'Start', 'Depth'].map((name) => number(ore, name, 0));
        return type ? [{ value, type, start, depth }] : [];
      }),
  };
}

/** A document's definitions of one planet, in either form, in order. */
export function definitionsIn(root: XmlElement, wanted: string, file: string): Definition[] {
  const elements = root.children.flatMap((child) => {
    if (child.name === `${TYPE}s`) return child.children;
    return child.name === 'Definition' && child.type === TYPE ? [child] : [];
  });
  return elements.flatMap((element) => {
    const id = element.child('Id');
    const subtype = id?.field('SubtypeId') ?? id?.field('Subtype');
    return subtype?.toLowerCase() === wanted.toLowerCase() ? [definitionOf(element, subtype, file)] : [];
  });
}

/** `lineage` is a definition, the one that it inherits from, and so on. */
export function surfaceOf(lineage: readonly Definition[]): Surface {
  const inherited = <K extends keyof Definition>(key: K) => lineage.find((each) => each[key] !== undefined)?.[key];
  const table = Object.entries(inherited('table') ?? {}).filter(([, rules]) => rules.length);
  return {
    rules: { ...inherited('groups'), ...Object.fromEntries(table) },
    defaultMaterial: inherited('defaultMaterial'),
    ores: inherited('ores') ?? [],
  };
}
