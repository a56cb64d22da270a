import type { Endpoint } from './endpoint.ts';

/** By the first segment of a path: the file with its endpoints, which is loaded when it is first asked for. */
export const SUBJECTS = new Map<string, () => Promise<{ endpoints: Endpoint[] }>>([
  ['session', () => import('./session.ts')],
  ['home', () => import('./home.ts')],
  ['lists', () => import('./lists.ts')],
  ['library', () => import('./library.ts')],
  ['files', () => import('./files.ts')],
]);
