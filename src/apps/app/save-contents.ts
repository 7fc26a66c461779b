import { withoutIds } from '../../../plugins/annotations/landmark.js';
import { requireSector } from '../../../plugins/load/install/worlds.js';
import { locateSave } from '../../../plugins/load/save/locate.js';
import { readSave } from '../../../plugins/load/save/read-save.js';
import notes from '../../../plugins/notes/index.js';
import type { Config } from '../../api/config.js';
import { createContext } from '../../storage/cache/recorder.js';
import { parseMarkerName } from '../../world/marker-name.js';
import type { SaveContents } from './protocol.js';

const distinct = (names: string[]): string[] => [...new Set(names)].sort((a, b) => a.localeCompare(b));

export async function readSaveContents(config: Config): Promise<SaveContents> {
  const context = createContext(config);
  const files = await locateSave(context, config.save, config.root);
  requireSector(files);
  const { planets, points } = await readSave(context, files);
  const pasted = (await notes({}).load?.(context))?.points ?? [];
  const places = [...points, ...pasted].filter(({ name }) => name.trim() && !parseMarkerName(name));
  return {
    planets: distinct(planets.map(({ generator }) => generator)),
    players: distinct(places.flatMap(({ owner }) => (owner?.isPlayer ? [owner.name] : []))),
    places: places.map(({ name, owner, madeByGame = false }) => ({
      name: madeByGame ? withoutIds(name) : name.trim(),
      owner: owner?.name,
      madeByGame,
    })),
  };
}
