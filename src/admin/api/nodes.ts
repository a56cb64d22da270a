import { deleteEntity } from '../../access/delete.ts';
import { discardDraft } from '../../access/workflow/drafts.ts';
import type { Node } from '../../graph/entity.ts';
import { inTransaction } from '../../script/transaction.ts';
import { readSaveRequest } from '../form/changes.ts';
import { describeForm, describeNewForm } from '../form/describe.ts';
import { hasChangedOnDisk, onFreshFiles, reloadAndRepeat } from '../form/freshness.ts';
import { saveNewNode, saveNode } from '../form/save.ts';
import { creatableType, demandGate, nodeById } from '../form/subject.ts';
import { usesOf } from '../form/uses.ts';
import type { Clashing, NodeForm, Saved, SaveRequest } from '../wire/form.ts';
import type { TypeRights } from '../wire/session.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** The forms of nodes: reading, saving, and what else the editor does with one. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'nodes/new/:type', guard: 'user', answer: openNew },
  { verb: 'POST', path: 'nodes/new/:type', guard: 'user', answer: create },
  { verb: 'GET', path: 'nodes/:id', guard: 'user', answer: open },
  { verb: 'POST', path: 'nodes/:id', guard: 'user', answer: save },
  { verb: 'DELETE', path: 'nodes/:id', guard: 'user', answer: remove },
  { verb: 'DELETE', path: 'nodes/:id/draft', guard: 'user', answer: discard },
  {
    verb: 'GET',
    path: 'nodes/:id/uses',
    guard: 'user',
    answer: (call) => usesOf(call.scope, subject(call, 'delete')),
  },
];

function openNew(call: Call): NodeForm {
  const { scope, query } = call;
  const from = query.get('from');
  const type = creatableType(scope.data, call.param('type'));
  return describeNewForm(scope, type, from ? nodeById(scope.data, from) : undefined);
}

function open(call: Call): NodeForm | Response {
  const node = nodeById(call.scope.data, call.param('id'));
  const repeat = hasChangedOnDisk(call.scope.engine, node) ? reloadAndRepeat(call) : undefined;
  return repeat ?? describeForm(call.scope, node);
}

async function create(call: Call): Promise<unknown> {
  const request = await readSaveRequest(call.exchange.request);
  const scope = call.exchange.scope('api');
  const type = creatableType(scope.data, call.param('type'));
  return onFreshFiles(call, undefined, () => saved(call, saveNewNode(scope, type, request)));
}

async function save(call: Call): Promise<unknown> {
  const request = await readSaveRequest(call.exchange.request);
  return call.exclusively(() => saveOrClash(call, request));
}

function saveOrClash(call: Call, request: SaveRequest): unknown {
  const scope = call.exchange.scope('api');
  const node = subject(call, 'write');
  return onFreshFiles(call, node, () => {
    const merged = saveNode(scope, node, request);
    if (!merged) return saved(call, node);
    const body: Clashing = {
      clashes: merged.clashes,
      merged: merged.values,
      form: describeForm(scope, node),
    };
    const message = 'someone else has changed the same fields, so nothing was saved';
    return Response.json({ code: 409, reason: 'clash', message, ...body }, { status: 409 });
  });
}

function remove(call: Call): unknown {
  const { scope } = call;
  const node = subject(call, 'delete');
  return onFreshFiles(call, node, () => inTransaction(scope, () => deleteEntity(scope.data, node)));
}

function discard(call: Call): unknown {
  const { scope } = call;
  const node = subject(call, 'write');
  return onFreshFiles(call, node, () => {
    inTransaction(scope, () => discardDraft(scope.data, node));
    return saved(call, node);
  });
}

function subject(call: Call, right: keyof TypeRights): Node {
  const node = nodeById(call.scope.data, call.param('id'));
  demandGate(call.scope.data, node.type, right);
  return node;
}

/** A run of its own has no rights on loan from creating the node. */
function saved({ exchange }: Call, node: Node): Saved {
  const scope = exchange.scope('api');
  return { form: node.exists && scope.data.canRead(node) ? describeForm(scope, node) : null };
}
