import type { Location } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';

/** Reports a mistake in a declaration: as an error, or as a warning if Structr would have tolerated it. */
export function report(
  problems: Problems,
  { location, tolerant }: { location?: Location | undefined; tolerant?: boolean | undefined },
  code: string,
  message: string,
  hint?: string,
): void {
  problems.add({ level: tolerant ? 'warning' : 'error', code, message, hint, location });
}
