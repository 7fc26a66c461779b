import type { LineShape, Sheet } from 'semap/plugin';
import { chainsOf } from '../paths/chains.js';
import { linesOf } from '../paths/lines.js';

/** The players' routes in earlier parts, as faint lines. */
export function earlierRoutes({ earlier }: Sheet): LineShape[] {
  const travelled = earlier.filter(({ kind, to }) => to.owner.isPlayer && (kind === 'ground' || kind === 'flight'));
  return linesOf(
    chainsOf(travelled),
    () => 0,
    () => ({ stroke: '#202040', width: 1.5, opacity: 0.38, avoid: false }),
  );
}
