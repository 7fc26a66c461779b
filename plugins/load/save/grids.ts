import type { Grid } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { toBoolean } from '../xml/values.js';
import type { BlockCount } from './blocks.js';
import type { People } from './people.js';
import { placementOf } from './vector.js';

/** A grid as the sector file has it. Sandbox.sbc says who the ids are. */
export interface SavedGrid extends Pick<Grid, 'name' | 'position' | 'isStatic' | 'hasDefaultName'> {
  /** The game marks respawn pods and dropped containers alike. */
  isRespawnGrid: boolean;
  counts: BlockCount[];
}

export const GRID_FIELDS = ['DisplayName', 'IsStatic', 'IsRespawnGrid'];

/** The game names a new grid with words in the player's language, and the last four digits of its id. */
function isDefaultName(name: string, id: string): boolean {
  const digits = /\D (\d{1,4})$/.exec(name)?.[1];
  if (!digits) return name === '';
  return (
    /^(?:(?:Small|Large|Static) (?:Grid|Ship)|Platform) \d+$/.test(name) ||
    (digits.length > 2 && id.length > 4 && Number(id.slice(-4)) === Number(digits))
  );
}

/** Nothing if it has no usable position. */
export function savedGridOf(entity: XmlElement, counts: BlockCount[]): SavedGrid[] {
  const position = placementOf(entity);
  if (!position.every(Number.isFinite)) return [];
  const name = entity.field('DisplayName') ?? '';
  const isStatic = toBoolean(entity.field('IsStatic')) ?? false;
  const isRespawnGrid = toBoolean(entity.field('IsRespawnGrid')) ?? false;
  const hasDefaultName = isDefaultName(name, entity.field('EntityId') ?? '');
  return [{ name, position, isStatic, hasDefaultName, isRespawnGrid, counts }];
}

/** The ids that `idsOf` picks, the one with most blocks first. */
function ranked(counts: BlockCount[], idsOf: (count: BlockCount) => string[]): string[] {
  const totals = new Map<string, number>();
  for (const count of counts) {
    for (const id of new Set(idsOf(count))) if (id) totals.set(id, (totals.get(id) ?? 0) + count[2]);
  }
  return [...totals].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).map(([id]) => id);
}

const withoutNumber = (name: string): string => name.replace(/ \d{1,4}$/, ' #');

export function identifyGrids(saved: SavedGrid[], people: People): Grid[] {
  // A pasted copy keeps its name under a new id. It is told by having the same words as a grid with a default name.
  const defaultNames = new Set(saved.flatMap((grid) => (grid.hasDefaultName ? [withoutNumber(grid.name)] : [])));
  // Old saves name no builders, so there a grid that is nobody's may well be a player's.
  const namesBuilders = saved.some(({ counts }) => counts.some(([, builder]) => builder));

  function isMadeByGame({ counts, isRespawnGrid, isStatic }: SavedGrid): boolean {
    // A pod that was turned into a station has become a base.
    if (isRespawnGrid && !isStatic) return true;
    // Owners count before builders, because a captured ship keeps its builder.
    const holder = ranked(counts, ([owner]) => [owner])[0] ?? ranked(counts, ([, builder]) => [builder])[0];
    return holder ? people.isPlayedByGame(holder) : isRespawnGrid || (namesBuilders && counts.length > 0);
  }

  return saved.map((each) => {
    const { name, position, isStatic, counts } = each;
    const grid: Grid = { name, position, isStatic };
    const owners = ranked(counts, ([owner, builder]) => [owner, builder]).map((id) => people.owner(id));
    if (owners.length) grid.owners = owners;
    if (counts.length) grid.blocks = counts.reduce((sum, [, , blocks]) => sum + blocks, 0);
    if (isMadeByGame(each)) grid.madeByGame = true;
    if (defaultNames.has(withoutNumber(name))) grid.hasDefaultName = true;
    return grid;
  });
}
