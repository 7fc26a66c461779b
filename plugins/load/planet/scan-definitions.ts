import type { Context } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import { parseXml, xmlText } from '../xml/parse.js';
import { CannotUnpack, xmlPieces } from '../xml/stream.js';
import { type Definition, definitionsIn } from './definition.js';
import type { DataFile, Pack } from './pack.js';

const SIGN = 'PlanetGeneratorDefinition';

/** One damaged file among a mod's many is most likely a prefab, so it stops nothing either. */
async function mentionsPlanets(file: DataFile, warn: Context['warn']): Promise<boolean> {
  let found = false;
  let seam = '';
  // Read to the end even so: the context hashes the file on the way.
  try {
    for await (const piece of xmlPieces(file.name, file.read(), LIMITS.dataFile)) {
      found ||= piece.includes(SIGN) || (seam + piece.toString('latin1', 0, SIGN.length)).includes(SIGN);
      seam = (seam + piece.toString('latin1', Math.max(0, piece.length - SIGN.length))).slice(-SIGN.length);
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
  return xmlText(Buffer.concat(pieces));
}

/** So that a mistake in another planet's file stops nothing. */
function mayDefine(text: string, subtype: string): boolean {
  // Other signs may be written as entities.
  if (!/^[\w -]+$/.test(subtype)) return true;
  const name = new RegExp(String.raw`Subtype(?:Id)?\s*[=>][\s"']*(?:<!\[CDATA\[)?${subtype}\s*(?:[<"'\]]|$)`, 'i');
  return name.test(text.replace(/<!--.*?(?:-->|$)/gs, ''));
}

/** A pack's definitions of one planet, in the order in which they load. */
export async function scanDefinitions(pack: Pack, subtype: string, warn: Context['warn']): Promise<Definition[]> {
  const definitions: Definition[] = [];
  for await (const file of pack.dataFiles()) {
    if (!(await mentionsPlanets(file, warn))) continue;
    const text = await wholeText(file);
    if (mayDefine(text, subtype)) definitions.push(...definitionsIn(parseXml(file.name, text), subtype, file.name));
  }
  return definitions;
}
