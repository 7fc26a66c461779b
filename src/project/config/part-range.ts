export interface PartRange {
  /** Such as `P01-08`. */
  name: string;
  from: string;
  to: string;
}

/** `p3` and `3` are `P03`. */
export function standardPart(typed: string): string | undefined {
  const match = /^p?\s*(\d{1,3})([a-z]?)$/i.exec(typed.trim());
  return match ? `P${match[1].padStart(2, '0')}${match[2].toLowerCase()}` : undefined;
}

const partNumber = (part: string): number => Number.parseInt(part.slice(1), 10);

/** Reads a range such as `P01-08` or `1 to 8`, or a single part. For anything else it gives the error message. */
export function parsePartRange(typed: string): PartRange | string {
  const ends = typed.split(/[-\u2010-\u2015\u2212]+|\.{2,3}|\sto\s/i).map(standardPart);
  const [from, to] = [ends[0], ends.at(-1)];
  if (!from || !to || ends.length > 2) return `"${typed}" is not a range of parts. Write it like P01-08.`;
  // P95-105 runs forwards by number. P031-04 does by spelling, since P031 may be a piece of P03.
  const isForwards =
    from <= to ||
    (to.length === 3 && from.startsWith(to)) ||
    (/^P[1-9]\d\d/.test(to) && partNumber(from) < partNumber(to));
  if (!isForwards) {
    return `The range "${typed}" runs backwards. Write ${to}-${from.slice(1)}.`;
  }
  return { name: ends.length === 1 ? from : `${from}-${to.slice(1)}`, from, to };
}
