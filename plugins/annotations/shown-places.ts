import type { Shape, SystemPlace, Vec3 } from 'semap/plugin';
import { shownName } from './place-filter.js';

type Layers = readonly { layer: string; shapes: readonly Shape[] }[];

/** The name and position of each landmark of one kind that the layers drew. */
export function drawnLandmarks(layers: Layers, kind: Shape['secret']): { name: string; position: Vec3 }[] {
  return layers.flatMap(({ shapes }) =>
    shapes.flatMap((shape) =>
      shape.secret === kind && shape.landmark && shape.type !== 'label' && 'at' in shape && Array.isArray(shape.at)
        ? { name: shape.landmark.name, position: shape.at as Vec3 }
        : [],
    ),
  );
}

/** The places that a layer drew, under the names that the map shows. */
export function drawnPlaces<T extends SystemPlace>(places: () => readonly T[], layers: Layers): T[] {
  // A plugin's shape may say that it is a place without saying which, and then stands for all at its position.
  const drawn = new Set(
    layers.flatMap(({ shapes }) =>
      shapes.flatMap((shape) =>
        shape.secret === 'place' && 'at' in shape ? `${shape.at} ${shape.landmark?.name ?? '\0'}` : [],
      ),
    ),
  );
  // Reading the places would build this sheet again whenever one of them changes.
  if (drawn.size === 0) return [];
  return places()
    .map((place) => ({ ...place, name: shownName(place) }))
    .filter(({ position, name }) => drawn.has(`${position} ${name}`) || drawn.has(`${position} \0`));
}

/**
 * The places that pass the filter of the `places` layer, or the players' own if the sheet has no such layer. That
 * layer usually skips parts and chapters, so with `mayBeSkipped` a layer that drew nothing counts as none.
 */
export function shownPlaces<T extends SystemPlace>(places: readonly T[], layers: Layers, mayBeSkipped = false): T[] {
  const hasFilter = layers.some(({ layer, shapes }) => layer === 'places' && (shapes.length > 0 || !mayBeSkipped));
  return hasFilter ? drawnPlaces(() => places, layers) : places.filter(({ madeByGame }) => !madeByGame);
}
