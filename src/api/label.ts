import type { Location, ShapeBase } from './shapes.js';
import type { TextNode, TextStyle } from './text.js';

/** Where a label sits, in the notation of GPS descriptions. */
export type Anchor = '^>' | '^^' | '<^' | 'v>' | 'vv' | '<v' | '_>' | '->' | '¯>' | '<_' | '<-' | '<¯' | 'xx';

export interface LabelShape extends ShapeBase, TextStyle {
  type: 'label';
  at: Location;
  /** A string is shown as it is, unless `markup` names a parser for it. */
  text: string | TextNode;
  markup?: string;
  /** Left out: the best free spot. */
  anchor?: Anchor;
  /** Where there is not room for all, higher priorities stay. Default 0. */
  priority?: number;
  /** Never moves: it is drawn at its anchor if that spot is free, and otherwise left out without a warning. */
  optional?: boolean;
  /** Degrees clockwise, about `at`. */
  rotation?: number;
}
