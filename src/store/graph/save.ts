import type { Change } from '../../graph/change.ts';
import { type Entity, Link, Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { randomId } from '../../graph/ids.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { History } from '../../script/changelog.ts';
import type { Value } from '../../values/value.ts';
import type { Backend, Json, RowWrite } from '../backend.ts';
import type { EntityRow, GraphRows } from '../rows.ts';
import { keyOf, type Ledger, orderKeyOf, STORED, storedName, tableOf } from './keys.ts';
import { type Encoding, encode } from './values.ts';

/**
 * Turns one transaction into rows. A row is its committed form plus the keys that the transaction set,
 * so that it neither takes up values of an open outer transaction nor loses those that could not be placed.
 */
export class RowDraft {
  readonly blobs = new Map<string, Buffer>();
  /** The new entities that the store holds as a whole. */
  readonly created = new Set<Entity>();
  readonly #drafts = new Map<string, Map<string, Json>>();
  readonly #graph: Graph;
  readonly #backend: Backend;
  readonly #ledger: Ledger;
  readonly #encoding: Encoding;

  constructor(graph: Graph, backend: Backend, ledger: Ledger, timeZone: string) {
    this.#graph = graph;
    this.#backend = backend;
    this.#ledger = ledger;
    this.#encoding = { timeZone, blobs: this.blobs };
  }

  /** `unwritten` are the changes that no content file holds. The others only clear rows that would hide them. */
  add(changes: readonly Change[], unwritten: readonly Change[]): void {
    const kept = new Set(unwritten);
    const added = new Set(changes.filter(({ kind }) => kind === 'add').map(({ entity }) => entity));
    const isShortLived = ({ entity }: Change): boolean => added.has(entity) && !entity.exists;
    const all = [...new Set([...changes, ...unwritten])].filter((change) => !isShortLived(change));
    const removals = all.filter(({ kind }) => kind === 'remove');
    const removed = new Set(removals.map(({ entity }) => entity));
    for (const change of removals) {
      const { entity } = change;
      const goesWithNode =
        entity instanceof Link && (removed.has(entity.source) || removed.has(entity.target));
      this.#remove(entity, kept.has(change) && entity.home !== STORED && !goesWithNode);
    }
    for (const change of all) if (change.kind === 'add') this.#create(change.entity, kept.has(change));
    for (const change of all) {
      if (!change.entity.exists) continue;
      if (change.kind === 'order') this.#order(change.entity, change.end, kept.has(change));
      else if (change.kind !== 'set' || this.created.has(change.entity)) continue;
      else if (kept.has(change)) this.#set(change.entity, change.key);
      else this.#forget(change.entity, change.key);
    }
  }

  get rows(): RowWrite[] {
    const rows: RowWrite[] = [];
    for (const [table, drafts] of this.#drafts) for (const [key, row] of drafts) rows.push([table, key, row]);
    return rows;
  }

  #remove(entity: Entity, isLoadedAgain: boolean): void {
    const key = keyOf(entity);
    // An inner transaction may have given the id to a new node meanwhile.
    if (this.#graph.get(key)?.home !== STORED) this.#put(tableOf(entity), key, null);
    for (const value of entity.values.values()) {
      for (const part of partsOf(value)) this.#put('history', this.#ledger.historyKeys.get(part) ?? '', null);
    }
    if (entity instanceof Node) {
      for (const end of entity.type.ends) this.#put('order', orderKeyOf(entity, end), null);
      for (const link of this.#ledger.unplacedLinks.get(entity.id) ?? []) this.#put('links', link, null);
    }
    if (isLoadedAgain) this.#put('removed', key, true);
  }

  #create(entity: Entity, isKept: boolean): void {
    const key = keyOf(entity);
    if (!isKept) {
      this.#put('removed', key, null);
      this.#put(tableOf(entity), key, null);
      return;
    }
    const values: [string, Json][] = [];
    for (const [name, value] of entity.values) {
      if (value instanceof History) this.#extendHistory(entity, name, true);
      else values.push([storedName(entity.type, name), encode(value, this.#encoding)]);
    }
    const serial = this.#ledger.lastSerial + entity.rank;
    const row: EntityRow = { type: entity.type.name, serial, values: Object.fromEntries(values) };
    this.#put(tableOf(entity), key, entity instanceof Link ? { id: entity.id, ...row } : row);
    this.created.add(entity);
  }

  #set(entity: Entity, name: string): void {
    const value = entity.values.get(name) ?? null;
    if (value instanceof History) {
      this.#extendHistory(entity, name, false);
      return;
    }
    const [table, key] = [tableOf(entity), keyOf(entity)];
    const row = this.#get(table, key) ?? { type: entity.type.name, values: {} };
    const values = { ...row.values, [storedName(entity.type, name)]: encode(value, this.#encoding) };
    this.#put(table, key, { ...row, values });
  }

  #forget(entity: Entity, name: string): void {
    const [table, key, stored] = [tableOf(entity), keyOf(entity), storedName(entity.type, name)];
    const row = this.#get(table, key);
    if (!row || !Object.hasOwn(row.values, stored)) return;
    const rest = Object.entries(row.values).filter(([other]) => other !== stored);
    const isEmpty = rest.length === 0 && row.serial === undefined;
    this.#put(table, key, isEmpty ? null : { ...row, values: Object.fromEntries(rest) });
  }

  /** A changelog has a row for each transaction, so that a write does not cost all that went before. */
  #extendHistory(entity: Entity, key: string, isWhole: boolean): void {
    const { historyKeys } = this.#ledger;
    const fresh: History[] = [];
    for (const part of partsOf(entity.values.get(key))) {
      if (!isWhole && historyKeys.has(part)) break;
      fresh.push(part);
    }
    for (const part of fresh.reverse()) {
      const id = randomId();
      historyKeys.set(part, id);
      const entries = part.latest.map((entry) => encode(entry, this.#encoding));
      this.#put('history', id, { of: keyOf(entity), key, entries });
    }
  }

  /** A content file cannot say where the stored links stand among its own. */
  #order(node: Node, end: LinkProperty, isKept: boolean): void {
    const links = [...node.linksAt(end)];
    const isNeeded = isKept || links.some((link) => link.home === STORED || this.created.has(link));
    const serial = this.#ledger.lastSerial + this.#graph.nextRank;
    const row = isNeeded ? { serial, ids: links.map((link) => link.far(end).id) } : null;
    this.#put('order', orderKeyOf(node, end), row);
  }

  #get(table: 'nodes' | 'links', key: string): EntityRow | undefined {
    const drafts = this.#drafts.get(table);
    const row = drafts?.has(key) ? drafts.get(key) : this.#backend.table(table).get(key);
    return (row ?? undefined) as EntityRow | undefined;
  }

  #put<Name extends keyof GraphRows>(table: Name, key: string, row: GraphRows[Name] | null): void {
    if (row === null && !this.#backend.table(table).has(key)) this.#drafts.get(table)?.delete(key);
    else this.#drafts.set(table, (this.#drafts.get(table) ?? new Map<string, Json>()).set(key, row));
  }
}

/** The parts of a changelog, the latest first. Any other value has none. */
export function* partsOf(value: Value | undefined): Generator<History> {
  for (let part = value; part instanceof History; part = part.earlier) yield part;
}
