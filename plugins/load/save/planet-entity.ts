import type { PlanetEntity, Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { toNumber } from '../xml/values.js';
import { placementOf } from './vector.js';

export interface SavedPlanet extends PlanetEntity {
  /** True when the save gives it a rotation, which the game ignores. */
  turned: boolean;
}

export const PLANET_FIELDS = [
  ...['Name', 'PlanetGenerator', 'StorageName'],
  ...['Radius', 'MinimumSurfaceRadius', 'MaximumHillRadius', 'SurfaceGravity', 'GravityFalloff'],
];

/** In g. The game cuts gravity off where it has fallen to this. */
const WEAKEST_GRAVITY = 0.05;

function gravityRadiusOf(entity: XmlElement, maxRadius: number): number | undefined {
  const [gravity, falloff] = ['SurfaceGravity', 'GravityFalloff'].map((name) => toNumber(entity.field(name)));
  const radius = maxRadius * (gravity / WEAKEST_GRAVITY) ** (1 / falloff);
  return radius > 0 && radius < Infinity && falloff > 0 ? radius : undefined;
}

/** Gives the planet, or a text that says what is wrong with it. */
export function planetOf(entity: XmlElement): SavedPlanet | string {
  const id = entity.field('EntityId') ?? '';
  const generator = entity.field('PlanetGenerator') ?? entity.field('StorageName')?.replace(/-+\d+d[\d.,]+.*/, '');
  const minRadius = toNumber(entity.field('MinimumSurfaceRadius'));
  const maxRadius = toNumber(entity.field('MaximumHillRadius'));
  const radius = entity.field('Radius') ? toNumber(entity.field('Radius')) : minRadius;
  const corner = placementOf(entity);
  const which = `the planet ${generator ?? id}`;
  if (!generator) return `${which} has no PlanetGenerator`;
  if (!corner.every(Number.isFinite)) return `${which} has no usable Position`;
  if (!(minRadius > 0 && maxRadius >= minRadius && radius > 0 && Number.isFinite(maxRadius + radius))) {
    return `${which} has no usable Radius, MinimumSurfaceRadius or MaximumHillRadius`;
  }

  // The position is the corner of a cube of voxels whose side is a power of two.
  let side = 1;
  while (side < 2 * maxRadius) side *= 2;
  const [x, y, z] = corner.map((value) => value + side / 2 + 0.5);
  const differs = (name: string, from: Vec3): boolean =>
    placementOf(entity, name).some((value, axis) => Math.abs(value - from[axis]) > 1e-4);
  const turned = differs('Forward', [0, 0, -1]) || differs('Up', [0, 1, 0]) || differs('Orientation', [0, 0, 0]);
  const name = entity.field('Name');
  const gravityRadius = gravityRadiusOf(entity, maxRadius);
  return { id, name, generator, centre: [x, y, z], radius, minRadius, maxRadius, gravityRadius, turned };
}
