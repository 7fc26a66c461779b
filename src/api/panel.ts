import type { CircleMark, ImageMark, PathMark } from './scene.js';
import type { TextBlock } from './text.js';

/** The properties that everything in a panel can have. Sizes are pixels, which the project's `scale` multiplies. */
export interface PanelItem {
  /** If the width or the height is left out, the item takes what its content needs. */
  width?: number;
  height?: number;
  /** Spare room in a row or a column is shared among its items in proportion to their weights. Default 0. */
  weight?: number;
}

/** Text in a panel. It wraps when the picture is too narrow for it. */
export interface PanelText extends PanelItem, TextBlock {
  type: 'text';
}

/** Lines, circles and pictures, measured from the item's top left corner. */
export interface PanelDrawing extends PanelItem {
  type: 'drawing';
  width: number;
  height: number;
  marks: readonly (PathMark | CircleMark | ImageMark)[];
  /** Stretches or squeezes the drawing to fill the room that it gets. Line widths stay as they are. Default false. */
  elastic?: boolean;
}

/** A picture from the project folder. */
export interface PanelImage extends PanelItem {
  type: 'image';
  src: string;
}

/** An empty gap. Give it a `width`, a `height` or a `weight`. */
export interface PanelSpace extends PanelItem {
  type: 'space';
}
