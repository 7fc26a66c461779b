import type { Ore, PaintContext } from 'semap/plugin';

export interface Filter {
  types?: string | string[];
  /** Metres below the surface. */
  minDepth?: number;
  maxDepth?: number;
}

/** One kind of ore, as the legend lists it. */
export interface Kind {
  name: string;
  /** Metres to the tops of its shallowest and its deepest deposit. */
  from: number;
  to: number;
}

/** `Iron_02` is Iron. Players know Uraninite as Uranium. */
export const kindOf = (type: string): string =>
  type
    .trim()
    .replace(/_?\d+$/, '')
    .replace(/^uraninite$/i, 'Uranium');

export function isOfType(ore: Ore, typed: string): boolean {
  const [known, wanted] = /\d$/.test(typed) ? [ore.type, typed] : [kindOf(ore.type), kindOf(typed)];
  return known.toLowerCase() === wanted.toLowerCase();
}

/** The ores that pass the filter, the shallowest first. */
export const passingOres = (ores: readonly Ore[], { types, minDepth = 0, maxDepth = Infinity }: Filter): Ore[] =>
  ores
    .filter(
      (ore) =>
        ore.start <= maxDepth &&
        ore.start + ore.depth >= minDepth &&
        (!types || [types].flat().some((typed) => isOfType(ore, typed))),
    )
    .sort((a, b) => a.start - b.start);

/** The kind to show for each value of the map. Where several ores pass the filter, it is the one dug into first. */
export function kindsByValue(ores: readonly Ore[], filter: Filter): (Kind | undefined)[] {
  const kinds = new Map<string, Kind>();
  const byValue = new Array<Kind | undefined>(256).fill(undefined);
  for (const { type, start, value } of passingOres(ores, filter)) {
    if (!(value in byValue) || byValue[value]) continue;
    const name = kindOf(type);
    const kind = kinds.get(name) ?? { name, from: start, to: start };
    kind.to = start;
    kinds.set(name, kind);
    byValue[value] = kind;
  }
  return byValue;
}

/** Warns of a filter that names an ore which the planet does not have. */
export function checkTypes({ types = [] }: Filter, { planet, warn }: PaintContext): void {
  const { ores } = planet.surface;
  const known = [...new Set(ores.map((ore) => kindOf(ore.type)))].sort();
  if (!known.length) warn(`The ores layer shows nothing: ${planet.generator} has no definition that lists ores.`);
  for (const typed of known.length ? [types].flat() : []) {
    if (!ores.some((ore) => isOfType(ore, typed)))
      warn(`${planet.generator} has no ore "${typed}". It has ${known.join(', ')}.`);
  }
}
