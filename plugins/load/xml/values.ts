import { stripControlCodes } from 'semap/plugin';

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Halves of surrogate pairs, and the two code points that XML forbids. */
const NOT_CHARACTERS = /[\p{Cs}\ufffe\uffff]/gu;

/** Leaves out what would steer a terminal, or make an SVG file invalid. */
export const safeText = (text: string): string => stripControlCodes(text).replace(NOT_CHARACTERS, '');

/** Only the standard and numeric entities are expanded. Any other stays as typed, whatever the file declares. */
export const unescapeXml = (text: string): string => safeText(text.includes('&') ? expandEntities(text) : text);

function expandEntities(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,8})|#[xX]([\da-fA-F]{1,8}));/g, (typed, name, decimal, hex) => {
    if (name) return ENTITIES[name];
    const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : typed;
  });
}

/** NaN for what is missing or is no number. A decimal comma is read, unless it could mark thousands. */
export function toNumber(text: string | undefined): number {
  const plain = Number(text);
  if (plain) return plain;
  if (!text?.trim() || /^\s*[-+]?[1-9]\d{0,2},\d{3}\s*$/.test(text)) return Number.NaN;
  // Adding 0 turns -0 into 0, as a trip through the cache's JSON does.
  return Number(text.replace(',', '.')) + 0;
}

export function toBoolean(text: string | undefined): boolean | undefined {
  const word = text?.trim().toLowerCase();
  return word === 'true' || word === '1' ? true : word === 'false' || word === '0' ? false : undefined;
}
