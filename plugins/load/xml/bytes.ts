export const [SPACE, BANG, DASH, SLASH, OPEN, CLOSE, QUERY, BRACKET] = Buffer.from(' !-/<>?[');
const [QUOTE, APOSTROPHE] = Buffer.from('"\'');

/** Where the next `<` is, or -1. It is usually near, and a loop finds it sooner than a call of `indexOf` would. */
export function nextTag(data: Buffer, from: number): number {
  const near = Math.min(from + 96, data.length);
  for (let at = from; at < near; at++) if (data[at] === OPEN) return at;
  return data.indexOf(OPEN, near);
}

/** Where the tag ends, or a document type's declarations start; -1 if that is not in `data`. */
export function tagEnd(data: Buffer, from: number): number {
  for (let at = from; at < data.length; at++) {
    const byte = data[at];
    if (byte === CLOSE || byte === BRACKET) return at;
    if (byte === QUOTE || byte === APOSTROPHE) at = data.indexOf(byte, at + 1);
    if (at < 0) break;
  }
  return -1;
}

const COMMONEST_FIRST = Buffer.from('etioarlnusdcbpyBOCMSmjxkhgfvw');

/** The index of the letter in an element's name that a save has least often. */
export function rarestLetter(name: Buffer): number {
  const rarity = (index: number): number => COMMONEST_FIRST.indexOf(name[index]) >>> 0;
  let rarest = 0;
  for (let index = 1; index < name.length - 1; index++) if (rarity(index) > rarity(rarest)) rarest = index;
  return rarest;
}

export function isName(data: Buffer, start: number, end: number, name: Buffer): boolean {
  if (end - start !== name.length) return false;
  for (let index = 0; index < name.length; index++) if (data[start + index] !== name[index]) return false;
  return true;
}
