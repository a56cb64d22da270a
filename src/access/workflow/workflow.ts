import type { Entity, Node } from '../../graph/entity.ts';

/** The step in which drafts begin, and which `draft: true` stands for. */
export const EDIT = 'Edit';
/** The only step that visitors and builds see. */
export const LIVE = 'Live';

export interface Step {
  name: string;
  label: string;
  acl?: string | undefined;
}

/** A way from one step to another, for those in one of the groups who may write the node. */
export interface Route {
  from: string;
  to: string;
  groups: string[];
}

export interface Workflow {
  name: string;
  /** In order. Edit and Live are always among them. */
  steps: Step[];
  routes: Route[];
}

/** The workflow of a type that names none. */
export const DEFAULT_WORKFLOW: Workflow = {
  name: 'Default',
  steps: [EDIT, LIVE].map((name) => ({ name, label: name })),
  routes: [
    { from: EDIT, to: LIVE, groups: ['Everyone'] },
    { from: LIVE, to: EDIT, groups: ['Everyone'] },
  ],
};

/** The step that a node names, unless its type has a `step` of its own with another meaning. */
export function statedStep(node: Entity): string | undefined {
  const step = node.values.get('step');
  return typeof step === 'string' && step && node.type.properties.get('step')?.isBuiltIn ? step : undefined;
}

/** The step that a node is in. A next version is never Live. */
export function stepOf(node: Node): string {
  const step = statedStep(node) ?? LIVE;
  return step === LIVE && (node.live || node.stored('draft') === true) ? EDIT : step;
}

/** The step whose ACL and routes count. One that the workflow no longer has counts as Edit. */
export function placeIn({ steps }: Workflow, node: Node): string {
  const step = stepOf(node);
  return steps.some(({ name }) => name === step) ? step : EDIT;
}
