import type { Owner, Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { keep, keepItems, type Outline } from '../xml/outline.js';
import { toBoolean, toNumber } from '../xml/values.js';
import { keepVector, vectorOf } from './vector.js';

const UNKNOWN = 'Unknown owner';

export interface Identity {
  name: string;
  /** The entity id of the body that it controls. */
  body?: string;
  lastDeath?: Vec3;
}

const idOf = (element?: XmlElement): string => element?.field('IdentityId') ?? element?.field('PlayerId') ?? '';

/** Who is in a world. Skimming Sandbox.sbc with `outlines` fills it in. */
export class People {
  readonly identities = new Map<string, Identity>();
  readonly online = new Set<string>();
  private readonly players = new Set<string>();
  private readonly nonPlayers = new Set<string>();
  private listsPlayers = false;

  readonly outlines: Outline[] = [
    keep('Identities', [
      keep(
        '*',
        ['IdentityId', 'PlayerId', 'DisplayName', 'CharacterEntityId', keepVector('LastDeathPosition')],
        (who) => this.addIdentity(who),
      ),
    ]),
    keep('NonPlayerIdentities', [keep('long', [], (id) => this.nonPlayers.add(id.text.trim()))]),
    {
      ...keepItems(
        'AllPlayersData',
        [keep('Key', ['SerialId']), keep('Value', ['IdentityId', 'PlayerId', 'Connected'])],
        (item) => this.addController(item),
      ),
      take: (list) => {
        this.listsPlayers = list.attribute('nil') !== 'true';
      },
    },
  ];

  owner(id: string): Owner {
    return {
      id,
      name: this.identities.get(id)?.name ?? UNKNOWN,
      isPlayer: (this.players.has(id) || !this.listsPlayers) && !this.nonPlayers.has(id),
    };
  }

  /** True for pirates, traders and animals. False for a player, and for one whom the game has since forgotten. */
  isPlayedByGame(id: string): boolean {
    return this.nonPlayers.has(id);
  }

  private addIdentity(element: XmlElement): void {
    const death = vectorOf(element.child('LastDeathPosition'));
    this.identities.set(idOf(element), {
      name: element.field('DisplayName') ?? UNKNOWN,
      body: element.field('CharacterEntityId'),
      lastDeath: death.every(Number.isFinite) && death.some(Boolean) ? death : undefined,
    });
  }

  /** A serial number above 0 marks a bot, such as a wolf, that runs on a player's computer. */
  private addController(item: XmlElement): void {
    const value = item.child('Value');
    if (toNumber(item.child('Key')?.field('SerialId'))) return;
    this.players.add(idOf(value));
    if (toBoolean(value?.field('Connected'))) this.online.add(idOf(value));
  }
}
