import type { Link } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { PERMISSIONS } from '../schema/definitions.ts';
import { requireEnd } from '../schema/lookup.ts';

/**
 * Removes a link. A creator keeps all rights when the node changes hands. The grant that says so is made only
 * now, so that the many nodes which never do need none.
 */
export function unlink(graph: Graph, link: Link): void {
  const { source, target, type } = link;
  graph.remove(link);
  if (type.name !== 'PrincipalOwnsNode' || target.stored('createdBy') !== source.id) return;
  // An export lists its creators' grants itself.
  if (target.home?.kind === 'export') return;
  graph.set(graph.link(target, requireEnd(target.type, 'grantees'), source), 'allowed', [...PERMISSIONS]);
}
