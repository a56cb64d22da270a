import type { Link, Node } from '../../graph/entity.ts';
import type { Execution } from './context.ts';
import type { LinkPattern } from './syntax.ts';

/** Which links may be followed, and how many of them in a row. */
export interface Route {
  /** Empty for any. */
  relTypes: Set<string>;
  direction: LinkPattern['direction'];
  min: number;
  max: number;
}

/**
 * The nodes that a route leads to, each with the links that led there. Only nodes that the viewer may read
 * are passed. `taken` holds the links that the pattern uses already, and those of the trail while it is yielded.
 */
export function* walk(
  from: Node,
  route: Route,
  taken: Set<Link>,
  execution: Execution,
  trail: Link[] = [],
): Iterable<[Node, Link[]]> {
  if (trail.length >= route.min) yield [from, trail];
  if (trail.length === route.max) return;
  for (const link of linksFrom(from, route, execution)) {
    execution.tick();
    if (taken.has(link)) continue;
    taken.add(link);
    yield* walk(link.source === from ? link.target : link.source, route, taken, execution, [...trail, link]);
    taken.delete(link);
  }
}

/** A set, as a link from a node to itself stands at both of its ends. */
function linksFrom(node: Node, { relTypes, direction }: Route, { scope }: Execution): Set<Link> {
  const ends = [...(node.ends?.keys() ?? [])].filter(
    ({ outgoing, relationship }) =>
      direction !== (outgoing ? 'in' : 'out') &&
      (relTypes.size === 0 || relTypes.has(relationship.definition.relType)),
  );
  return new Set(ends.flatMap((end) => scope.data.links(node, end)));
}
