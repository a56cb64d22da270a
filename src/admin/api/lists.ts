import { deleteEntity } from '../../access/delete.ts';
import { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import { inTransaction } from '../../script/transaction.ts';
import { passesGate } from '../gate.ts';
import { cellOf, columnsOf, isFilterable } from '../lists/columns.ts';
import { findListed, openSortKey } from '../lists/find.ts';
import { summarize, titleOf } from '../summary.ts';
import { rightsOn, shownProperties } from '../type-rights.ts';
import type { ListPage } from '../wire/lists.ts';
import type { Call, Endpoint } from './endpoint.ts';

const PAGE_SIZE = 50;
const LARGEST_PAGE = 500;

/** The lists by type, which the node picker searches too. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'lists/:type', guard: 'user', answer: listNodes },
  { verb: 'DELETE', path: 'lists/:type', guard: 'user', answer: deleteNodes },
];

function listNodes(call: Call): ListPage {
  const { scope, query } = call;
  const { data } = scope;
  const type = readableType(call);
  const shown = shownProperties(data, type);
  const columns = query.has('brief') ? [] : columnsOf(type, shown);
  const nodes = findListed(scope, type, query);
  const size = Math.min(readCount(query, 'size') ?? PAGE_SIZE, LARGEST_PAGE);
  const page = Math.min(readCount(query, 'page') ?? 1, Math.ceil(nodes.length / size) || 1);
  return {
    columns: columns.map((property) => ({ key: property.name, isSortable: !!openSortKey(scope, property) })),
    rows: nodes.slice((page - 1) * size, page * size).map((node) => ({
      ...summarize(scope, node),
      cells: columns.map((property) => cellOf(scope, node, property)),
      mayDelete: mayDelete(call, node),
    })),
    total: nodes.length,
    page,
    size,
    filterable: shown.filter(isFilterable).map(({ name }) => name),
  };
}

/** All go, or none. One that is gone already does not count. */
async function deleteNodes(call: Call): Promise<{ deleted: number }> {
  const ids = (await call.body()).get('ids');
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== 'string'))
    throw new CorbelError('bad-json', '"ids" must be a list of ids', { status: 400 });
  const { scope } = call;
  const { subtypes } = readableType(call);
  const nodes = [...new Set(ids)]
    .map((id) => scope.data.byId(String(id)))
    .filter((node): node is Node => node instanceof Node && subtypes.has(node.type));
  const kept = nodes.find((node) => !mayDelete(call, node));
  if (kept) {
    const message = `you may not delete "${titleOf(scope, kept)}", so nothing was deleted`;
    throw new CorbelError('not-deletable', message, { status: 403 });
  }
  inTransaction(scope, () => {
    for (const node of nodes) if (node.exists) deleteEntity(scope.data, node);
  });
  return { deleted: nodes.length };
}

function mayDelete({ scope: { data } }: Call, node: Node): boolean {
  return passesGate(data, { kind: 'node', type: node.type }, 'DELETE') && data.allows(node, 'delete');
}

function readableType(call: Call): EntityType {
  const { data } = call.scope;
  const type = data.schema.types.get(call.param('type'));
  if (!type || type.relationship)
    throw new CorbelError('unknown-type', `there is no type "${call.param('type')}"`, { status: 404 });
  if (rightsOn(data, type).read) return type;
  throw new CorbelError('closed-endpoint', `you may not list the type ${type.name}`, { status: 403 });
}

function readCount(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name);
  if (!text) return undefined;
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new CorbelError('bad-page', `the ${name} "${text}" is not a whole number from 1`, { status: 400 });
}
