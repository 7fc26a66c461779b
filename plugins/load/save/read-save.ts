import { basename } from 'node:path';
import type { Context } from 'semap/plugin';
import type { SaveFiles } from '../install/worlds.js';
import { type Checkpoint, readCheckpoint } from './checkpoint.js';
import { readSector, type Sector } from './sector.js';
import { type ModItem, readSettings } from './settings.js';
import { seaRadiusOf } from './water.js';

export interface Save extends Omit<Checkpoint, 'seas'>, Sector {
  name: string;
  mods: ModItem[];
}

/** A save with no sector file has no planets and no grids. */
export async function readSave(context: Context, files: SaveFiles): Promise<Save> {
  const { seas, ...checkpoint } = await readCheckpoint(context, files.checkpoint);
  const settings = files.settings ? await readSettings(context, files.settings) : {};
  const { sector } = files;
  const { planets, grids } = sector
    ? await context.memo(`sector ${sector}`, (inner) => readSector(inner, sector))
    : { planets: [], grids: [] };
  return {
    ...checkpoint,
    name: settings.name ?? checkpoint.name ?? basename(files.folder),
    mods: settings.mods ?? checkpoint.mods ?? [],
    planets: planets.map((planet) => ({ ...planet, seaRadius: seaRadiusOf(planet, seas) })),
    grids,
  };
}
