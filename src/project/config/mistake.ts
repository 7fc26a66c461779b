/** Keys and indexes, from the top of the project file. */
export type Path = readonly (string | number)[];

export interface Mistake {
  message: string;
  /** What is wrong: a value, or a stretch of the text. */
  at: Path | { start: number; end: number };
  /** Points at the last key of the path, not at its value. */
  onKey?: boolean;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
