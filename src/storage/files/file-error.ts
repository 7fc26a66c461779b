import { SemapError } from '../../api/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the disk does not take a file so large',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file is in the way',
  ENAMETOOLONG: 'the path is too long',
};

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** Puts a failure of the file system into words. */
export function fileError(action: string, path: string, error: unknown): SemapError {
  if (error instanceof SemapError) return error;
  const cause = CAUSES[errorCode(error)] ?? (error as Error).message;
  return new SemapError(`Cannot ${action} ${path}: ${cause}.`, { cause: error });
}

/** One error for the failures of several files. It names the first ten, and ends with the advice. */
export function joinFileErrors(errors: readonly SemapError[], advice: string): SemapError {
  const rest = errors.length > 10 ? [`The same goes for ${errors.length - 10} more.`] : [];
  const lines = [...errors.slice(0, 10).map(({ message }) => message), ...rest, advice];
  return new SemapError(lines.join('\n'), { cause: errors[0].cause });
}
