import type { PinFeature, SpacePoint } from '../../common/data.js';
import type { Target } from './location.js';
import { isChosen, type Selection, secondsShown } from './selection.js';
import { indexOfPart, type Planet, type Site } from './site.js';

/** The switch that hides each kind of point in space. */
export const SWITCH_FOR = { marker: 'paths', place: 'places', grid: 'grids', player: 'players' } as const;

/** What a label stands for: its marker, if it has one. */
export function labelTarget(
  site: Site,
  planet: Planet,
  { label, at, height, seconds }: PinFeature,
  part: number,
): Target {
  const stop = planet.sheets[part]?.stops.find((one) => one.seconds === seconds && String(one.at) === String(at));
  return {
    ...stop,
    planet,
    at,
    height,
    text: label?.text,
    part: seconds === undefined ? undefined : site.parts[part],
    seconds,
  };
}

export const spaceTarget = (site: Site, { part, ...point }: SpacePoint): Target => ({
  ...point,
  part: site.parts[indexOfPart(site, part)],
});

export function isSpacePointShown(site: Site, point: SpacePoint, selection: Selection): boolean {
  const part = indexOfPart(site, point.part);
  const isReached = (point.seconds ?? 0) <= secondsShown(selection, part);
  return isChosen(selection, part) && isReached && !selection.hidden.includes(SWITCH_FOR[point.kind]);
}

/** The places and markers on a planet that can be clicked. */
export function dotsOn(site: Site, planet: Planet, selection: Selection): Target[] {
  const places = selection.hidden.includes('places') ? [] : planet.overall.places;
  const parts = selection.hidden.includes('paths') ? [] : site.parts.slice(selection.first, selection.last + 1);
  return [
    ...places.map(({ name, at, height }) => ({ planet, at, height, text: name })),
    ...parts.flatMap((part) =>
      planet.sheets[part.index].stops
        .filter(({ seconds }) => seconds <= secondsShown(selection, part.index))
        .map((stop) => ({ ...stop, planet, part })),
    ),
  ];
}

/** Latitude, longitude, latitude, longitude… of the chosen routes on a planet, or else of its places. */
export function pointsToFit(planet: Planet, { first, last }: Selection): number[] {
  const route = planet.sheets
    .slice(first, last + 1)
    .flatMap(({ tracks, stops }) => [...tracks.map(({ points }) => points), ...stops.map(({ at }) => at)]);
  const { places } = planet.overall;
  const onGround = places.filter(({ height }) => height === undefined);
  return (route.length ? route : (onGround.length ? onGround : places).map(({ at }) => at)).flat();
}
