import { ANONYMOUS, SUPERUSER, signedIn, type Viewer } from '../access/viewer.ts';
import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import { requireType } from '../schema/lookup.ts';

/** The viewer that the site's own code or its operator names: by a user's id, name or mail address, or as `superadmin`. */
export function viewerNamed(graph: Graph, name: string | undefined): Viewer {
  if (name === undefined) return ANONYMOUS;
  if (name === 'superadmin') return SUPERUSER;
  const users = [...graph.instancesOf(requireType(graph.schema, 'User'))] as Node[];
  const [user, namesake] = users.filter((each) =>
    [each.id, each.stored('name'), each.stored('eMail')].includes(name),
  );
  if (user && !namesake) return signedIn(user);
  if (user)
    throw new CorbelError('ambiguous-user', `more than one user is named "${name}"`, {
      hint: 'Give the mail address or the id.',
    });
  const hint =
    didYouMean(
      name,
      users.map((each) => String(each.stored('name'))),
    ) ?? 'The name "superadmin" has all rights.';
  throw new CorbelError('unknown-user', `no user "${name}"`, { hint });
}
