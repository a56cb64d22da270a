import type { Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { attempt } from '../../graph/transaction.ts';
import { isStepProperty } from '../../graph/versions.ts';
import { parseValue } from '../../schema/conversion.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { demand } from '../guards.ts';
import type { Handle } from '../handle.ts';
import { forbidden, whoIs } from '../refusal.ts';
import { stamp } from '../write-value.ts';
import { mergeIntoLive } from './drafts.ts';
import { demandKnownStep, demandRoute, hasRouteTo } from './routes.ts';
import { EDIT, LIVE, statedStep, stepOf } from './workflow.ts';

/** Moves a node along a route, and gives it. A draft beside a live node is published by reaching Live. */
export function moveToStep(handle: Handle, node: Node, step: string): Node {
  demand(handle, node, 'write');
  return takeRoute(handle, node, step);
}

/** The same for a caller who has checked the right to write. */
export function takeRoute(handle: Handle, node: Node, step: string): Node {
  if (step === stepOf(node)) return node;
  demandRoute(handle, node, step);
  return attempt(handle.graph, () => {
    const moved = step === LIVE && node.live ? mergeIntoLive(handle, node, node.live) : node;
    storeStep(handle.graph, moved, step);
    stamp(handle, moved);
    return moved;
  });
}

/** Moves the draft beside a node to Live, or else the node itself. Gives the live node. */
export function publish(handle: Handle, node: Node): Node {
  return moveToStep(handle, node.nextVersion ?? node, LIVE);
}

/** Puts a new node into the step that some input asks for, else into Live if the viewer has a route there. */
export function placeNewNode(handle: Handle, node: Node, input: ValueMap): void {
  const { step, isDraft } = stepInput(node, input);
  const named = step === LIVE && isDraft ? EDIT : step;
  const usual = hasRouteTo(handle, node, LIVE) ? stepOf(node) : EDIT;
  const wanted = named ?? (isDraft === undefined ? usual : isDraft ? EDIT : LIVE);
  demandKnownStep(handle, node, wanted);
  if (wanted !== EDIT && !hasRouteTo(handle, node, wanted)) {
    const message = `${whoIs(handle)} may not create a ${node.type.name} in the step ${wanted}`;
    throw forbidden(message, 'Leave the step out, and it begins as a draft.');
  }
  storeStep(handle.graph, node, wanted);
}

/** The step that `step` or `draft` in some input asks for. Of the two, the one that differs from the node counts. */
export function stepAskedFor(node: Node, input: ValueMap): string {
  const current = stepOf(node);
  const { step = current, isDraft = current !== LIVE } = stepInput(node, input);
  if (step !== current || isDraft === (current !== LIVE)) return step;
  return isDraft ? EDIT : LIVE;
}

function stepInput({ type }: Node, input: ValueMap): { step?: string; isDraft?: boolean } {
  const parsed = (key: string): Value | undefined => {
    const property = type.properties.get(key);
    const isGiven = input.has(key) && property?.kind === 'value' && isStepProperty(property);
    return isGiven ? parseValue(type, property, input.get(key) ?? null, 'input') : undefined;
  };
  const [step, draft] = [parsed('step'), parsed('draft')];
  return {
    ...(step ? { step: String(step) } : {}),
    ...(draft === undefined ? {} : { isDraft: draft === true }),
  };
}

/** Edit is spelled `draft: true` and Live is not spelled at all, so only the other steps are stored by name. */
function storeStep(graph: Graph, node: Node, step: string): void {
  const isNamed = step !== EDIT && step !== LIVE;
  if (isNamed || statedStep(node)) graph.set(node, 'step', isNamed ? step : null);
  if (isNamed) graph.set(node, 'draft', null);
  else if (!node.live && stepOf(node) !== step) graph.set(node, 'draft', step === EDIT);
}
