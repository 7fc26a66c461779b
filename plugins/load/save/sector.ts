import { type Context, SemapError } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import type { XmlElement } from '../xml/element.js';
import { keep } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';
import { BlockCounter } from './blocks.js';
import { CHARACTER_FIELDS, type Character, characterOf } from './characters.js';
import { GRID_FIELDS, type SavedGrid, savedGridOf } from './grids.js';
import { PLANET_FIELDS, planetOf, type SavedPlanet } from './planet-entity.js';
import { PLACEMENT } from './vector.js';

export interface Sector {
  planets: SavedPlanet[];
  grids: SavedGrid[];
  characters: Character[];
}

/** Reads SANDBOX_0_0_0_.sbs. The grids that projectors hold as blueprints are passed over. */
export async function readSector(context: Context, file: string): Promise<Sector> {
  const sector: Sector = { planets: [], grids: [], characters: [] };
  const faults: string[] = [];
  const blocks = new BlockCounter((pilot) => sector.characters.push(...characterOf(pilot, true)));
  const add = (entity: XmlElement): void => {
    const { type } = entity;
    const counts = blocks.take();
    if (type === 'CubeGrid') sector.grids.push(...savedGridOf(entity, counts));
    else if (type === 'Character') sector.characters.push(...characterOf(entity, false));
    else if (type === 'Planet') {
      const planet = planetOf(entity);
      if (typeof planet === 'string') faults.push(planet);
      else sector.planets.push(planet);
    }
  };
  const fields = ['EntityId', PLACEMENT, blocks.outline, ...GRID_FIELDS, ...CHARACTER_FIELDS, ...PLANET_FIELDS];
  const entities = keep('SectorObjects', [keep('MyObjectBuilder_EntityBase', fields, add)]);
  await skimFile(context, file, keep('MyObjectBuilder_Sector', [entities]), LIMITS.sector);

  if (faults.length && !sector.planets.length) throw new SemapError(`${file} is damaged: ${faults[0]}.`);
  for (const fault of faults) context.warn(`In ${file}, ${fault}. It is left out.`);
  return sector;
}
