import { hostOf } from '../host.ts';
import type { SourceProblem } from '../wire/source.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** The errors on disk for which the server stays with its last good version. */
export const endpoints: Endpoint[] = [{ verb: 'GET', path: 'refusals', guard: 'admin', answer: list }];

function list({ scope }: Call): SourceProblem[] {
  return hostOf(scope.engine).refusals?.() ?? [];
}
