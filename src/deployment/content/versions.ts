import { takesDrafts } from '../../access/workflow/drafts.ts';
import type { Node } from '../../graph/entity.ts';
import { isShared, newVersion } from '../../graph/versions.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { YamlEntry } from '../yaml.ts';
import { fill } from './fill.ts';
import { findKey } from './keys.ts';
import type { NodeFile, Place } from './ledger.ts';
import { valueAt } from './node.ts';
import { type Reading, settle } from './reading.ts';
import { isVisibilityKey } from './visibility.ts';

/** What the name of a draft's files has after that of the live node's. */
export const DRAFT_SUFFIX = '.draft';

/** Matches the path of a file of a draft beside a live node, in any language. */
export const DRAFT_FILE = /[^/]\.draft(\.[a-z]{2,3}([-_]\w+)?)?\.[^./]+$/;

/** The path of a node's main file without language and ending. A row goes by its slug, in its type's folder. */
export function stemOf(node: Node, place: Place): string {
  const main = place.kind === 'files' ? place.files[0] : undefined;
  if (!main) return `data/${node.type.name}/${node.stored('slug')}`;
  return main.path.replace(main.locale ? /(\.[^.]*){2}$/ : /\.[^.]*$/, '');
}

/** The nodes of a type that files hold, by their `stemOf`. */
export function nodesByStem({ graph, ledger }: Reading, type: EntityType): Map<string, Node> {
  const nodes = new Map<string, Node>();
  for (const node of graph.instancesOf(type) as Iterable<Node>) {
    const place = ledger.places.get(node);
    if (place) nodes.set(stemOf(node, place).normalize(), node);
  }
  return nodes;
}

/** Adds the draft that some keys state beside a live node. */
export function addVersion(
  reading: Reading,
  live: Node | undefined,
  { path, locale }: NodeFile,
  entries: YamlEntry[],
): Node | undefined {
  const { graph, problems, folder } = reading;
  const location = startOf(folder.shown(path));
  if (!live || live.nextVersion || !takesDrafts(live.type)) {
    reportStray(reading, live, location);
    return undefined;
  }
  const version = graph.add(newVersion(live));
  settle(reading, version, 'file', { location });
  if (!valueAt(entries, 'slug')) graph.set(version, 'slug', live.values.get('slug') ?? null);
  const stated = entries.filter(({ key }) => !['id', 'type', 'draft'].includes(key));
  const shared = stated.filter(({ key }) => isSharedKey(live.type, key));
  for (const { key, location } of shared) {
    const message = `a draft takes "${key}" from the live ${live.type.name}`;
    problems.warn('not-in-draft', message, location, 'Remove it here.');
  }
  fill(
    reading,
    version,
    stated.filter((entry) => !shared.includes(entry)),
    locale,
  );
  return version;
}

function isSharedKey(type: EntityType, key: string): boolean {
  const property = findKey(type, key)?.property;
  return isVisibilityKey(type, key) || (!!property && isShared(property));
}

function reportStray({ problems, lost }: Reading, live: Node | undefined, location: Location): void {
  if (live?.nextVersion) {
    const message = `this ${live.type.name} has another draft, in ${live.nextVersion.home?.locate()?.file}`;
    problems.error('stray-draft', message, location, 'Remove one of the two.');
  } else if (live) {
    problems.error(
      'stray-draft',
      `no draft can sit beside a ${live.type.name}`,
      location,
      'Remove this file.',
    );
  } else if (lost.length === 0) {
    const hint = 'Take ".draft" out of its name, and write draft: true in it.';
    problems.error('stray-draft', 'this draft has no live node beside it', location, hint);
  }
}
