import type { WriteContext } from '../../deployment/write/plan.ts';
import type { Entity, Link, Node } from '../../graph/entity.ts';
import { type Graph, linksOf } from '../../graph/graph.ts';
import { allNodes } from '../../graph/versions.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import type { Workspace } from '../workspace.ts';
import type { Mapping } from './mapping.ts';
import type { Report } from './report.ts';

/** The data of a site on its way through one operation. */
export interface Migration {
  workspace: Workspace;
  mapping: Mapping;
  report: Report;
  /** As it was before the operation. */
  site: LoadedSite;
  /** Its graph is what the data has to be afterwards. */
  expected: WriteContext;
  /** The new entity for each old one that stays. */
  twins: Map<Entity, Entity>;
  /** The links that were values before. They are yet to be kept somewhere. */
  newLinks: Set<Link>;
  /** The ends of new nodes whose keys must be checked, as they gain or lose links. */
  relinked: Map<Node, Set<LinkProperty>>;
  /** The keys of new entities that their files hold now. */
  filed: Map<Entity, Set<string>>;
}

/** All links of a graph, the oldest first. */
export function allLinks(graph: Graph): Link[] {
  return [...new Set(allNodes(graph).flatMap(linksOf))].sort((a, b) => a.rank - b.rank);
}
