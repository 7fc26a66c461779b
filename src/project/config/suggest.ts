import { distance } from 'fastest-levenshtein';

/** Joins words as `a, b or c`. */
export function listOf(words: readonly unknown[], last = 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}` : words.join('');
}

const normalised = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

/** The choice that `typed` is probably a misspelling of, if any. */
export function nearest(typed: string, choices: readonly string[]): string | undefined {
  const word = normalised(typed);
  const limit = word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3));
  const cost = (choice: string): number => {
    const extended = Math.min(word.length, choice.length) > 2 && (choice.startsWith(word) || word.startsWith(choice));
    return Math.min(distance(word, choice), extended ? limit : Infinity);
  };
  return choices
    .map((choice) => ({ choice, cost: cost(normalised(choice)) }))
    .filter((entry) => entry.cost <= limit)
    .sort((a, b) => a.cost - b.cost)[0]?.choice;
}

/** A suggestion to append to an error message, with a space before it. It is empty if no choice is close. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const choice = nearest(typed, choices);
  return choice === undefined ? '' : ` Did you mean "${choice}"?`;
}
