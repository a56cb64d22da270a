import type { Node } from '../../graph/entity.ts';
import type { Handle } from '../handle.ts';
import { isReleased } from './dates.ts';
import { takesDrafts } from './drafts.ts';
import { mayChangeInPlace, routesOf, workflowOf } from './routes.ts';
import { stepOf } from './workflow.ts';

/** Where a node, or the draft beside one, stands in its workflow for one viewer. */
export interface StepState {
  id: string;
  step: string;
  /** The steps that the viewer may move it to. */
  routes: string[];
  /** Whether it is Live and within its dates. */
  isReleased: boolean;
  /** Whether the viewer may change it without a draft. */
  mayChange: boolean;
  takesDrafts: boolean;
  /** The id of the draft beside it, if the viewer may read one. */
  draftId: string | null;
  /** On such a draft, the id of the live node. */
  liveId: string | null;
  workflow: string;
  steps: { name: string; label: string }[];
}

/** The state of a node that the viewer may read. */
export function stepStateOf(handle: Handle, node: Node): StepState {
  const { name, steps } = workflowOf(handle, node);
  const { nextVersion, live } = node;
  return {
    id: node.id,
    step: stepOf(node),
    routes: routesOf(handle, node).map((step) => step.name),
    isReleased: isReleased(handle.graph, node),
    mayChange: handle.allows(node, 'write') && mayChangeInPlace(handle, node),
    takesDrafts: takesDrafts(node.type),
    draftId: nextVersion && handle.canRead(nextVersion) ? nextVersion.id : null,
    liveId: live?.id ?? null,
    workflow: name,
    steps: steps.map((step) => ({ name: step.name, label: step.label })),
  };
}
