import { type Context, type Grid, type PlanetEntity, SemapError, type Vec3 } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import type { XmlElement } from '../xml/element.js';
import { keep } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';
import { toBoolean, toNumber } from '../xml/values.js';

export interface SavedPlanet extends PlanetEntity {
  /** Its orientation is not the identity. */
  turned: boolean;
}

export interface Sector {
  planets: SavedPlanet[];
  grids: Grid[];
}

const AXES = ['X', 'Y', 'Z'];

const FIELDS = [
  keep(
    'PositionAndOrientation',
    ['Position', 'Forward', 'Up', 'Orientation'].map((name) => keep(name, AXES)),
  ),
  ...['EntityId', 'Name', 'DisplayName', 'IsStatic'],
  ...['PlanetGenerator', 'StorageName', 'Radius', 'MinimumSurfaceRadius', 'MaximumHillRadius'],
];

function vector(entity: XmlElement, name: string): Vec3 {
  const element = entity.child('PositionAndOrientation')?.child(name);
  const [x, y, z] = AXES.map((axis) => toNumber(element?.field(axis.toLowerCase()) ?? element?.field(axis)));
  return [x, y, z];
}

/** The planet, or what is wrong with it. */
function planetOf(entity: XmlElement): SavedPlanet | string {
  const id = entity.field('EntityId') ?? '';
  const generator = entity.field('PlanetGenerator') ?? entity.field('StorageName')?.replace(/-+\d+d[\d.,]+.*/, '');
  const minRadius = toNumber(entity.field('MinimumSurfaceRadius'));
  const maxRadius = toNumber(entity.field('MaximumHillRadius'));
  const radius = entity.field('Radius') ? toNumber(entity.field('Radius')) : minRadius;
  const corner = vector(entity, 'Position');
  const which = `the planet ${generator ?? id}`;
  if (!generator) return `${which} has no PlanetGenerator`;
  if (!corner.every(Number.isFinite)) return `${which} has no usable Position`;
  if (!(minRadius > 0 && maxRadius >= minRadius && radius > 0 && Number.isFinite(maxRadius + radius))) {
    return `${which} has no usable Radius, MinimumSurfaceRadius or MaximumHillRadius`;
  }

  let side = 1;
  while (side < 2 * maxRadius) side *= 2;
  const [x, y, z] = corner.map((value) => value + side / 2 + 0.5);
  const differs = (name: string, from: Vec3): boolean =>
    vector(entity, name).some((value, axis) => Math.abs(value - from[axis]) > 1e-4);
  const turned = differs('Forward', [0, 0, -1]) || differs('Up', [0, 1, 0]) || differs('Orientation', [0, 0, 0]);
  return { id, name: entity.field('Name'), generator, centre: [x, y, z], radius, minRadius, maxRadius, turned };
}

/** Reads SANDBOX_0_0_0_.sbs. A grid's blocks, and the grids that projectors hold among them, are passed over. */
export async function readSector(context: Context, file: string): Promise<Sector> {
  const sector: Sector = { planets: [], grids: [] };
  const faults: string[] = [];
  const add = (entity: XmlElement): void => {
    const { type } = entity;
    if (type === 'Planet') {
      const planet = planetOf(entity);
      if (typeof planet === 'string') faults.push(planet);
      else sector.planets.push(planet);
    } else if (type === 'CubeGrid') {
      const position = vector(entity, 'Position');
      const isStatic = toBoolean(entity.field('IsStatic')) ?? false;
      if (position.every(Number.isFinite))
        sector.grids.push({ name: entity.field('DisplayName') ?? '', position, isStatic });
    }
  };
  const entities = keep('SectorObjects', [keep('MyObjectBuilder_EntityBase', FIELDS, add)]);
  await skimFile(context, file, keep('MyObjectBuilder_Sector', [entities]), LIMITS.sector);

  if (faults.length && !sector.planets.length) throw new SemapError(`${file} is damaged: ${faults[0]}.`);
  for (const fault of faults) context.warn(`In ${file}, ${fault}. It is left out.`);
  return sector;
}
