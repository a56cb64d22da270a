import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { isStepProperty } from '../graph/versions.ts';
import type { Property } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { aclsOn } from './acl/protection.ts';
import { LIVE, stepOf } from './workflow/workflow.ts';

/** Whether a stored property is read as what is in effect, which can be more than what is stored. */
export function isReadInEffect(property: Property): boolean {
  return isStepProperty(property) || (property.name === 'acls' && property.isBuiltIn);
}

/** The value of such a property: the step, whether that is short of Live, or the names of the ACLs. */
export function valueInEffect(graph: Graph, node: Node, { name }: Property): Value {
  if (name === 'acls') return aclsOn(graph, node).map((acl) => acl.name);
  return name === 'step' ? stepOf(node) : stepOf(node) !== LIVE;
}
