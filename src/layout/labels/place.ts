import { rings } from './candidates.js';
import type { Label } from './label.js';
import type { Occupant, OccupiedSpace } from './occupied-space.js';
import { anySpot, bestSpot, costOf } from './search.js';

/** Pixels before the scale. */
const DISTANCES = [0, 5, 11, 18, 27, 38, 52, 70, 92, 120, 155];

const directions = (further: number): number => (further === 0 ? 8 : further < 30 ? 16 : further < 100 ? 24 : 32);

const NEAR = rings([0, 16, 40], () => 8);
const FAR = rings(DISTANCES, directions);

/**
 * The more labels a sheet has, the less time each can have, and the more a long leader would cross on its way.
 * `lastResort` is tried for a label that finds no spot among the candidates.
 */
const SEARCH_LEVELS = [
  { upTo: 150, candidates: rings([...DISTANCES, 200, 250], directions), rounds: 3, lastResort: anySpot },
  { upTo: 1000, candidates: FAR, rounds: 1 },
  {
    upTo: Infinity,
    candidates: NEAR,
    rounds: 0,
    lastResort: (space: OccupiedSpace, label: Label) => bestSpot(space, label, { candidates: FAR }),
  },
];

/** The most that an expendable label's spot may cost. It is less than a covered marker does. */
const EXPENDABLE_COST = 80;

/** After this many labels have needed the last resort, the sheet is taken to be full. It is a count and not a time, so that the result never varies. */
const MAX_LAST_RESORTS = 250;

/** Puts labels on a space, so that none overlaps another. Those that find no room are not among its spots. */
class Placement {
  private readonly searchLevel: (typeof SEARCH_LEVELS)[number];
  /** Of the labels that are on the space and can be pushed off it. */
  private lowestPriority = Infinity;
  private lastResorts = 0;

  /** `labels` are in order of importance. */
  constructor(
    private readonly space: OccupiedSpace,
    private readonly labels: readonly Label[],
    private readonly fixed: ReadonlySet<Label>,
  ) {
    this.searchLevel = SEARCH_LEVELS.find(({ upTo }) => labels.length <= upTo) ?? SEARCH_LEVELS[0];
  }

  run(): void {
    const { space, labels } = this;
    // Free anchors are claimed first, so that a label which has to move anyway never takes one.
    for (const label of labels) {
      if (!label.shape.anchor || !space.isVacant(label.home) || space.hidesSomething(label)) continue;
      space.put(label, label.home);
      this.lowestPriority = label.priority;
    }
    // A label that is pushed out is less important than the one in hand, so its turn is still to come.
    for (const label of labels) if (!space.spots.has(label)) this.place(label);
    for (let round = 0; round < this.searchLevel.rounds; round++) {
      if (labels.filter((label) => this.improve(label)).length === 0) break;
    }
    while (labels.filter((label) => this.returnToAnchor(label)).length > 0);
  }

  private place(label: Label): void {
    const { space } = this;
    const { candidates, lastResort } = this.searchLevel;
    if (label.shape.anchor && space.isVacant(label.home)) {
      // It hides something there, so it goes if that costs less.
      const limit = space.overlapCost(label, label.home);
      space.put(label, bestSpot(space, label, { candidates, limit }) ?? label.home);
      return;
    }
    const { expendable } = label.shape;
    const limit = expendable ? EXPENDABLE_COST : Infinity;
    let spot = bestSpot(space, label, { candidates, limit });
    if (!spot && !expendable && this.lastResorts++ < MAX_LAST_RESORTS) spot = lastResort?.(space, label);
    if (!spot && this.lowestPriority < label.priority) {
      const stays = ({ label: other }: Occupant) => !other || other.priority >= label.priority || this.fixed.has(other);
      spot = bestSpot(space, label, { candidates, limit, stays });
      for (const { label: other } of spot ? space.occupantsOf(spot) : []) if (other) space.remove(other);
    }
    if (spot) space.put(label, spot);
  }

  /** Looks for a better spot, because a label chose without knowing of the later ones and their leaders. */
  private improve(label: Label): boolean {
    const { space } = this;
    const spot = space.spots.get(label);
    if (!spot || (spot.home && !space.hidesSomething(label))) return false;
    space.remove(label);
    const cost = spot.home ? space.overlapCost(label, spot) : costOf(space, label, spot);
    const better = bestSpot(space, label, { candidates: this.searchLevel.candidates, limit: cost - 1 });
    space.put(label, better ?? spot);
    return better !== undefined;
  }

  /** Moves a label back to its anchor, if what was in the way there has since moved. */
  private returnToAnchor(label: Label): boolean {
    const { space } = this;
    if (!label.shape.anchor || space.spots.get(label)?.home || !space.inImage(label.home)) return false;
    if (space.blocker(label.home, (other) => other.label !== label) || space.hidesSomething(label)) return false;
    space.remove(label);
    space.put(label, label.home);
    return true;
  }
}

/** Without `declutter`, anchored labels stay at their anchors whatever is there, and only the others are placed. */
export function placeLabels(space: OccupiedSpace, labels: readonly Label[], declutter: boolean): void {
  const movable: Label[] = [];
  const optional: Label[] = [];
  // The sort is stable, so equals keep the order in which they were drawn.
  for (const label of labels.toSorted((a, b) => b.priority - a.priority)) {
    if (label.shape.optional) optional.push(label);
    else if (declutter || !label.shape.anchor) movable.push(label);
    else space.put(label, label.home);
  }
  new Placement(space, movable, new Set(space.spots.keys())).run();
  for (const label of optional) if (space.isBlank(label.home)) space.put(label, label.home);
}
