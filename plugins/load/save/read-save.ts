import { basename } from 'node:path';
import type { Context, Grid, Owner, PlayerPosition } from 'semap/plugin';
import type { SaveFiles } from '../install/worlds.js';
import { type Checkpoint, readCheckpoint } from './checkpoint.js';
import { identifyGrids } from './grids.js';
import type { SavedPlanet } from './planet-entity.js';
import { playerPositions, playerStates } from './players.js';
import { readSector } from './sector.js';
import { type ModItem, readSettings } from './settings.js';
import { seaRadiusOf } from './water.js';

export interface Save extends Pick<Checkpoint, 'owners' | 'points'> {
  name: string;
  mods: ModItem[];
  identities: Owner[];
  planets: SavedPlanet[];
  grids: Grid[];
  players: PlayerPosition[];
}

/** A save with no sector file has no planets, no grids and no bodies. */
export async function readSave(context: Context, files: SaveFiles): Promise<Save> {
  const { seas, people, owners, points, ...checkpoint } = await readCheckpoint(context, files.checkpoint);
  const settings = files.settings ? await readSettings(context, files.settings) : {};
  const { sector } = files;
  const { planets, grids, characters } = sector
    ? await context.memo(`sector ${sector}`, (inner) => readSector(inner, sector))
    : { planets: [], grids: [], characters: [] };
  return {
    name: settings.name ?? checkpoint.name ?? basename(files.folder),
    mods: settings.mods ?? checkpoint.mods ?? [],
    identities: [...people.identities.keys()].map((id) => people.owner(id)),
    owners,
    points,
    planets: planets.map((planet) => ({ ...planet, seaRadius: seaRadiusOf(planet, seas) })),
    grids: identifyGrids(grids, people),
    players: playerStates(people, characters).flatMap(playerPositions),
  };
}
