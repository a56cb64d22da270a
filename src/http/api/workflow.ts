import { discardDraft, draftOf, startDraft } from '../../access/workflow/drafts.ts';
import { stepStateOf } from '../../access/workflow/state.ts';
import { moveToStep, publish } from '../../access/workflow/steps.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { fromJs } from '../../script/javascript/bridge.ts';
import { inTransaction } from '../../script/transaction.ts';
import { type Call, findSubject, notFound } from './call.ts';
import { resultResponse } from './envelope.ts';
import { checkIfMatch, etagOf } from './etag.ts';
import { guardFilePaths } from './file-paths.ts';
import { asObject } from './input.ts';
import { outputOptions } from './output.ts';
import type { ResourceOf } from './resource.ts';
import { updateFromInput } from './save.ts';

/** Answers a request for `_draft`, `_step`, `_draft/_step` or `_publish` below a node. */
export function answerWorkflow(call: Call, { subject, part }: ResourceOf<'workflow'>): Response {
  const { scope, verb, exchange } = call;
  const node = findSubject({ ...call, verb: 'GET' }, subject) as Node;
  const draft = draftOf(scope.data, node);
  const target = part === '_step' ? node : (draft ?? node);
  // A bad parameter has to fail the request before anything has changed.
  outputOptions(scope);
  if (verb !== 'GET') checkIfMatch(exchange.request, scope, target);
  if (part === '_publish') return answerStep(call, () => publish(scope.data, node));
  if (part === '_draft' && verb !== 'GET' && verb !== 'DELETE') return writeDraft(call, node);
  if (part !== '_step' && !draft) throw noDraft(node);
  if (part !== '_draft')
    return answerStep(call, () => (verb === 'GET' ? target : moveToStep(scope.data, target, stepIn(call))));
  if (verb === 'GET') return answerDraft(call, target, 200);
  if (inTransaction(scope, () => discardDraft(scope.data, node))) return resultResponse(scope, [], {});
  throw noDraft(node, 'It is a draft itself. Send DELETE to its own address to remove it.');
}

function writeDraft(call: Call, node: Node): Response {
  const { scope, body } = call;
  const earlier = node.nextVersion;
  const draft = inTransaction(scope, () => {
    const started = startDraft(scope.data, node);
    if (body !== null) updateFromInput(scope, started, asObject(body));
    guardFilePaths(scope);
    return started;
  });
  // The body may have moved the draft to Live.
  if (!draft.exists) return answerDraft(call, draft.live ?? node, 200);
  return answerDraft(call, draft, draft === node || earlier ? 200 : 201);
}

function answerDraft({ scope, resource }: Call, draft: Node, status: number): Response {
  if (!scope.data.canRead(draft)) return resultResponse(scope, [], { status });
  return resultResponse(scope, draft, {
    status,
    view: resource.view,
    headers: { ETag: etagOf(scope, draft) },
  });
}

function answerStep({ scope }: Call, move: () => Node): Response {
  const node = inTransaction(scope, move);
  const headers = scope.data.canRead(node) ? { ETag: etagOf(scope, node) } : undefined;
  return resultResponse(scope, fromJs(stepStateOf(scope.data, node)), { headers });
}

function stepIn({ body }: Call): string {
  const step = body instanceof Map ? body.get('step') : body;
  if (typeof step === 'string') return step;
  throw new CorbelError('bad-body', 'the body names no step', { hint: 'Send { "step": "Live" }.' });
}

function noDraft({ type }: Node, hint?: string): CorbelError {
  return notFound(`no draft sits beside this ${type.name}`, hint);
}
