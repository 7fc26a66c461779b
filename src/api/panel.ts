import type { Pin } from './geometry.js';
import type { CircleMark, PathMark } from './scene.js';
import type { Shape, ShapeBase } from './shapes.js';
import type { Plate, TextBlock } from './text.js';

/** Sizes are pixels before the project's `scale`. */
export interface PanelItem {
  /** Default: what the content needs. */
  width?: number;
  height?: number;
  /** Its share of the room that is left over in its row or column. Default 0. */
  weight?: number;
}

export interface PanelGroup extends PanelItem, Plate {
  type: 'row' | 'column';
  children: readonly PanelNode[];
  /** Between children. Default 0. */
  gap?: number;
  /** Across the group's direction. Default `stretch`. */
  align?: 'start' | 'center' | 'end' | 'stretch';
}

/** It wraps where the image is too narrow for it. */
export interface PanelText extends PanelItem, TextBlock {
  type: 'text';
}

/** Lines and circles, from the item's top left corner. */
export interface PanelDrawing extends PanelItem {
  type: 'drawing';
  width: number;
  height: number;
  marks: readonly (PathMark | CircleMark)[];
  /** Whether its points spread out, or close up, to fill the room that it gets. Default false. */
  elastic?: boolean;
}

/** A picture from the project folder. */
export interface PanelImage extends PanelItem {
  type: 'image';
  src: string;
}

/** A small likeness of a shape, for a legend. */
export interface PanelSample extends PanelItem {
  type: 'sample';
  shape: Shape;
}

export interface PanelSpace extends PanelItem {
  type: 'space';
}

export type PanelNode = PanelGroup | PanelText | PanelDrawing | PanelImage | PanelSample | PanelSpace;

/** Rows and columns, pinned to a corner or an edge of the image. It makes way for earlier and stretched panels. */
export interface PanelShape extends ShapeBase {
  type: 'panel';
  pin: Pin;
  /** Other pins, for when the panel would hide less of the routes and markers there. */
  elsewhere?: readonly Pin[];
  content: PanelNode;
  /** From the image's edges. Default 8. */
  margin?: number;
  /** Runs the whole length of its edge: the height at `left` and `right`, and the width at any other pin. */
  stretch?: boolean;
}
