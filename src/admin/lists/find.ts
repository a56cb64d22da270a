import { draftOf } from '../../access/workflow/drafts.ts';
import { stepOf } from '../../access/workflow/workflow.ts';
import type { Node } from '../../graph/entity.ts';
import type { SortKey } from '../../graph/query.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { lastChange } from '../last-change.ts';
import { shownProperties } from '../type-rights.ts';
import { isFilterable, sortKeyOf } from './columns.ts';
import { readFilters } from './filters.ts';
import { searchNodes } from './search.ts';

/** The sort by the last change, which counts the draft beside a node too. */
const BY_CHANGE = /^-?lastModifiedDate$/;

/** All the nodes of a type that the viewer may read and that a list's parameters ask for, in order. */
export function findListed(scope: Scope, type: EntityType, query: URLSearchParams): Node[] {
  const data = scope.data.forClient();
  const shown = shownProperties(data, type);
  const order = query.get('sort') || '-lastModifiedDate';
  const where = readFilters(query, shown.filter(isFilterable));
  const sort = BY_CHANGE.test(order) ? [] : [readSort(scope, order, shown)];
  const [step, ids] = [query.get('step'), query.get('ids')?.split(',')];
  const isInStep = (node: Node): boolean => {
    const draft = draftOf(data, node);
    return step === '*' ? !!draft : stepOf(node) === step || (!!draft && stepOf(draft) === step);
  };
  const found = (data.find({ type, where, sort }) as Node[]).filter(
    (node) => !node.original && (!ids || ids.includes(node.id)) && (!step || isInStep(node)),
  );
  const matching = searchNodes(scope, type, shown, found, query.get('q') ?? '');
  if (sort.length > 0) return matching;
  const latest = latestFirst(scope, matching);
  return order.startsWith('-') ? latest : latest.reverse();
}

/** Nodes by their last change. */
export function latestFirst(scope: Scope, nodes: Node[]): Node[] {
  const timed = nodes.map((node) => ({ node, time: lastChange(scope, node) }));
  return timed.sort((a, b) => b.time - a.time).map(({ node }) => node);
}

/** The key by which the viewer may sort on a property. The order would give away a title that is not shown. */
export function openSortKey({ data }: Scope, property: Property): string | undefined {
  const key = sortKeyOf(property);
  if (!key || property.kind === 'value') return key;
  const isShown = shownProperties(data, property.related).some(({ name }) => key.endsWith(`.${name}`));
  return isShown ? key : undefined;
}

function readSort(scope: Scope, order: string, shown: Property[]): SortKey {
  const name = order.replace(/^-/, '');
  const property = shown.find((each) => each.name === name);
  const key = property && openSortKey(scope, property);
  if (key) return { key, descending: order !== name };
  const names = shown.filter((each) => openSortKey(scope, each)).map((each) => each.name);
  throw new CorbelError('bad-sort', `the list cannot be sorted by "${name}"`, {
    status: 400,
    hint: chooseFrom(name, names),
  });
}
