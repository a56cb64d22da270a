import { AUDIENCES } from '../../../deployment/markup/audience.ts';
import type { Node } from '../../../graph/entity.ts';
import type { Part } from '../../../render/tree.ts';
import type { Visibility } from '../../../schema/definitions.ts';
import { flagsOf, isAnyOf, nameOf } from '../nodes.ts';
import type { Importing } from './importing.ts';

/** Who sees a page or a part of it, besides admins. */
export interface Audience extends Visibility {
  principals: Node[];
}

/** The audience of what may stand on any page. */
export const EVERYBODY: Audience = { public: true, authenticated: true, principals: [] };

/** Who sees a node, by its flags, owner and grants. */
export function audienceOf(node: Node): Audience {
  const grants = node.type.ends.flatMap((end) => (end.name === 'grantees' ? [...node.linksAt(end)] : []));
  const readers = grants.filter((grant) => [grant.stored('allowed')].flat().includes('read'));
  const principals = new Set([...node.related('owner'), ...readers.map(({ source }) => source)]);
  return { ...flagsOf(node), principals: [...principals].filter((one) => one.stored('isAdmin') !== true) };
}

/** The value of `c:audience` for a part, unless all who get as far as its place see it. */
export function audienceWords({ losses }: Importing, part: Part, around: Audience): string | undefined {
  if (!part.guarded) return undefined;
  if (part.entity.stored('hidden') === true) return 'nobody';
  const own = audienceOf(part.entity);
  const coversUsers =
    own.authenticated ||
    (!around.authenticated && around.principals.every((one) => own.principals.includes(one)));
  if (coversUsers && (own.public || !around.public)) return undefined;
  const principals = own.authenticated ? [] : own.principals;
  const groups = principals.filter(
    (one) => isAnyOf(one, 'Group') && !nameOf(one).includes(',') && !AUDIENCES.includes(nameOf(one)),
  );
  if (groups.length < principals.length)
    losses.add(
      part.location,
      'single users no longer see this part by a right of their own; name a group in c:audience',
    );
  const words = [own.public ? 'visitors' : [], own.authenticated ? 'users' : [], groups.map(nameOf)].flat();
  return words.join(', ') || 'admins';
}

/** Who gets past both a place and a part in it. */
export function narrowed(around: Audience, part: Part): Audience {
  if (!part.guarded) return around;
  const own = audienceOf(part.entity);
  return {
    public: around.public && own.public,
    authenticated: around.authenticated && own.authenticated,
    principals: own.authenticated ? around.principals : own.principals,
  };
}
