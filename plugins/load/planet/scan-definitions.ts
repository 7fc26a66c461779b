import { type Context, SemapError } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import { XmlDecoder } from '../xml/encoding.js';
import { parseXml } from '../xml/parse.js';
import { CannotUnpack, xmlPieces } from '../xml/stream.js';
import { type Definition, definitionsIn } from './definition.js';
import type { DataFile, Pack } from './pack.js';
import { type VoxelMaterials, voxelMaterialsIn } from './voxel-materials.js';

/** Whether a file holds a word. One that cannot be unpacked is most likely a prefab, so it only gets a warning. */
async function mentions(file: DataFile, word: string, warn: Context['warn']): Promise<boolean> {
  let found = false;
  let seam = '';
  // Reading on after a match costs nothing, because the context must hash the whole file anyway.
  try {
    for await (const piece of xmlPieces(file.name, file.read(), LIMITS.dataFile)) {
      found ||= piece.includes(word) || (seam + piece.toString('latin1', 0, word.length)).includes(word);
      seam = (seam + piece.toString('latin1', Math.max(0, piece.length - word.length))).slice(-word.length);
    }
  } catch (error) {
    if (found || !(error instanceof CannotUnpack)) throw error;
    warn(`${file.name} cannot be unpacked, so any planet that it defines is left out.`);
  }
  return found;
}

async function wholeText(file: DataFile): Promise<string> {
  const pieces: Buffer[] = [];
  for await (const piece of xmlPieces(file.name, file.read(), LIMITS.definitionFile)) pieces.push(Buffer.from(piece));
  const bytes = Buffer.concat(pieces);
  return new XmlDecoder(bytes).decode(bytes).replace(/^\ufeff/, '');
}

/** A quick look for the planet's name. Other planets' files are not parsed, so that a mistake in one stops nothing. */
function mayDefine(text: string, subtype: string): boolean {
  // A name with other characters may be written with entities, which this search would miss.
  if (!/^[\w -]+$/.test(subtype)) return true;
  const name = new RegExp(String.raw`Subtype(?:Id)?\s*[=>][\s"']*(?:<!\[CDATA\[)?${subtype}\s*(?:[<"'\]]|$)`, 'i');
  return name.test(text.replace(/<!--.*?(?:-->|$)/gs, ''));
}

/** A pack's definitions of one planet, in the order in which they load. */
export async function scanDefinitions(pack: Pack, subtype: string, warn: Context['warn']): Promise<Definition[]> {
  const definitions: Definition[] = [];
  for await (const file of pack.dataFiles()) {
    if (!(await mentions(file, 'PlanetGeneratorDefinition', warn))) continue;
    const text = await wholeText(file);
    if (mayDefine(text, subtype)) definitions.push(...definitionsIn(parseXml(file.name, text), subtype, file.name));
  }
  return definitions;
}

/** A pack's definitions of voxel materials. They only refine colours, so a file with a mistake is left out with a warning. */
export async function scanVoxelMaterials(pack: Pack, warn: Context['warn']): Promise<VoxelMaterials> {
  const materials: VoxelMaterials = {};
  for await (const file of pack.dataFiles()) {
    if (!(await mentions(file, 'VoxelMaterialDefinition', warn))) continue;
    try {
      Object.assign(materials, voxelMaterialsIn(parseXml(file.name, await wholeText(file))));
    } catch (error) {
      if (!(error instanceof SemapError)) throw error;
      warn(`${error.message} Its materials are told by their names alone.`);
    }
  }
  return materials;
}
