import type { CircleShape, LabelShape, Shape, Sheet, SheetContext, SymbolShape } from 'semap/plugin';
import { SPACE, SPACE_TEXT } from '../system/style.js';

/** A place, a grid or a player, as a layer wants it drawn. */
export interface LandmarkLook {
  name: string;
  secret: Shape['secret'];
  /** Whether the crop makes room for it. */
  frames: boolean;
  /** Whether an arrow at the edge points to it when it is off the picture. */
  pointTo: boolean;
  aloft?: boolean;
  symbol: CircleShape | SymbolShape;
  /** True when another landmark's symbol stands for this one too. */
  hidesSymbol?: boolean;
  label?: Omit<LabelShape, 'type' | 'at'>;
}

/** The symbols of some landmarks, and then their labels. */
export function landmarkShapes(looks: readonly LandmarkLook[]): Shape[] {
  const symbols: Shape[] = [];
  const labels: Shape[] = [];
  for (const { name, secret, frames, pointTo, aloft, symbol, hidesSymbol, label } of looks) {
    const common = { secret, frames, landmark: { name, pointTo, aloft } };
    if (!hidesSymbol) symbols.push({ ...symbol, ...common });
    if (label?.text) labels.push({ type: 'label', at: symbol.at, expendable: true, ...label, ...common });
  }
  return [...symbols, ...labels];
}

/** Removes the ids that the game puts into its own names, as in `Respawn Pod - 104062363745634458`. */
export const withoutIds = (name: string): string => name.replace(/[\s:#([-]{0,4}\d{9,}[)\]]?/g, '').trim();

/**
 * Fits a landmark to a sheet of a planet. Only the overall sheet makes room for it or points to it. One that is aloft
 * gets its altitude and frames nothing, and it needs no arrow if the project has a system sheet, which shows it.
 */
export function onPlanet(sheet: Sheet, context: SheetContext): (look: LandmarkLook, altitude?: number) => LandmarkLook {
  const isOverall = sheet.kind === 'overall';
  // A route of typed markers is what its map is about, so landmarks must not stretch that map.
  const mayFrame = isOverall && sheet.markers.every(({ track }) => track);
  return (look, altitude) => {
    const { frames, pointTo, label } = look;
    if (altitude === undefined) return { ...look, frames: frames && mayFrame, pointTo: pointTo && isOverall };
    const text = `${label?.text}\n${(altitude / 1000).toFixed(altitude < 9950 ? 1 : 0)} km up`;
    return {
      ...look,
      aloft: true,
      frames: false,
      pointTo: pointTo && isOverall && context.config.planets === undefined,
      label: label && { ...label, text, priority: (label.priority ?? 0) - 2 },
    };
  };
}

/** Fits a landmark to the dark background of the system sheet. */
export function inSpace({ symbol, label, ...look }: LandmarkLook): LandmarkLook {
  return {
    ...look,
    symbol: { ...symbol, stroke: SPACE },
    label: label && { ...label, ...SPACE_TEXT, background: undefined },
  };
}
