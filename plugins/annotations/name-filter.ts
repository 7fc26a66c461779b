/** An option that takes one name, or a list of them. */
export type Names = string | string[];

export const namesProperty = (description: string) => ({
  description,
  anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }],
});

const folded = (text: string): string => text.trim().normalize('NFC').toLowerCase();

/** Whether a whole name fits a pattern in which `*` stands for any letters and `?` for one. */
function fits(name: string[], pattern: string[]): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++resume, star + 1];
    else return false;
  }
  return pattern.slice(next).every((letter) => letter === '*');
}

/** Makes a test for names that fit any of the patterns, in upper or lower case. */
export function matchesAny(patterns: Names): (name: string) => boolean {
  // A list that was typed without its brackets is one text with commas.
  const listed = typeof patterns === 'string' ? [patterns, ...patterns.split(',')] : patterns;
  const wanted = listed.map((pattern) => [...folded(pattern)]);
  if (wanted.some((pattern) => pattern.join('') === '*')) return () => true;
  return (name) => wanted.some((pattern) => fits([...folded(name)], pattern));
}
