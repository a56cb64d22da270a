import type { Link, Node } from '../../graph/entity.ts';
import { findLink } from '../../graph/graph.ts';
import { formatLocation } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { describe, isAbsent, itemsOf } from '../yaml/fields.ts';
import type { YamlEntry, YamlScalar, YamlValue } from '../yaml.ts';
import { fill } from './fill.ts';
import { LinkTargets } from './link-targets.ts';
import { type PendingLinks, type Reading, settle, sourceOf } from './reading.ts';

/** The keys that can name the other node in `{ slug: ada, role: editor }`, the strongest first. */
export const NAMING_KEYS = ['id', 'slug', 'path', 'name'];

/** Makes every link that hand-written files state. */
export function resolveLinks(reading: Reading): void {
  const targets = new LinkTargets(reading);
  const made = reading.pendingLinks
    .splice(0)
    .map((pending) => ({ node: pending.node, end: pending.end, links: linkAll(reading, targets, pending) }));
  // What a node lists itself comes first and in its order; then what only the other end states.
  for (const { node, end, links } of made) {
    if (!startsWith(node.linksAt(end), links))
      reading.graph.order(node, end, [...new Set([...links, ...node.linksAt(end)])]);
  }
}

function startsWith(present: Iterable<Link>, first: Link[]): boolean {
  const rest = present[Symbol.iterator]();
  return first.every((link) => link === rest.next().value);
}

function linkAll(reading: Reading, targets: LinkTargets, { node, end, entry }: PendingLinks): Link[] {
  const { problems } = reading;
  const all = itemsOf(entry.value);
  const items = all.every(isStated) ? all : all.filter(isStated);
  if (!end.many && items.length > 1) {
    const message = `${node.type.name}.${end.name} links to one ${end.related.name}, but ${items.length} are given`;
    problems.error(
      'bad-link',
      message,
      entry.location,
      'Keep one, or give the link many: true in the schema.',
    );
  }
  const links = (end.many ? items : items.slice(0, 1)).map((item) => {
    const reference = readReference(item, problems);
    const far = reference && targets.find(end, reference.name);
    const link = far && connect(reading, node, end, far, reference.name);
    if (link && reference.own.length > 0) fill(reading, link, reference.own);
    if (!link) sourceOf(reading, node).refuse(end.name);
    if (!link && far) sourceOf(reading, far).refuse(end.opposite.name);
    return link;
  });
  reading.ledger.state(node, end, links);
  return links.every((link) => link !== undefined) ? links : links.filter((link) => link !== undefined);
}

function isStated(item: YamlValue): boolean {
  return !isAbsent(item) && !(item.kind === 'scalar' && !item.text);
}

function readReference(
  item: YamlValue,
  problems: Problems,
): { name: YamlScalar; own: YamlEntry[] } | undefined {
  if (item.kind === 'scalar') return { name: item, own: [] };
  const entries = item.kind === 'map' ? item.entries : [];
  const naming = NAMING_KEYS.map((key) => entries.find((entry) => entry.key === key)).find(Boolean);
  if (naming?.value.kind === 'scalar')
    return { name: naming.value, own: entries.filter((entry) => entry !== naming) };
  const hint = 'Write a slug, or { slug: ada, role: editor } for a link with values of its own.';
  problems.error(
    'bad-link',
    `a link must name a node, but is ${describe(item)} without a slug`,
    item.location,
    hint,
  );
  return undefined;
}

function connect(
  reading: Reading,
  near: Node,
  end: LinkProperty,
  far: Node,
  written: YamlScalar,
): Link | undefined {
  const known = findLink(near, end, far);
  if (known) return known;
  const conflict =
    findConflict(near, end, far) ?? (near.live ? undefined : findConflict(far, end.opposite, near));
  if (conflict) {
    reading.problems.error('link-conflict', conflict, written.location, 'Remove one of the two.');
    return undefined;
  }
  const link = reading.graph.link(near, end, far, null);
  settle(reading, link, 'file', written);
  return link;
}

/** Why a node has no room at an end for one more link. */
function findConflict(node: Node, end: LinkProperty, wanted: Node): string | undefined {
  if (end.many || node.linksAt(end).size === 0) return undefined;
  const [taken] = node.linksAt(end);
  if (!taken) return undefined;
  const place = taken.home?.locate();
  const other = `${nameOf(taken.far(end))}${place ? ` at ${formatLocation(place)}` : ''}`;
  const subject = `the ${node.type.name} ${nameOf(node)} can have only one ${end.name || end.related.name}`;
  return `${subject}, but gets ${nameOf(wanted)} here and ${other}`;
}

function nameOf(node: Node): string {
  return `"${[node.stored('slug'), node.stored('name')].find((name) => typeof name === 'string') ?? node.id}"`;
}
