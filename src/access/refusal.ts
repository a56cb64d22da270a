import { CorbelError } from '../problems/error.ts';
import type { Handle } from './handle.ts';

/** The refusal of a write. */
export function forbidden(
  message: string,
  hint = 'Grant the right, or wrap the call in $.doPrivileged(() => …).',
): CorbelError {
  return new CorbelError('forbidden', message, { status: 403, hint });
}

/** The viewer, as a refusal names them. */
export function whoIs({ user }: Handle): string {
  return user ? 'this user' : 'an anonymous visitor';
}
