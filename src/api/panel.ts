import type { CircleMark, ImageMark, PathMark } from './scene.js';
import type { TextBlock } from './text.js';

/** Sizes are pixels before the project's `scale`. */
export interface PanelItem {
  /** Default: what the content needs. */
  width?: number;
  height?: number;
  /** Its share of the room that is left over in its row or column. Default 0. */
  weight?: number;
}

/** It wraps where the image is too narrow for it. */
export interface PanelText extends PanelItem, TextBlock {
  type: 'text';
}

/** Lines, circles and pictures, measured from the item's top left corner. */
export interface PanelDrawing extends PanelItem {
  type: 'drawing';
  width: number;
  height: number;
  marks: readonly (PathMark | CircleMark | ImageMark)[];
  /** Whether its points spread out, or close up, to fill the room that it gets. Default false. */
  elastic?: boolean;
}

/** A picture from the project folder. */
export interface PanelImage extends PanelItem {
  type: 'image';
  src: string;
}

export interface PanelSpace extends PanelItem {
  type: 'space';
}
