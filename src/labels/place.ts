import type { Board } from './board.js';
import type { Label } from './label.js';
import { anySpot, bestSpot, costOf } from './search.js';

/** Up to this many labels, a sheet gets the slower treatment: any gap is used, and spots are reconsidered. */
const FEW = 150;
const SOME = 1000;

/** How far an author's label goes to get off the route or a marker, in pixels before the scale. */
const COURTESY = 92;

const priorityOf = ({ shape }: Label): number => shape.priority ?? 0;

/** The sort is stable, so equals keep the order in which they were drawn. */
const byImportance = (labels: readonly Label[]): Label[] => labels.toSorted((a, b) => priorityOf(b) - priorityOf(a));

/** Puts labels on a board, so that none overlaps another. Those that find no room are not among its spots. */
class Placement {
  private readonly reach: number;

  constructor(
    private readonly board: Board,
    private readonly labels: readonly Label[],
    private readonly fixed: ReadonlySet<Label>,
  ) {
    // The more labels, the more a long leader would cross on its way.
    this.reach = labels.length <= FEW ? 250 : labels.length <= SOME ? 155 : 52;
  }

  run(): void {
    const { board, labels } = this;
    // Free anchors are claimed first, so that a label which has to move anyway never takes one.
    for (const label of labels) if (this.isFreeAtHome(label)) board.put(label, label.home);
    // A label that is pushed out is less important than the one in hand, so its turn is still to come.
    for (const label of labels) if (!board.spots.has(label)) this.place(label);
    const rounds = labels.length <= FEW ? 3 : labels.length <= SOME ? 1 : 0;
    for (let round = 0; round < rounds; round++) if (!labels.filter((label) => this.improve(label)).length) break;
    while (labels.filter((label) => this.sendHome(label)).length > 0);
  }

  private isFreeAtHome(label: Label): boolean {
    return label.shape.anchor !== undefined && this.board.isVacant(label.home) && !this.board.hidesSomething(label);
  }

  private place(label: Label): void {
    const { board, reach, labels } = this;
    if (label.shape.anchor && board.isVacant(label.home)) {
      const limit = board.faults(label, label.home);
      board.put(label, bestSpot(board, label, { reach: Math.min(reach, COURTESY), limit }) ?? label.home);
      return;
    }
    let spot = bestSpot(board, label, { reach }) ?? (labels.length <= FEW ? anySpot(board, label) : undefined);
    if (!spot && priorityOf(labels[labels.length - 1]) < priorityOf(label)) {
      const yields = (other: Label) => priorityOf(other) < priorityOf(label) && !this.fixed.has(other);
      spot = bestSpot(board, label, { reach, yields });
      for (const { label: other } of spot ? board.occupantsOf(spot) : []) if (other) board.remove(other);
    }
    if (spot) board.put(label, spot);
  }

  /** An early label chose without knowing of the later ones and their leaders. */
  private improve(label: Label): boolean {
    const { board, reach } = this;
    const spot = board.spots.get(label);
    if (!spot || (spot.home && !board.hidesSomething(label))) return false;
    board.remove(label);
    const better = bestSpot(board, label, { reach, limit: costOf(board, label, spot) - 1 });
    board.put(label, better ?? spot);
    return better !== undefined;
  }

  /** Whatever took an anchor's spot may since have left it. */
  private sendHome(label: Label): boolean {
    const { board } = this;
    if (!label.shape.anchor || board.spots.get(label)?.home || !board.inImage(label.home)) return false;
    if (board.occupantsOf(label.home).some((other) => other.label !== label) || board.hidesSomething(label))
      return false;
    board.remove(label);
    board.put(label, label.home);
    return true;
  }
}

/** Without `declutter`, anchored labels stay at their anchors whatever is there, and only the others are placed. */
export function placeLabels(board: Board, labels: readonly Label[], declutter: boolean): void {
  const movable: Label[] = [];
  const optional: Label[] = [];
  for (const label of byImportance(labels)) {
    if (label.shape.optional) optional.push(label);
    else if (declutter || !label.shape.anchor) movable.push(label);
    else board.put(label, label.home);
  }
  const fixed = new Set(board.spots.keys());
  new Placement(board, movable, fixed).run();
  for (const label of optional) if (board.isBlank(label.home)) board.put(label, label.home);
}
