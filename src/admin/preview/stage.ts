import { demand } from '../../access/guards.ts';
import { draftOf, mergeIntoLive, startDraft, takesDrafts } from '../../access/workflow/drafts.ts';
import { statedStep } from '../../access/workflow/workflow.ts';
import { createNode, updateEntity } from '../../access/write.ts';
import { slugify } from '../../deployment/content/row-slugs.ts';
import { Node } from '../../graph/entity.ts';
import { attempt } from '../../graph/transaction.ts';
import { CorbelError } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import { runBeforeCommit } from '../../script/lifecycle.ts';
import type { Scope } from '../../script/scope.ts';
import { mergeChanges } from '../form/changes.ts';
import { withBlank } from '../form/describe.ts';
import { demandGate } from '../form/subject.ts';
import { titleOf } from '../summary.ts';
import type { Changes } from '../wire/form.ts';

/** A node, or the type of a new one. */
export type Subject = Node | EntityType;

/**
 * Makes a form's changes as the user, and then puts the result where publishing would. Values that do not fit
 * are left out. Only for a rehearsal, as it takes no route.
 */
export function stage(scope: Scope, subject: Subject, changes: Changes): Node {
  const { graph } = scope.data;
  const version = subject instanceof Node ? change(scope, subject, changes) : create(scope, subject, changes);
  const node = version.live ? mergeIntoLive(scope.data.privileged(), version, version.live) : version;
  if (statedStep(node)) graph.set(node, 'step', null);
  if (node.stored('draft') === true) graph.set(node, 'draft', false);
  tolerate(scope, () => runBeforeCommit(scope, graph.journal ?? []));
  return node;
}

function create(scope: Scope, type: EntityType, changes: Changes): Node {
  const { input } = withBlank(scope, type, (blank) => mergeChanges(scope, blank, changes));
  const node = createNode(scope.data, type, input.values.set('draft', takesDrafts(type)));
  if (node.stored('slug') === null && type.storage === 'files')
    scope.data.graph.set(node, 'slug', slugify(titleOf(scope, node)) || null);
  return node;
}

function change(scope: Scope, node: Node, changes: Changes): Node {
  const { data } = scope;
  const present = draftOf(data, node) ?? node;
  if (Object.keys(changes).length === 0) return present;
  demandGate(data, node.type, 'write');
  const { input } = mergeChanges(scope, present, changes);
  const version = takesDrafts(node.type) && !node.nextVersion ? startDraft(data, node) : present;
  demand(data, version, 'write');
  for (const entry of input.values) tolerate(scope, () => updateEntity(data, version, new Map([entry])));
  return version;
}

function tolerate({ data, run }: Scope, work: () => void): void {
  try {
    attempt(data.graph, work);
  } catch (thrown) {
    if (!(thrown instanceof CorbelError)) throw thrown;
    run.report(thrown.toProblem());
  }
}
