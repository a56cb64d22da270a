import type { Change } from '../../graph/change.ts';
import type { Graph } from '../../graph/graph.ts';
import { transact } from '../../graph/transaction.ts';
import type { Backend, Json } from '../backend.ts';
import type { EntityRow, HistoryRow, OrderRow } from '../rows.ts';
import { STORED } from './keys.ts';
import type { Restoration } from './restore.ts';

/** The rows that others have written, by table and key, each as the graph still has it. */
export type Backlog = Map<string, Map<string, Json | undefined>>;

interface Step<Row> {
  key: string;
  before: Row | undefined;
  after: Row | undefined;
}

/**
 * Brings a graph up to the backend's rows, at a cost that depends on the backlog alone. No script runs and nothing
 * is validated. Undefined, with nothing changed, if only the folder can tell what the graph should be.
 */
export function follow(
  graph: Graph,
  backend: Backend,
  restoration: Restoration,
  backlog: Backlog,
): Change[] | undefined {
  const stepsOf = <Row>(table: string): Step<Row>[] =>
    Array.from(
      backlog.get(table) ?? [],
      ([key, before]) => ({ key, before, after: backend.table(table).get(key) }) as Step<Row>,
    );
  const steps = {
    removed: stepsOf<true>('removed'),
    nodes: stepsOf<EntityRow>('nodes'),
    links: stepsOf<EntityRow>('links'),
    order: stepsOf<OrderRow>('order'),
    history: stepsOf<HistoryRow>('history'),
  };
  try {
    return recorded(graph, () => {
      remove(graph, restoration, steps);
      if (takesBack(restoration, steps)) throw NEEDS_FOLDER;
      add(graph, restoration, steps);
    });
  } catch (thrown) {
    if (thrown === NEEDS_FOLDER) return undefined;
    throw thrown;
  }
}

const NEEDS_FOLDER = Symbol('needs the folder');

interface Steps {
  removed: Step<true>[];
  nodes: Step<EntityRow>[];
  links: Step<EntityRow>[];
  order: Step<OrderRow>[];
  history: Step<HistoryRow>[];
}

/** Takes the changes out of the journal, so that the transaction has nothing to validate. */
function recorded(graph: Graph, work: () => void): Change[] {
  return transact(graph, () => {
    work();
    return graph.journal?.splice(0) ?? [];
  }).result;
}

/** Whether the entity of a row is gone, though another may have its key now. */
function hasEnded({ before, after }: Step<EntityRow>): boolean {
  return before?.serial !== undefined && before.serial !== after?.serial;
}

function remove(graph: Graph, restoration: Restoration, { removed, nodes, links }: Steps): void {
  for (const { key, after } of removed) if (after) restoration.removeLoaded(key);
  for (const { key } of [...links, ...nodes].filter(hasEnded)) {
    const entity = restoration.find(key);
    if (entity?.home === STORED) graph.remove(entity);
  }
}

/** No transaction unsays a row of an entity that stays. A restored backup can. */
function takesBack(restoration: Restoration, { removed, nodes, links, order, history }: Steps): boolean {
  const losesValues = ({ key, before, after }: Step<EntityRow>): boolean => {
    const isLess = Object.keys(before?.values ?? {}).some(
      (name) => !after || !Object.hasOwn(after.values, name),
    );
    return isLess && !!restoration.find(key);
  };
  const ended = new Set([...nodes, ...links].filter(hasEnded).map(({ key }) => key));
  const stays = (key: string): boolean => !ended.has(key) && !!restoration.find(key);
  return (
    removed.some(({ before, after }) => before && !after) ||
    [...nodes, ...links].some(losesValues) ||
    order.some(({ key, before, after }) => before && !after && stays(key.split('/')[0] ?? '')) ||
    history.some(({ before, after }) => before && !after && stays(before.of))
  );
}

function add(graph: Graph, restoration: Restoration, { nodes, links, order, history }: Steps): void {
  for (const [key, row] of news(restoration, nodes)) restoration.node(key, row);
  for (const [key, row] of news(restoration, links)) restoration.link(key, row);
  for (const { key, after } of order) if (after) restoration.order(key, after);
  for (const { key, before, after } of history) if (after && !before) restoration.history(key, after);
  const { ledger } = restoration;
  // What this server makes next has to come after all of these.
  for (const { after } of [...nodes, ...links, ...order])
    ledger.lastSerial = Math.max(ledger.lastSerial, (after?.serial ?? 0) + 1 - graph.nextRank);
}

/** The rows in the order of creation. Those of entities that the graph has are cut down to what differs. */
function news(restoration: Restoration, steps: Step<EntityRow>[]): [string, EntityRow][] {
  const rows = steps.flatMap(({ key, before, after }): [string, EntityRow][] => {
    if (!after) return [];
    if (!before || !restoration.find(key)) return [[key, after]];
    const changed = Object.entries(after.values).filter(
      ([name, json]) =>
        !Object.hasOwn(before.values, name) || JSON.stringify(json) !== JSON.stringify(before.values[name]),
    );
    return [[key, { ...after, values: Object.fromEntries(changed) }]];
  });
  return rows.sort(([, a], [, b]) => (a.serial ?? 0) - (b.serial ?? 0));
}
