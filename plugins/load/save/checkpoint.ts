import { type Context, type Owner, SemapError } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import type { XmlElement } from '../xml/element.js';
import { keep, keepItems } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';
import { toNumber } from '../xml/values.js';
import { type Entry, keepEntries } from './gps-entries.js';
import { SETTINGS, type Settings, settingsOf } from './settings.js';
import { readSeas, type Sea, WATER_KEYS } from './water.js';

export interface Checkpoint extends Settings {
  identities: Owner[];
  /** Those who have a GPS list, even an empty one. */
  owners: Owner[];
  points: (Entry & { owner: Owner })[];
  seas: Sea[];
}

const UNKNOWN = 'Unknown owner';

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
  const names = new Map<string, string>();
  const players = new Set<string>();
  const variables = new Map<string, string>();
  const points: Checkpoint['points'] = [];
  const owners: Owner[] = [];
  // Filled in last: the file may name an owner after their entries.
  let owner: Owner = { id: '', name: '', isPlayer: false };

  const idOf = (element?: XmlElement): string => element?.field('IdentityId') ?? element?.field('PlayerId') ?? '';
  const person = ['IdentityId', 'PlayerId', 'DisplayName'];
  const addPoint = ({ name, description, position, color }: Entry): void => {
    if (points.push({ name, description, position, color, owner }) <= LIMITS.points) return;
    throw new SemapError(`${file} holds more than the limit of 1,000,000 GPS points.`);
  };
  const outline = keep('MyObjectBuilder_Checkpoint', [
    ...SETTINGS,
    keep('Identities', [keep('*', person, (who) => names.set(idOf(who), who.field('DisplayName') ?? UNKNOWN))]),
    keep('NonPlayerIdentities', ['long']),
    keepItems('AllPlayersData', [keep('Key', ['SerialId']), keep('Value', person)], (item) => {
      if (!toNumber(item.child('Key')?.field('SerialId'))) players.add(idOf(item.child('Value')));
    }),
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

  const nonPlayers = new Set(root.child('NonPlayerIdentities')?.children.map((id) => id.text.trim()));
  const listsPlayers = root.child('AllPlayersData') !== undefined;
  const identify = (id: string): Owner => ({
    id,
    name: names.get(id) ?? UNKNOWN,
    isPlayer: (players.has(id) || !listsPlayers) && !nonPlayers.has(id),
  });
  for (const each of owners) Object.assign(each, identify(each.id));
  const identities = [...names.keys()].map(identify);
  return { ...settingsOf(root), identities, owners, points, seas: seasOf(context, file, variables) };
}
