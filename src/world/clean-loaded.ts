import type { Loaded } from '../api/plugin.js';
import type { Owner } from '../api/world.js';
import { stripControlCodes } from '../storage/files/control-codes.js';

interface Texts {
  name?: string;
  description?: string;
  title?: string;
  owner?: Owner;
  owners?: Owner[];
}

const clean = (text: string | undefined): string | undefined => (text ? stripControlCodes(text) : text);

/** The same object if its texts have no control codes, and otherwise a copy without them. */
function cleaned<T extends Texts>(item: T): T {
  let result = item;
  for (const key of ['name', 'description', 'title'] as const) {
    const text = clean(item[key]);
    if (text !== item[key]) result = { ...result, [key]: text };
  }
  const { owner, owners } = item;
  if (owner && clean(owner.name) !== owner.name) result = { ...result, owner: cleaned(owner) };
  return owners ? { ...result, owners: owners.map(cleaned) } : result;
}

/** What a source loaded, without control codes in any name, description or title, so that no output can hold one. */
export function withoutControlCodes(loaded: Loaded): Loaded {
  const { points, grids, players, parts } = loaded;
  return {
    ...cleaned(loaded),
    points: points?.map(cleaned),
    grids: grids?.map(cleaned),
    players: players?.map(cleaned),
    parts: parts?.map(cleaned),
  };
}
