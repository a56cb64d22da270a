import { CorbelError, messageOf } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';

const CAUSES = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'a file would grow beyond the size that the system allows'],
  ['EROFS', 'the file system is read-only'],
  ['EACCES', 'a file or folder may not be written'],
  ['EPERM', 'a file or folder may not be written'],
  ['EIO', 'the disk reports an error'],
]);

/** The error for a store that cannot be used just now. */
export function unavailable(code: string, message: string, hint: string, cause?: unknown): CorbelError {
  return new CorbelError(code, message, { hint, status: 503, cause });
}

/** The error for a write that failed. Its message may reach visitors, so only the hint names a path. */
export function notSaved(cause: unknown): CorbelError {
  if (cause instanceof CorbelError) return cause;
  const { code, path } = cause as NodeJS.ErrnoException;
  const reason = code ? `${CAUSES.get(code) ?? 'a file cannot be written'} (${code})` : messageOf(cause);
  const hint = `Check the free space and the permissions${path ? ` at ${path}` : ''}, and try again.`;
  return unavailable('not-saved', `nothing was saved, because ${reason}`, hint, cause);
}

/** The error for a file of the store that is not as Corbel wrote it. */
export function damaged(file: string, what: string, line = 1): CorbelError {
  return new CorbelError('damaged-store', `the store is damaged: ${what}`, {
    status: 503,
    location: { ...startOf(file), line },
    hint: 'Restore its folder from a backup. Corbel has left it as it is.',
  });
}
