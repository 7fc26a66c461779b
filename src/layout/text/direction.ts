/** A stretch of one line that runs one way. An odd level runs right to left. */
export interface Leveled {
  level: number;
}

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let bidi: { getEmbeddingLevels(text: string): { levels: Uint8Array; paragraphs: { level: number }[] } } | undefined;

/** Loads the tables that `directionOf` needs, if the text has any letter that runs from right to left. */
export async function loadDirections(text: string): Promise<void> {
  if (bidi || !RIGHT_TO_LEFT.test(text)) return;
  const { default: create } = await import('bidi-js');
  bidi = (create as unknown as () => NonNullable<typeof bidi>)();
}

/** Each character's level by the Unicode bidirectional algorithm; nothing if all run left to right. */
export function directionOf(text: string): { levels: Uint8Array; rightToLeft: boolean } | undefined {
  if (!bidi || !RIGHT_TO_LEFT.test(text)) return undefined;
  const { levels, paragraphs } = bidi.getEmbeddingLevels(text);
  return { levels, rightToLeft: paragraphs[0].level === 1 };
}

/** Sorts stretches from the order of reading into the order on the page (rule L2 of that algorithm). */
export function visualOrder<T extends Leveled>(stretches: T[], level = 1): T[] {
  const ordered: T[] = [];
  for (let start = 0; start < stretches.length; ) {
    let end = start;
    while (end < stretches.length && stretches[end].level >= level) end++;
    if (end === start) ordered.push(stretches[end++]);
    else ordered.push(...visualOrder(stretches.slice(start, end), level + 1).reverse());
    start = end;
  }
  return ordered;
}
