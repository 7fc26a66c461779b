import type {
  CircleShape,
  ImageShape,
  LineShape,
  PolygonShape,
  ShapeBase,
  SwatchShape,
  SymbolShape,
} from './figures.js';
import type { Pin } from './geometry.js';
import type { LabelShape } from './label.js';
import type { PanelDrawing, PanelImage, PanelItem, PanelSpace, PanelText } from './panel.js';
import type { Plate } from './text.js';

export type Shape =
  LineShape | PolygonShape | CircleShape | SymbolShape | ImageShape | SwatchShape | LabelShape | PanelShape;

/** One thing that is on a sheet, with the first shape that named it as a sample. */
export interface LegendEntry {
  text: string;
  sample: Shape;
}

export interface PanelGroup extends PanelItem, Plate {
  type: 'row' | 'column';
  children: readonly PanelNode[];
  /** Between children. Default 0. */
  gap?: number;
  /** Across the group's direction. Default `stretch`. */
  align?: 'start' | 'center' | 'end' | 'stretch';
}

/** A small likeness of a shape, for a legend. */
export interface PanelSample extends PanelItem {
  type: 'sample';
  shape: Shape;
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
