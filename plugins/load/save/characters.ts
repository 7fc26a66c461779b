import type { Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { placementOf } from './vector.js';

/** The body of a player or an animal. */
export interface Character {
  id: string;
  identity?: string;
  position: Vec3;
  /** In a cockpit, a seat, a bed or a cryo chamber. */
  seated: boolean;
  dead: boolean;
}

export const CHARACTER_FIELDS = ['OwningPlayerIdentityId', 'MovementState'];

/** Nothing if it has no usable position. */
export function characterOf(element: XmlElement, seated: boolean): Character[] {
  const position = placementOf(element);
  if (!position.every(Number.isFinite)) return [];
  const identity = element.field('OwningPlayerIdentityId');
  const dead = element.field('MovementState') === 'Died';
  return [{ id: element.field('EntityId') ?? '', identity, position, seated, dead }];
}
