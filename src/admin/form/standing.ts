import type { Handle } from '../../access/handle.ts';
import { outsideDates } from '../../access/workflow/dates.ts';
import { draftOf, startDraft, takesDrafts } from '../../access/workflow/drafts.ts';
import { hasRouteTo, mayChangeInPlace, routesOf, workflowOf } from '../../access/workflow/routes.ts';
import { EDIT, LIVE, type Step, stepOf } from '../../access/workflow/workflow.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { rightsOn } from '../type-rights.ts';
import type { Standing } from '../wire/form.ts';
import type { StepInfo } from '../wire/lists.ts';

/** Where a node stands for the user, and which ways are open. */
export function standingOf(scope: Scope, node: Node): Standing {
  const { data } = scope;
  const rights = rightsOn(data, node.type);
  const version = draftOf(data, node) ?? node;
  const isLive = stepOf(version) === LIVE;
  const routes = rights.write ? routesOfDraft(scope, node) : undefined;
  const mayChangeLive = isLive && rights.write && data.allows(node, 'write') && mayChangeInPlace(data, node);
  const mayRetreat = mayChangeLive && takesDrafts(node.type) && !node.nextVersion;
  return {
    step: stepNamed(data, node, stepOf(version)),
    isBesideLive: version !== node,
    hasClosedDraft: isLive && !!node.nextVersion && data.allows(node, 'write'),
    mayDraft: routes !== undefined,
    mayChangeLive,
    routes: (routes ?? []).map(describe),
    retreats: mayRetreat ? routesOf(data, node).map(describe) : [],
    mayDelete: rights.delete && data.allows(node, 'delete'),
    outsideDates: outsideDates(data.graph, node) ?? null,
  };
}

/** The same for a node that is yet to be created, which may begin in any step that a route leads to. */
export function standingOfNew({ data }: Scope, blank: Node): Standing {
  const hasSteps = takesDrafts(blank.type);
  const isOpen = ({ name }: Step): boolean => hasSteps && name !== EDIT && hasRouteTo(data, blank, name);
  return {
    step: stepNamed(data, blank, hasSteps ? EDIT : LIVE),
    isBesideLive: false,
    hasClosedDraft: false,
    mayDraft: hasSteps,
    mayChangeLive: !hasSteps,
    routes: workflowOf(data, blank).steps.filter(isOpen).map(describe),
    retreats: [],
    mayDelete: false,
    outsideDates: null,
  };
}

/** Undefined if the user can neither change the draft nor start one. */
function routesOfDraft({ data, engine }: Scope, node: Node): Step[] | undefined {
  try {
    return rehearse(engine, () => routesOf(data, startDraft(data, node)));
  } catch (thrown) {
    if (thrown instanceof CorbelError) return undefined;
    throw thrown;
  }
}

function stepNamed(data: Handle, node: Node, name: string): StepInfo {
  return describe(workflowOf(data, node).steps.find((step) => step.name === name) ?? { name, label: name });
}

function describe({ name, label }: Step): StepInfo {
  return { name, label };
}
