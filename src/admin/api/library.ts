import { PREDICATES } from '../../script/functions/predicates.ts';
import type { LibraryEntry } from '../wire/library.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** What the code editor completes. */
export const endpoints: Endpoint[] = [{ verb: 'GET', path: 'library', guard: 'code', answer: listLibrary }];

function listLibrary({ scope: { engine } }: Call): LibraryEntry[] {
  const { functions, keywords } = engine.library;
  const callable = new Map([...PREDICATES.map((each) => [each.name, each] as const), ...functions]);
  return [
    ...[...callable].map(([name, { params, summary }]) => ({ name, params: `(${params})`, summary })),
    ...[...keywords].map(([name, { summary }]) => ({ name, params: null, summary })),
  ];
}
