import type { Mark, Pen } from 'semap/plugin';
import type { LineFeature, PinFeature } from '../../common/data.js';
import { isChosen, type Selection } from '../model/selection.js';
import { featuresOf, type Planet, type Site } from '../model/site.js';

export interface ShownLine {
  feature: LineFeature;
  part: number;
  pen: Pen;
  /** True for the route of a part that is not chosen. */
  isFaint: boolean;
}

export interface ShownPin {
  feature: PinFeature;
  part: number;
  marks: Mark[];
}

/**
 * What a selection shows of a planet in 3D, bottom to top, whatever the time slider says. Shapes that came with a
 * tile are left out, and so are the arrows and ticks along a route.
 */
export function shownFeatures(
  site: Site,
  planet: Planet,
  selection: Selection,
): { lines: ShownLine[]; pins: ShownPin[] } {
  const [lines, pins, ids] = [[] as ShownLine[], [] as ShownPin[], new Set<string>()];
  for (const { feature, sheet, part } of featuresOf(site, planet)) {
    if (feature.tile || part > selection.limit || selection.hidden.includes(site.layers[feature.layer])) continue;
    const isFaint = !isChosen(selection, part);
    if (isFaint && (feature.kind === 'pin' || !feature.times || feature.under)) continue;
    if (feature.id && ids.has(feature.id)) continue;
    if (feature.id) ids.add(feature.id);
    if (feature.kind !== 'pin') lines.push({ feature, part, pen: sheet.pens[feature.pen], isFaint });
    else if (!feature.spacing && !feature.towards) pins.push({ feature, part, marks: sheet.markSets[feature.markSet] });
  }
  const rank = ({ feature, isFaint }: ShownLine): number => 4 * feature.layer + (isFaint ? 0 : feature.under ? 1 : 2);
  return {
    lines: lines.sort((a, b) => rank(a) - rank(b)),
    pins: pins.sort((a, b) => a.feature.layer - b.feature.layer),
  };
}
