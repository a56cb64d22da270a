import { UNTRUSTED } from '../../access/handle.ts';
import { ledgerOf, type Place, type Shelf } from '../../deployment/content/ledger.ts';
import { type Entity, Link, Node } from '../../graph/entity.ts';
import { findLink } from '../../graph/graph.ts';
import { allNodes, newVersion } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import type { LinkProperty, Property } from '../../schema/schema.ts';
import { toList, type Value } from '../../values/value.ts';
import { cellsOf, moveCells } from './cells.ts';
import { Fitter } from './fit.ts';
import { allLinks, type Migration } from './migration.ts';
import { labelOf } from './report.ts';

/** Fills the expected graph with the nodes, links and values that the site has to have afterwards. */
export function expectData(migration: Migration): void {
  const { graph } = migration.site.engine;
  const nodes = allNodes(graph);
  for (const node of nodes) expectNode(migration, node);
  copyLedger(migration);
  for (const link of allLinks(graph)) expectLink(migration, link);
  for (const node of nodes) keepOrder(migration, node);
  for (const [entity, twin] of migration.twins) expectValues(migration, entity, twin);
}

function expectNode({ mapping, twins, expected, report, site }: Migration, node: Node): void {
  const type = mapping.of(node.type).to;
  const live = node.live && (twins.get(node.live) as Node | undefined);
  if (type?.isAbstract && !node.type.isAbstract) {
    throw new CorbelError('has-instances', `${type.name} has instances, so it cannot be abstract`, {
      hint: 'Give them a subtype first.',
    });
  }
  if (type && !mapping.effect.emptied?.some(({ subtypes }) => subtypes.has(node.type))) {
    const twin = live ? newVersion(live, node.home) : new Node(node.id, type, new Map(), node.home);
    for (const entry of node.values) twin.values.set(...entry);
    twins.set(node, expected.graph.add(twin));
  } else if (node.home?.kind === 'site' || ledgerOf(site.engine.graph).places.get(node)?.kind === 'asset') {
    throw new CorbelError(
      'has-instances',
      `"${labelOf(node)}" is a ${node.type.name}, and is no data to be deleted`,
      {
        hint: 'Give it another type first.',
        location: node.home?.locate(),
      },
    );
  } else report.lose(node, '', labelOf(node));
}

/** The expected nodes are written where the old ones stand. */
function copyLedger({ site, expected, twins, mapping }: Migration): void {
  const [old, ledger] = [ledgerOf(site.engine.graph), ledgerOf(expected.graph)];
  const shelves = new Map<Place, Shelf>();
  ledger.digests = old.digests;
  for (const shelf of [...old.shelves.values()].flat()) {
    const type = mapping.of(shelf.type).to;
    if (!type) continue;
    const nodes = shelf.nodes.flatMap((node) => (node && (twins.get(node) as Node)) ?? []);
    shelves.set(shelf, Object.assign(ledger.addShelf(type, shelf.path), { nodes }));
  }
  for (const [node, place] of old.places) {
    const twin = twins.get(node) as Node | undefined;
    if (twin) ledger.places.set(twin, shelves.get(place) ?? place);
  }
}

function expectLink(migration: Migration, link: Link): void {
  const { mapping, twins, report } = migration;
  const { forward, backward } = link.relationship;
  const [source, target] = [link.source, link.target].map((node) => twins.get(node) as Node | undefined);
  const end = mapping.end(forward);
  if (end && source && target && hasRoom(source, end, target) && hasRoom(target, end.opposite, source)) {
    const [from, to] = end.outgoing ? [source, target] : [target, source];
    const twin = new Link(link.id, end.relationship, from, to, new Map(link.values));
    twin.home = link.home;
    twins.set(link, migration.expected.graph.add(twin));
    return;
  }
  if (end && source) relink(migration, source, end);
  if (end && target) relink(migration, target, end.opposite);
  if (!source && !target) return;
  const isCarried =
    carriers(migration, link.source).includes(forward) || carriers(migration, link.target).includes(backward);
  const [near, far, name] =
    source && forward.name
      ? [link.source, link.target, forward.name]
      : [link.target, link.source, backward.name];
  if (!isCarried && name) report.lose(near, name, labelOf(far));
  else if (!isCarried) report.lose(link, '', labelOf(link));
  for (const [key, value] of link.values) {
    const property = link.type.properties.get(key);
    if (property && !property.isBuiltIn) report.lose(link, key, report.shown(property, value));
  }
}

function hasRoom(node: Node, end: LinkProperty, far: Node): boolean {
  return node.type.ends.includes(end) && (end.many || !!far.live || node.linksAt(end).size === 0);
}

/** The ends of a node whose links go on as ids in a group. */
function carriers({ mapping, twins }: Migration, node: Node): Property[] {
  const map = mapping.of(node.type);
  const properties = twins.has(node)
    ? [...map.touched.keys()].flatMap((key) => node.type.properties.get(key) ?? [])
    : [];
  return properties.filter((end) => {
    const target = end.kind === 'link' && map.target(end);
    return target && target.kind === 'value' && target.related;
  });
}

function relink({ relinked }: Migration, node: Node, end: LinkProperty): void {
  relinked.set(node, (relinked.get(node) ?? new Set<LinkProperty>()).add(end));
}

function keepOrder({ mapping, twins, expected }: Migration, node: Node): void {
  for (const [old, links] of node.ends ?? []) {
    const end = links.size > 1 && mapping.end(old);
    const kept = end ? [...links].flatMap((link) => (twins.get(link) as Link | undefined) ?? []) : [];
    if (end && kept.length > 1) expected.graph.order(twins.get(node) as Node, end, kept);
  }
}

function expectValues(migration: Migration, entity: Entity, twin: Entity): void {
  const { graph, settings } = migration.expected;
  const { touched, moves } = migration.mapping.of(entity.type);
  if (touched.size === 0) return;
  const values = [...entity.values].filter(([key]) => touched.has(key));
  for (const [key] of values) graph.set(twin, key, null);
  for (const { name } of entity instanceof Node ? carriers(migration, entity) : [])
    values.push([name, (entity as Node).related(name).map(({ id }): Value => id)]);
  const cells = cellsOf(values, entity.type.properties);
  for (const move of moves) moveCells(cells, move);
  const [firstLocale] = settings.locales;
  const fitter = new Fitter(
    { graph, report: migration.report, timeZone: settings.timeZone, firstLocale },
    entity,
  );
  for (const [key, value] of fitter.record(cells, twin.type.properties)) {
    const property = twin.type.properties.get(key);
    if (property?.kind !== 'link') graph.set(twin, key, value);
    else for (const id of toList(value)) addLink(migration, entity, property, graph.get(String(id)) as Node);
  }
  if (fitter.hasNewMarkup) graph.set(twin, UNTRUSTED, true);
}

function addLink(migration: Migration, holder: Entity, end: LinkProperty, far: Node): void {
  const near = migration.twins.get(holder) as Node;
  if (findLink(near, end, far)) return;
  if (!hasRoom(far, end.opposite, near)) migration.report.lose(holder, end.name, labelOf(far));
  else {
    migration.newLinks.add(migration.expected.graph.link(near, end, far));
    relink(migration, near, end);
  }
}
