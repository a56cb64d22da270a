import { type AclState, aclStateOf } from '../access/acl/state.ts';
import type { Handle } from '../access/handle.ts';
import { policyOf } from '../access/policy.ts';
import { discardDraft, startDraft } from '../access/workflow/drafts.ts';
import { type StepState, stepStateOf } from '../access/workflow/state.ts';
import { moveToStep, publish } from '../access/workflow/steps.ts';
import { DEFAULT_WORKFLOW, type Workflow } from '../access/workflow/workflow.ts';
import { Node } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { inTransaction } from '../script/transaction.ts';
import type { LoadedSite, ViewOptions } from './loaded-site.ts';

export type { AclState, StepState };

/** One thing to do with a node or its draft. */
export type WorkflowAction =
  { action: 'startDraft' | 'publish' | 'discardDraft' } | { action: 'moveToStep'; step: string };

/** The ACLs and workflows that a site declares. */
export interface SecurityOutline {
  acls: { name: string; groups: { name: string; rights: string[] }[] }[];
  workflows: Workflow[];
}

/** Lists a site's ACLs and workflows, the default one first. It checks no rights. */
export function outlineSecurity({ engine }: LoadedSite): SecurityOutline {
  const { acls, workflows } = policyOf(engine.graph);
  return {
    acls: Array.from(acls.values(), ({ name, rights }) => ({
      name,
      groups: Array.from(rights, ([group, given]) => ({ name: group, rights: [...given] })),
    })),
    workflows: structuredClone([
      ...new Map([[DEFAULT_WORKFLOW.name, DEFAULT_WORKFLOW], ...workflows]).values(),
    ]),
  };
}

/** Where a node or draft stands in its workflow, and what a user may do with it. */
export function stepState(site: LoadedSite, id: string, options: ViewOptions = {}): StepState {
  const { data } = site.scope(options);
  return stepStateOf(data, readableNode(data, id));
}

/** The ACLs of a node, and the rights that a user has on it and on its properties. */
export function aclState(site: LoadedSite, id: string, options: ViewOptions = {}): AclState {
  const { data } = site.scope(options);
  return aclStateOf(data, readableNode(data, id));
}

/** Does one thing as a user, in a transaction. Gives the state of the node or draft that it leaves. */
export function actInWorkflow(
  site: LoadedSite,
  id: string,
  action: WorkflowAction,
  options: ViewOptions = {},
): StepState {
  const scope = site.scope(options);
  const left = inTransaction(scope, () => act(scope.data, readableNode(scope.data, id), action));
  return stepStateOf(scope.data, left);
}

function act(data: Handle, node: Node, action: WorkflowAction): Node {
  switch (action.action) {
    case 'startDraft':
      return startDraft(data, node);
    case 'publish':
      return publish(data, node);
    case 'moveToStep':
      return moveToStep(data, node, action.step);
    case 'discardDraft':
      discardDraft(data, node);
      return node.live ?? node;
  }
}

function readableNode(data: Handle, id: string): Node {
  const node = data.byId(id);
  if (node instanceof Node) return node;
  throw new CorbelError('not-found', `no node has the id "${id}"`, { status: 404 });
}
