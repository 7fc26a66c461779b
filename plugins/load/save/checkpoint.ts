import { type Context, type Owner, SemapError } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import { keep, keepItems } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';
import { type Entry, keepEntries } from './gps-entries.js';
import { People } from './people.js';
import { SETTINGS, type Settings, settingsOf } from './settings.js';
import { readSeas, type Sea, WATER_KEYS } from './water.js';

export interface Checkpoint extends Settings {
  people: People;
  /** Those who have a GPS list, even an empty one. */
  owners: Owner[];
  points: (Entry & { owner: Owner })[];
  seas: Sea[];
}

function seasOf(context: Context, file: string, variables: Map<string, string>): Sea[] {
  return WATER_KEYS.flatMap((key) => {
    try {
      return readSeas(variables.get(key) ?? '');
    } catch {
      context.warn(
        `The Water Mod's data (${key}) in ${file} cannot be read. To draw a sea, set the planet's seaLevel.`,
      );
      return [];
    }
  });
}

/** Reads Sandbox.sbc. */
export async function readCheckpoint(context: Context, file: string): Promise<Checkpoint> {
  const people = new People();
  const variables = new Map<string, string>();
  const points: Checkpoint['points'] = [];
  const owners: Owner[] = [];
  // Entries share this object, which is filled in at the end, because the file may name an owner after their entries.
  let owner: Owner = { id: '', name: '', isPlayer: false };

  const addPoint = ({ name, description, position, color, madeByGame }: Entry): void => {
    const point: Checkpoint['points'][number] = { name, description, position, color, owner };
    if (madeByGame) point.madeByGame = true;
    if (points.push(point) <= LIMITS.points) return;
    throw new SemapError(`${file} holds more than the limit of 1,000,000 GPS points.`);
  };
  const outline = keep('MyObjectBuilder_Checkpoint', [
    ...SETTINGS,
    ...people.outlines,
    keepItems('Gps', ['Key', keep('Value', [keepEntries(addPoint)])], (item) => {
      owner.id = item.field('Key') ?? '';
      owners.push(owner);
      owner = { id: '', name: '', isPlayer: false };
    }),
    keep('ScriptManagerData', [
      keepItems('variables', ['Key', 'Value'], (item) => {
        const key = item.field('Key') ?? '';
        if (WATER_KEYS.includes(key)) variables.set(key, item.field('Value') ?? '');
      }),
    ]),
  ]);
  const root = await skimFile(context, file, outline, LIMITS.checkpoint);

  for (const each of owners) Object.assign(each, people.owner(each.id));
  return { ...settingsOf(root), people, owners, points, seas: seasOf(context, file, variables) };
}
