import { type Entity, type Link, Node } from '../../graph/entity.ts';
import { findLink, type Graph } from '../../graph/graph.ts';
import { newVersion, VERSION_OF } from '../../graph/versions.ts';
import type { Problem } from '../../problems/problem.ts';
import { isA, type Relationship } from '../../schema/schema.ts';
import { CHANGELOG, History, USER_CHANGELOG } from '../../script/changelog.ts';
import type { Settings } from '../../script/engine.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Backend } from '../backend.ts';
import type { EntityRow, HistoryRow, OrderRow } from '../rows.ts';
import { keyOf, type Ledger, rowsOf, STORED } from './keys.ts';
import { restoreValues, type ValueContext } from './restore-values.ts';
import { partsOf } from './save.ts';
import { contentIn } from './stored-content.ts';
import { Unplaced } from './unplaced.ts';
import { decode } from './values.ts';

/** Puts what a store holds into a graph that is being loaded. It changes no row. */
export class Restoration {
  readonly ledger: Ledger = { lastSerial: 0, historyKeys: new WeakMap(), unplacedLinks: new Map() };
  readonly unplaced = new Unplaced();
  /** The nodes that the folder has and the store says are deleted. */
  readonly deleted: Node[] = [];
  readonly #graph: Graph;
  readonly #backend: Backend;
  readonly #context: ValueContext;

  constructor(graph: Graph, backend: Backend, { timeZone, locales: [firstLocale] }: Settings) {
    this.#graph = graph;
    this.#backend = backend;
    const content = (digest: string) => contentIn(backend, digest);
    this.#context = { graph, timeZone, firstLocale, content, unplaced: this.unplaced };
  }

