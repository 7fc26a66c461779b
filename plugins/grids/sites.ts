import { type Grid, groupAround } from 'semap/plugin';

/** Metres from a base's largest station within which other stations are part of it. */
const BASE_REACH = 250;
/** Metres within which a vehicle counts as docked at a station, or as a part of another vehicle. */
const DOCKED = 40;

/** What the game calls a grid until somebody names it, for grids from a source that does not say. */
const DEFAULT_NAME = /^\s*((static|large|small) (grid|ship)|platform|station)\s+\d+\s*$/i;

export const isNamed = ({ name, hasDefaultName }: Grid): boolean =>
  !hasDefaultName && name.trim() !== '' && !DEFAULT_NAME.test(name);

/** A base or a vehicle, which may be made of many grids and gets one symbol. */
export interface Site {
  /** Its largest grid, or for a base its largest station. The symbol is drawn there. */
  main: Grid;
  /** The name of its largest grid of that kind that has one. */
  name?: string;
  blocks: number;
  /** True for a vehicle at a station. It is part of that base, so it gets its name but no symbol. */
  isDocked?: boolean;
}

const blocksOf = ({ blocks = 1 }: Grid): number => blocks;

function siteOf(grids: Grid[]): Site {
  const name = grids.find(isNamed)?.name.trim();
  return { main: grids[0], name, blocks: grids.reduce((sum, grid) => sum + blocksOf(grid), 0) };
}

/** The bases, largest first, and then the vehicles. */
export function sitesOf(grids: readonly Grid[]): Site[] {
  const bySize = grids.toSorted((a, b) => blocksOf(b) - blocksOf(a));
  const stations = bySize.filter(({ isStatic }) => isStatic);
  const bases = groupAround(stations, BASE_REACH).map(siteOf);
  const vehicles = groupAround([...stations, ...bySize.filter(({ isStatic }) => !isStatic)], DOCKED).flatMap((group) =>
    group[0].isStatic
      ? group.filter((grid) => !grid.isStatic && isNamed(grid)).map((grid) => ({ ...siteOf([grid]), isDocked: true }))
      : [siteOf(group)],
  );
  return [...bases.sort((a, b) => b.blocks - a.blocks), ...vehicles];
}
