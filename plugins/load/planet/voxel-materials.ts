import type { Surface } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { definitionsOfType, subtypeOf } from './definition.js';

export type VoxelMaterials = NonNullable<Surface['materials']>;

/** What a document's `VoxelMaterial` definitions say, by material. */
export function voxelMaterialsIn(root: XmlElement): VoxelMaterials {
  const elements = definitionsOfType(root, 'VoxelMaterials', /VoxelMaterialDefinition$/);
  return Object.fromEntries(
    elements.map((each) => [subtypeOf(each), { type: each.field('MaterialTypeName'), ore: each.field('MinedOre') }]),
  );
}
