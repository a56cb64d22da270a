import type { Snippet } from '../../problems/snippet.ts';
import type { PartSettings } from '../../render/tree.ts';
import type { Loading } from '../loading.ts';
import { exportOf } from '../structr/export.ts';

/** The words of `c:audience` that name no group. */
export const AUDIENCES = ['visitors', 'users', 'admins', 'nobody'];

/** Applies `c:audience`, which lists who sees a part. Admins see all that is not for `nobody`. */
export function applyAudience(loading: Loading, part: PartSettings, value: Snippet): void {
  const { graph } = loading;
  const words = value.text.split(',').map((word) => word.trim());
  part.guarded = true;
  graph.set(part.entity, 'visibleToPublicUsers', words.includes('visitors'));
  graph.set(part.entity, 'visibleToAuthenticatedUsers', words.includes('users'));
  if (words.includes('nobody')) graph.set(part.entity, 'hidden', true);
  const groups = words.filter((word) => word !== '' && !AUDIENCES.includes(word));
  if (groups.length === 0) return;
  exportOf(loading).access.set(part.entity, {
    grants: groups.map((name) => ({ name, allowed: ['read'], locate: () => value.locate(0) })),
  });
}
