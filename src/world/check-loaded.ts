import { SemapError } from '../api/errors.js';
import type { Planet } from '../api/planet.js';
import type { Loaded } from '../api/plugin.js';
import type { World } from '../api/world.js';
import { partOrderOf } from './order.js';
import { isAloft } from './whereabouts.js';

function checkPoints(points: unknown, key: string): void {
  if (!Array.isArray(points)) throw new SemapError(`its "${key}" must be a list.`);
  points.forEach((point, i) => {
    const { name, position } = point ?? {};
    if (
      typeof name === 'string' &&
      Array.isArray(position) &&
      position.length === 3 &&
      position.every((n) => typeof n === 'number')
    )
      return;
    throw new SemapError(`${key}[${i}] needs a name and a position of three numbers, but is ${JSON.stringify(point)}.`);
  });
}

/** Validates a `load` hook's result here, so that an error can name the plugin that gave it. */
export function checkLoaded(result: unknown, trusted: boolean): Loaded {
  const loaded = (result ?? {}) as Loaded;
  if (trusted) return loaded;
  if (typeof loaded !== 'object' || Array.isArray(loaded))
    throw new SemapError('it must return an object, such as { points: [] }.');
  checkPoints(loaded.points ?? [], 'points');
  checkPoints(loaded.grids ?? [], 'grids');
  checkPoints(
    loaded.players?.map?.((player) => ({ name: player?.owner?.name, ...player })) ?? loaded.players ?? [],
    'players',
  );
  return loaded;
}

/** Validates a `transform` hook's result. The hook may move, add and reorder points, so they are located and sorted again. */
export function checkWorld(world: World, given: World, planet: Planet): World {
  for (const key of ['markers', 'places', 'grids'] as const) checkPoints(world[key], key);
  if (!Array.isArray(world.parts))
    throw new SemapError('it must return the whole world, such as { ...world, markers }.');
  const located = <T extends World['places'][number]>(point: T): T => {
    if (!point.position.every(Number.isFinite) || !point.owner)
      throw new SemapError(`"${point.name}" needs a finite position and an owner.`);
    return {
      ...point,
      description: point.description ?? '',
      ...planet.locate(point.position),
      aloft: isAloft(point.position, planet) || undefined,
    };
  };
  const unnamed = world.markers.find(
    ({ part, seconds, flags }) => typeof part !== 'string' || !(seconds >= 0) || !Array.isArray(flags),
  );
  if (unnamed) throw new SemapError(`the marker "${unnamed.name}" lacks what parseMarkerName gives.`);
  const owners = new Map([...new Set(world.markers.map(({ owner }) => owner?.id))].map((id, i) => [id, i]));
  const rank = (id: string): number => owners.get(id) as number;
  const { compare } = partOrderOf(world.markers, given.elsewhere);
  const markers = world.markers
    .map(located)
    .sort((a, b) => rank(a.owner.id) - rank(b.owner.id) || compare(a.part, b.part) || a.seconds - b.seconds);
  return { ...given, ...world, markers, places: world.places.map(located) };
}
