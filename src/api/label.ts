import type { Location, ShapeBase } from './figures.js';
import type { TextBlock } from './text.js';

/** Where a label sits, in the notation of GPS descriptions. */
export type Anchor = '^>' | '^^' | '<^' | 'v>' | 'vv' | '<v' | '_>' | '->' | '¯>' | '<_' | '<-' | '<¯' | 'xx';

export interface LabelShape extends ShapeBase, TextBlock {
  type: 'label';
  at: Location;
  /** Left out: the best free spot. */
  anchor?: Anchor;
  /** Pixels between the point and the text. Default 10 with an anchor, and 6 without. */
  gap?: number;
  /** Moves an anchored label further from its point: sideways by widths of a space, up or down by lines. */
  push?: { spaces?: number; lines?: number };
  /** Whether a line joins point and text. Default: at any anchor but `xx`, and wherever the label had to go further. */
  leader?: boolean;
  /** Pixels around the point that the leader keeps clear, for a dot that is drawn there. Default 0. */
  clearance?: number;
  /** Where there is not room for all, higher priorities stay. Default 0. */
  priority?: number;
  /** Never moves: it is drawn at its anchor if that spot is free, and otherwise left out without a warning. */
  optional?: boolean;
  /** Moves only a short way and covers no marker. Where that cannot be, it is left out without a warning. For names. */
  expendable?: boolean;
  /** Degrees clockwise, about `at`. */
  rotation?: number;
}
