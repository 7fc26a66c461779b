export interface PartRange {
  /** Such as `P01-08`. */
  name: string;
  from: string;
  to: string;
}

/** `p3` and `3` are `P03`. */
export function standardPart(typed: string): string | undefined {
  const match = /^p?\s*(\d{1,2})([a-z\d]?)$/i.exec(typed.trim());
  return match ? `P${match[1].padStart(2, '0')}${match[2].toLowerCase()}` : undefined;
}

/** Reads `P01-08` however it is typed, or a single part. Gives a sentence about anything else. */
export function parsePartRange(typed: string): PartRange | string {
  const ends = typed.split(/[-\u2010-\u2015\u2212]+|\.{2,3}|\sto\s/i).map(standardPart);
  const [from, to] = [ends[0], ends.at(-1)];
  if (!from || !to || ends.length > 2) return `"${typed}" is not a range of parts. Write it like P01-08.`;
  if (from > to && !(to.length === 3 && from.startsWith(to))) {
    return `The range "${typed}" runs backwards. Write ${to}-${from.slice(1)}.`;
  }
  return { name: ends.length === 1 ? from : `${from}-${to.slice(1)}`, from, to };
}
