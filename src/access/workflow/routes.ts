import type { Node } from '../../graph/entity.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { protectionOf } from '../acl/protection.ts';
import type { Handle } from '../handle.ts';
import { forbidden, whoIs } from '../refusal.ts';
import { DEFAULT_WORKFLOW, LIVE, placeIn, type Route, type Step, stepOf, type Workflow } from './workflow.ts';

/** The workflow that a node follows. */
export function workflowOf({ graph }: Handle, { type }: Node): Workflow {
  return protectionOf(graph, type).workflow;
}

/** The steps that the viewer may move a node to, in the workflow's order. */
export function routesOf(handle: Handle, node: Node): Step[] {
  if (!handle.allows(node, 'write') || !maySetStep(handle, node)) return [];
  const workflow = workflowOf(handle, node);
  const from = placeIn(workflow, node);
  const open = workflow.routes.filter((route) => route.from === from && mayTake(handle, route, node));
  return workflow.steps.filter(({ name }) => open.some(({ to }) => to === name));
}

/** Whether a route from any step takes the viewer's nodes into this one. */
export function hasRouteTo(handle: Handle, node: Node, step: string): boolean {
  const { routes } = workflowOf(handle, node);
  if (handle.rights.isAdmin) return true;
  return (
    routes.some((route) => route.to === step && mayTake(handle, route, node)) && maySetStep(handle, node)
  );
}

/** Throws unless a node's workflow has a step of this name. */
export function demandKnownStep(handle: Handle, node: Node, step: string): void {
  const { name, steps } = workflowOf(handle, node);
  const names = steps.map((each) => each.name);
  if (names.includes(step)) return;
  const fault = { message: `the workflow ${name} has no step ${quote(step)}`, hint: chooseFrom(step, names) };
  throw invalidData([{ type: node.type.name, property: 'step', token: 'unknown_step', ...fault }]);
}

/** Throws unless there is a route from a node's step to another, for one of the viewer's groups. */
export function demandRoute(handle: Handle, node: Node, to: string): void {
  demandKnownStep(handle, node, to);
  const workflow = workflowOf(handle, node);
  const from = placeIn(workflow, node);
  const leaving = workflow.routes.filter((route) => route.from === from);
  const routes = leaving.filter((route) => route.to === to);
  if (routes.length === 0) {
    const ways = [...new Set(leaving.map((route) => route.to))].join(' or ') || 'nowhere';
    const message = `the workflow ${workflow.name} has no route from ${from} to ${to}`;
    throw new CorbelError('no-route', message, { status: 422, hint: `From ${from} it leads to ${ways}.` });
  }
  if (routes.some((route) => mayTake(handle, route, node)) && maySetStep(handle, node)) return;
  throw forbidden(`${whoIs(handle)} may not move this ${node.type.name} from ${from} to ${to}`);
}

/** Whether the viewer may change a node's content in place. Changing what is live amounts to publishing. */
export function mayChangeInPlace(handle: Handle, node: Node): boolean {
  return (
    workflowOf(handle, node) === DEFAULT_WORKFLOW || stepOf(node) !== LIVE || hasRouteTo(handle, node, LIVE)
  );
}

/** Throws unless the viewer may change a node's content in place. */
export function demandInPlace(handle: Handle, node: Node): void {
  if (mayChangeInPlace(handle, node)) return;
  const hint = 'Change its draft: startDraft(node) in a script, or PUT to its /_draft.';
  throw forbidden(`${whoIs(handle)} may not change a ${node.type.name} that is live`, hint);
}

function mayTake({ rights }: Handle, { groups }: Route, node: Node): boolean {
  return rights.isAdmin || groups.some((group) => rights.countsAs(group, node));
}

/** `step` and `draft` are one thing, so the ACL of either guards both. */
function maySetStep({ rights }: Handle, node: Node): boolean {
  const keys = node.type.properties.get('step')?.isBuiltIn ? ['step', 'draft'] : ['draft'];
  return keys.every((key) => rights.allowsProperty(node, key, 'write'));
}
