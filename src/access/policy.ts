import type { Graph } from '../graph/graph.ts';
import type { Permission } from '../schema/definitions.ts';
import type { EntityType } from '../schema/schema.ts';
import type { Acl } from './acl/acl.ts';
import type { Protection } from './acl/protection.ts';
import type { Workflow } from './workflow/workflow.ts';

/** What `security` in `site.yaml` sets. */
export interface NodeRules {
  /** How many links a right may travel. */
  resolutionDepth: number;
  /** What callers may do with a node that was created anonymously, if the flag for their kind is set. */
  ownerless: readonly Permission[];
}

/** The rules of a site that sets none. */
export const DEFAULT_RULES: NodeRules = { resolutionDepth: 5, ownerless: ['read'] };

/** What a site has set about access as a whole. */
export interface Policy extends NodeRules {
  /** Whether signing in and its kin need a resource access grant, as they do in an export. */
  accountsNeedGrants: boolean;
  /** The path of the folder that takes anybody's files, even if the site brings it along. */
  uploadFolder?: string;
  /** The zone in which a public date's day begins and ends. */
  timeZone: string;
  /** These two are filled before the first decision, as the two after them follow from them. */
  acls: Map<string, Acl>;
  workflows: Map<string, Workflow>;
  protections: Map<EntityType, Protection>;
  guardedKeys?: ReadonlySet<string>;
}

const POLICIES = new WeakMap<Graph, Policy>();

/** The policy of a graph's site. Only loaders change it. */
export function policyOf(graph: Graph): Policy {
  let policy = POLICIES.get(graph);
  if (!policy) {
    policy = {
      ...DEFAULT_RULES,
      accountsNeedGrants: false,
      timeZone: 'UTC',
      acls: new Map(),
      workflows: new Map(),
      protections: new Map(),
    };
    POLICIES.set(graph, policy);
  }
  return policy;
}
