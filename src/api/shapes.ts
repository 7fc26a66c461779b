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

/** Anything that a layer can draw. */
export type Shape =
  LineShape | PolygonShape | CircleShape | SymbolShape | ImageShape | SwatchShape | LabelShape | PanelShape;

/** One line of a sheet's legend. `sample` is the first visible shape whose `legend` was this text. */
export interface LegendEntry {
  text: string;
  sample: Shape;
}

/** Lays out its children side by side in a row, or one below another in a column. */
export interface PanelGroup extends PanelItem, Plate {
  type: 'row' | 'column';
  children: readonly PanelNode[];
  /** The pixels between one child and the next. Default 0. */
  gap?: number;
  /** How the children line up: vertically in a row, and horizontally in a column. Default `stretch`. */
  align?: 'start' | 'center' | 'end' | 'stretch';
}

/** Draws a small copy of a shape, as a legend does beside each entry. */
export interface PanelSample extends PanelItem {
  type: 'sample';
  shape: Shape;
}

/** Anything that a panel can hold. */
export type PanelNode = PanelGroup | PanelText | PanelDrawing | PanelImage | PanelSample | PanelSpace;

/**
 * A box of text and drawings, such as a title or a legend, at a corner or an edge of the picture. If a stretched or an
 * earlier panel is there already, it moves beside that one.
 */
export interface PanelShape extends ShapeBase {
  type: 'panel';
  pin: Pin;
  /** Other pins that the panel may move to, if it would hide less of the routes and markers there. */
  elsewhere?: readonly Pin[];
  content: PanelNode;
  /** Its distance from the picture's edges, in pixels. Default 8. */
  margin?: number;
  /** Makes the panel as high as the picture when its pin is `left` or `right`, and otherwise as wide. */
  stretch?: boolean;
}
