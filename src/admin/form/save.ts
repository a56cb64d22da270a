import { startDraft, takesDrafts } from '../../access/workflow/drafts.ts';
import { moveToStep } from '../../access/workflow/steps.ts';
import { EDIT, LIVE } from '../../access/workflow/workflow.ts';
import { createNode, updateEntity } from '../../access/write.ts';
import type { Node } from '../../graph/entity.ts';
import { guardFilePaths } from '../../http/api/file-paths.ts';
import { withoutOwnAddress } from '../../http/api/own-address.ts';
import { invalidData } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { ValueMap } from '../../values/value.ts';
import type { SaveRequest } from '../wire/form.ts';
import { type Merged, mergeChanges } from './changes.ts';
import { withBlank } from './describe.ts';
import type { FormInput } from './input.ts';

/** Saves a form's changes, and takes a route. If any clash, it saves nothing and gives the merge. */
export function saveNode(
  scope: Scope,
  node: Node,
  { changes, version, step }: SaveRequest,
): Merged | undefined {
  const { data } = scope;
  const isForDraft = version === 'draft' && takesDrafts(node.type);
  const present = isForDraft && node.nextVersion && data.canRead(node.nextVersion) ? node.nextVersion : node;
  const merged = mergeChanges(scope, present, changes);
  if (merged.clashes.length > 0) return merged;
  const input = checked(merged.input);
  inTransaction(scope, () => {
    const target = isForDraft ? startDraft(data, node) : node;
    updateEntity(data, target, withoutOwnAddress(scope, target, input));
    if (step !== undefined) moveToStep(data, target, step);
    guardFilePaths(scope);
  });
  return undefined;
}

/** Creates a node from a form, in the step that the request names. */
export function saveNewNode(scope: Scope, type: EntityType, request: SaveRequest): Node {
  const input = checked(withBlank(scope, type, (blank) => mergeChanges(scope, blank, request.changes)).input);
  const step = request.step ?? (request.version === 'draft' && takesDrafts(type) ? EDIT : LIVE);
  if (step === EDIT || step === LIVE) input.set('draft', step === EDIT);
  else input.set('step', step);
  return inTransaction(scope, () => {
    const node = createNode(scope.data, type, input);
    guardFilePaths(scope);
    return node;
  });
}

function checked({ values, faults }: FormInput): ValueMap {
  if (faults.length > 0) throw invalidData(faults);
  return values;
}
