import type { Location, ShapeBase } from './figures.js';
import type { TextBlock } from './text.js';

/** Where a label sits, in the notation of GPS descriptions: `^^` is above its point, `->` to the right, and `xx` on it. */
export type Anchor = '^>' | '^^' | '<^' | 'v>' | 'vv' | '<v' | '_>' | '->' | '¯>' | '<_' | '<-' | '<¯' | 'xx';

/** A text at a point of the map. semap moves it if its spot is taken. */
export interface LabelShape extends ShapeBase, TextBlock {
  type: 'label';
  at: Location;
  /** Where the label sits if that spot is free. Without an anchor, semap chooses the best free spot. */
  anchor?: Anchor;
  /** Pixels between the point and the text. Default 10 with an anchor, and 6 without. */
  gap?: number;
  /** Moves an anchored label further from its point: sideways by widths of a space, up or down by lines. */
  push?: { spaces?: number; lines?: number };
  /** Whether a line joins point and text. Default: at any anchor but `xx`, and wherever the label had to go further. */
  leader?: boolean;
  /** Pixels around the point that the leader keeps clear, for a dot that is drawn there. Default 0. */
  clearance?: number;
  /** When there is not room for all labels, those with a higher priority stay. Default 0. */
  priority?: number;
  /** An optional label never moves. It is drawn at its anchor if that spot is free, and otherwise left out without a warning. */
  optional?: boolean;
  /** An expendable label stays near its point and covers no marker, or else is left out without a warning. It suits names. */
  expendable?: boolean;
  /** Turns the label about `at`, in degrees clockwise. */
  rotation?: number;
}
