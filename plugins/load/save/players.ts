import type { Owner, PlayerPosition, Vec3 } from 'semap/plugin';
import type { Character } from './characters.js';
import type { People } from './people.js';

/** A player at the moment of a save. */
export interface PlayerState {
  owner: Owner;
  online: boolean;
  /** Where their body is, alive or dead. Left out when they have none. */
  position?: Vec3;
  /** In a cockpit, a seat, a bed or a cryo chamber. */
  seated: boolean;
  /** They have not respawned yet. */
  dead: boolean;
  lastDeath?: Vec3;
}

export function playerStates(people: People, characters: readonly Character[]): PlayerState[] {
  // Beside the body that they control, a player may have left corpses, and sleepers in cryo chambers.
  const byId = new Map(characters.map((body) => [body.id, body]));
  const byIdentity = new Map(characters.toSorted((a, b) => +b.dead - +a.dead).map((body) => [body.identity, body]));
  return [...people.identities].flatMap(([id, identity]) => {
    const owner = people.owner(id);
    if (!owner.isPlayer) return [];
    const body = (identity.body ? byId.get(identity.body) : undefined) ?? byIdentity.get(id);
    const online = people.online.has(id);
    const { lastDeath } = identity;
    const dead = body ? body.dead : identity.body === '0' && lastDeath !== undefined;
    return [{ owner, online, position: body?.position, seated: body?.seated ?? false, dead, lastDeath }];
  });
}

export function playerPositions({ owner, position, dead, lastDeath }: PlayerState): PlayerPosition[] {
  const positions: PlayerPosition[] = [];
  if (position && !dead) positions.push({ owner, kind: 'last', position });
  const death = lastDeath ?? (dead ? position : undefined);
  if (death) positions.push({ owner, kind: 'death', position: death });
  return positions;
}
