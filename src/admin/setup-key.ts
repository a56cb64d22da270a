import { publicOrigin } from '../accounts/origin.ts';
import { digest, newSecret } from '../accounts/secrets.ts';
import type { Node } from '../graph/entity.ts';
import { requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import type { Engine } from '../script/engine.ts';
import { keyOf } from '../values/order.ts';
import { hostOf } from './host.ts';

/** Makes the link that creates the first admin, unless there is one. The server keeps only its key's hash. */
export function issueSetupLink(engine: Engine): string | undefined {
  const host = hostOf(engine);
  if (!host.origin || hasAdmin(engine)) return undefined;
  const key = newSecret();
  host.setupKey = digest(key);
  // The key is this server's alone, while the `url` of site.yaml may still be another's.
  const origin = engine.env.CORBEL_URL
    ? publicOrigin(engine)
    : host.origin.replace(/\/\/(0\.0\.0\.0|\[::\])/, '//localhost');
  return `${origin}${encodeURI(engine.settings.base)}/admin/setup?key=${key}`;
}

/** Whether a key can still create the first admin. */
export function isSetupKey(engine: Engine, key: string): boolean {
  retireSetupKey(engine);
  return hostOf(engine).setupKey === digest(key);
}

/** Forgets the key if there is an admin, so that it stays dead should that admin be deleted. */
export function retireSetupKey(engine: Engine): void {
  const host = hostOf(engine);
  if (host.setupKey && hasAdmin(engine)) host.setupKey = undefined;
}

/** Whether some user is an admin, by their own flag or that of a group above them. */
function hasAdmin({ graph }: Engine): boolean {
  const flagged = graph.indexes.hashed(requireType(graph.schema, 'Principal'), 'isAdmin').get(keyOf(true));
  const admins = new Set(flagged as Iterable<Node>);
  for (const admin of admins) {
    if (isA(admin.type, 'User')) return true;
    if (isA(admin.type, 'Group')) for (const member of admin.related('members')) admins.add(member);
  }
  return false;
}
