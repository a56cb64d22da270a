import type { Endpoint } from './endpoint.ts';

/** By the first segment of a path: the file with its endpoints, which is loaded when it is first asked for. */
export const SUBJECTS = new Map<string, () => Promise<{ endpoints: Endpoint[] }>>([
  ['session', () => import('./session.ts')],
  ['home', () => import('./home.ts')],
  ['lists', () => import('./lists.ts')],
  ['library', () => import('./library.ts')],
  ['files', () => import('./files.ts')],
  ['history', () => import('./history.ts')],
  ['git', () => import('./git.ts')],
  ['refusals', () => import('./refusals.ts')],
  ['access', () => import('./access.ts')],
  ['people', () => import('./people.ts')],
  ['markup', () => import('./markup.ts')],
  ['mail-templates', () => import('./mail-templates.ts')],
  ['outbox', () => import('./outbox.ts')],
  ['localizations', () => import('./localizations.ts')],
  ['console', () => import('./console.ts')],
  ['nodes', () => import('./nodes.ts')],
  ['preview', () => import('./preview.ts')],
  ['structure', () => import('./structure.ts')],
]);