  /** Adds the users and groups, which the folder may name. What does not fit is counted by `rest`. */
  principals(): void {
    const context = { ...this.#context, unplaced: new Unplaced() };
    const isPrincipal = ({ type: name, serial }: EntityRow): boolean => {
      const type = this.#graph.schema.types.get(name);
      return serial !== undefined && !!type && isA(type, 'Principal');
    };
    for (const [id, row] of this.#inOrder('nodes', isPrincipal)) this.#node(context, id, row);
  }

  /** Lays all else over the loaded folder, and gives the warning about what has no place. */
  rest(): Problem | undefined {
    for (const key of rowsOf(this.#backend, 'removed').keys()) this.removeLoaded(key);
    for (const [id, row] of this.#inOrder('nodes')) this.#node(this.#context, id, row);
    for (const [key, row] of this.#inOrder('links')) this.link(key, row);
    for (const [key, row] of rowsOf(this.#backend, 'order')) {
      this.ledger.lastSerial = Math.max(this.ledger.lastSerial, row.serial);
      this.order(key, row);
    }
    for (const [id, row] of rowsOf(this.#backend, 'history')) this.history(id, row);
    return this.#context.unplaced.toProblem();
  }

  /** Removes what the folder has under a key. */
  removeLoaded(key: string): void {
    const entity = this.find(key);
    if (!entity || entity.home === STORED) return;
    this.#graph.remove(entity);
    if (entity instanceof Node) this.deleted.push(entity);
  }

  /** Adds a stored node, or gives one that is there the values of its row. */
  node(id: string, row: EntityRow): void {
    this.#node(this.#context, id, row);
  }

  #inOrder(table: 'nodes' | 'links', filter = (_row: EntityRow) => true): [string, EntityRow][] {
    const rows = [...rowsOf(this.#backend, table)].filter(([, row]) => filter(row));
    rows.sort(([, a], [, b]) => (a.serial ?? 0) - (b.serial ?? 0));
    this.ledger.lastSerial = Math.max(this.ledger.lastSerial, rows.at(-1)?.[1].serial ?? 0);
    return rows;
  }

  #node(context: ValueContext, id: string, row: EntityRow): void {
    const type = this.#graph.schema.types.get(row.type);
    const known = this.#graph.get(id);
    if (known instanceof Node) restoreValues(context, known, row);
    else if (known || row.serial === undefined)
      context.unplaced.note(['nodes', id], `changes to missing ${row.type} nodes`);
    else if (!type || type.relationship || type.isAbstract)
      context.unplaced.note(['nodes', id], `nodes of the unknown type ${row.type}`);
    else if (Object.hasOwn(row.values, VERSION_OF)) this.#version(context, id, row);
    else restoreValues(context, this.#graph.add(new Node(id, type, new Map(), STORED)), row);
  }

  #version(context: ValueContext, id: string, row: EntityRow): void {
    const live = this.#graph.get(String(row.values[VERSION_OF]));
    if (live instanceof Node) restoreValues(context, this.#graph.add(newVersion(live, STORED)), row);
    else context.unplaced.note(['nodes', id], `drafts of missing ${row.type} nodes`);
  }

  /** Adds a stored link, or gives one that is there the values of its row. */
  link(key: string, row: EntityRow): void {
    const ends = this.#endsOf(key);
    let link = ends && findLink(ends.source, ends.relationship.forward, ends.target);
    if (ends && !link && row.id !== undefined && !this.#graph.get(row.id)) {
      const { source, target, relationship } = ends;
      const { forward, backward } = relationship;
      const rivals = [
        ...(forward.many || target.live ? [] : source.linksAt(forward)),
        ...(backward.many || source.live ? [] : target.linksAt(backward)),
      ];
      // Where there is room for one link, the folder's comes first, and then the latest stored one.
      if (rivals.every(({ home }) => home === STORED)) {
        for (const rival of rivals) this.#leaveOut(keyOf(rival), row.type);
        link = this.#graph.link(source, forward, target, row.id);
        link.home = STORED;
      }
    }
    if (link) restoreValues(this.#context, link, row);
    else this.#leaveOut(key, row.type);
  }

  #leaveOut(key: string, type: string): void {
    const { unplacedLinks } = this.ledger;
    this.#context.unplaced.note(['links', key], `${type} links`);
    for (const id of key.split('/').slice(-2))
      if (!unplacedLinks.get(id)?.push(key)) unplacedLinks.set(id, [key]);
  }

  /** Puts the links at one end into their stored order. */
  order(key: string, { serial, ids }: OrderRow): void {
    const links = rowsOf(this.#backend, 'links');
    const [id = '', name = '', direction] = key.split('/');
    const node = this.#graph.get(id);
    const end =
      this.#graph.schema.types.get(name)?.relationship?.[direction === 'out' ? 'forward' : 'backward'];
    if (!(node instanceof Node) || !end) {
      this.unplaced.note(['order', key]);
      return;
    }
    const places = new Map(ids.map((far, index) => [far, index]));
    const placeOf = (link: Link): number =>
      (links.get(keyOf(link))?.serial ?? 0) < serial
        ? (places.get(link.far(end).id) ?? ids.length)
        : ids.length;
    const placed = Array.from(node.linksAt(end), (link) => ({ link, place: placeOf(link) }));
    this.#graph.order(
      node,
      end,
      placed.sort((a, b) => a.place - b.place).map(({ link }) => link),
    );
  }

  /** Adds a stored part to a changelog. */
  history(id: string, { of, key, entries }: HistoryRow): void {
    const entity = this.find(of);
    if (!entity) {
      this.unplaced.note(['history', id]);
      return;
    }
    const latest = entries.map((entry) => decode(entry, this.#context) as ValueMap);
    const history = new History(latest, entity.values.get(key) as History | undefined);
    this.ledger.historyKeys.set(history, id);
    this.#graph.set(entity, key, history);
  }

  /** Marks the changelog that a deploy script wrote as one that is not to be stored. */
  noteDeployed(entity: Entity): void {
    for (const key of [CHANGELOG, USER_CHANGELOG]) {
      const [latest] = partsOf(entity.values.get(key));
      if (latest) this.ledger.historyKeys.set(latest, '');
    }
  }

  /** The node or link that has a key. */
  find(key: string): Entity | undefined {
    const ends = key.includes('/') && this.#endsOf(key);
    return ends ? findLink(ends.source, ends.relationship.forward, ends.target) : this.#graph.get(key);
  }

  #endsOf(key: string): { relationship: Relationship; source: Node; target: Node } | undefined {
    const [name = '', ...ids] = key.split('/');
    const relationship = this.#graph.schema.types.get(name)?.relationship;
    const [source, target] = ids.map((id) => this.#graph.get(id));
    if (!relationship || !(source instanceof Node && target instanceof Node)) return undefined;
    const fits =
      source.type.ends.includes(relationship.forward) && target.type.ends.includes(relationship.backward);
    return fits ? { relationship, source, target } : undefined;
  }
}
