/** The keys and list indexes that lead from the top of the project file to a value. */
export type Path = readonly (string | number)[];

export interface Mistake {
  message: string;
  /** Where the mistake is: the path of a value, or a stretch of the file's text. */
  at: Path | { start: number; end: number };
  /** Points at the last key of the path, not at its value. */
  onKey?: boolean;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
