import { LIMITS } from '../limits.js';
import { parseXml, xmlText } from '../xml/parse.js';
import { xmlPieces } from '../xml/stream.js';
import { type Definition, definitionsIn } from './definition.js';
import type { DataFile, Pack } from './pack.js';

const SIGN = 'PlanetGeneratorDefinition';

async function mentionsPlanets(file: DataFile): Promise<boolean> {
  let found = false;
  let seam = '';
  // Read to the end even so: the context hashes the file on the way.
  for await (const piece of xmlPieces(file.name, file.read(), LIMITS.dataFile)) {
    found ||= piece.includes(SIGN) || (seam + piece.toString('latin1', 0, SIGN.length)).includes(SIGN);
    seam = (seam + piece.toString('latin1', Math.max(0, piece.length - SIGN.length))).slice(-SIGN.length);
  }
  return found;
}

async function wholeText(file: DataFile): Promise<string> {
  const pieces: Buffer[] = [];
  for await (const piece of xmlPieces(file.name, file.read(), LIMITS.definitionFile)) pieces.push(Buffer.from(piece));
  return xmlText(Buffer.concat(pieces));
}

/** So that a mistake in another planet's file stops nothing. A name that may be written with entities could be anywhere. */
const mayDefine = (text: string, subtype: string): boolean =>
  !/^[\w -]+$/.test(subtype) ||
  new RegExp(`Subtype(?:Id)?\\b[^/]{0,200}?[\\s>"'[]${subtype}\\s*[<"'\\]]`, 'i').test(text);

/** A pack's definitions of one planet, in the order in which they load. */
export async function scanDefinitions(pack: Pack, subtype: string): Promise<Definition[]> {
  const definitions: Definition[] = [];
  for await (const file of pack.dataFiles()) {
    if (!(await mentionsPlanets(file))) continue;
    const text = await wholeText(file);
    if (mayDefine(text, subtype)) definitions.push(...definitionsIn(parseXml(file.name, text), subtype, file.name));
  }
  return definitions;
}
