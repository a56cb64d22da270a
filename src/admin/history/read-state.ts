import { readCsv } from '../../deployment/content/csv/index.ts';
import { readFileSettings } from '../../deployment/content/file-settings.ts';
import { fill } from '../../deployment/content/fill.ts';
import { readGroupValues } from '../../deployment/content/group-values.ts';
import { Ledger, type Place } from '../../deployment/content/ledger.ts';
import { NAMING_KEYS } from '../../deployment/content/links.ts';
import { valueAt } from '../../deployment/content/node.ts';
import { readNodeFiles } from '../../deployment/content/node-files.ts';
import { readNodeList } from '../../deployment/content/node-lists.ts';
import type { PendingLinks, Reading } from '../../deployment/content/reading.ts';
import { Folder } from '../../deployment/folder.ts';
import { Overlay } from '../../deployment/overlay.ts';
import { keyFor } from '../../deployment/write/asset-settings.ts';
import { itemsOf } from '../../deployment/yaml/fields.ts';
import { Node } from '../../graph/entity.ts';
import { Graph } from '../../graph/graph.ts';
import { Problems } from '../../problems/problems.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Engine } from '../../script/engine.ts';
import { FormerTargets } from './former-targets.ts';
import type { State } from './revision.ts';

/** The names that the settings of `files/` can have. */
export const FILE_SETTINGS = ['files.yaml', 'files.yml', 'files.YAML', 'files.YML'];

/** A node as some version of its files states it. */
export interface Stated {
  id: string;
  state: State;
}

/**
 * Reads a node from other bytes of its files, with today's schema and the site's own readers, but apart from
 * the site's graph. Paths count from the content folder. Undefined if those files do not have the node.
 */
export function readState(
  engine: Engine,
  node: Node,
  place: Place,
  files: Map<string, Buffer>,
): Stated | undefined {
  const reading = readingOf(engine, files);
  const found =
    place.kind === 'asset' ? readAsset(reading, node, place.path) : readData(reading, node, place, files);
  if (!found) return undefined;
  const targets = new FormerTargets(reading, engine.graph);
  reading.pendingGroups = new Map([...reading.pendingGroups].filter(([entity]) => entity === found));
  readGroupValues(reading, targets);
  const state: State = new Map(found.values);
  for (const pending of reading.pendingLinks)
    if (pending.node === found) state.set(pending.end.name, linkedIds(targets, pending));
  return { id: found.id, state };
}

function readingOf({ graph, settings, contentDir, projectDir }: Engine, files: Map<string, Buffer>): Reading {
  const [overlay, problems] = [new Overlay(), new Problems()];
  const folder = new Folder(contentDir, projectDir, problems, overlay);
  for (const path of FILE_SETTINGS) overlay.write(folder.absolute(path), null);
  for (const [path, bytes] of files) overlay.write(folder.absolute(path), bytes);
  return {
    ...{ folder, settings, problems, graph: new Graph(graph.schema), ledger: new Ledger() },
    ...{ claimed: new Set(), sources: new Map(), pendingLinks: [], pendingGroups: new Map(), lost: [] },
  };
}

function readData(reading: Reading, node: Node, place: Place, files: Map<string, Buffer>): Node | undefined {
  const paths = [...files.keys()];
  if (paths.length === 0) return undefined;
  if (place.kind === 'shelf')
    (/\.[ct]sv$/i.test(place.path) ? readCsv : readNodeList)(reading, place.type, place.path);
  else readNodeFiles(reading, requireType(reading.graph.schema, paths[0]?.split('/')[1] ?? ''), paths);
  const nodes = [...reading.ledger.places.keys()];
  if (place.kind === 'files') return nodes[0];
  return (
    nodes.find(({ id }) => id === node.id) ??
    nodes.find((each) => each.stored('slug') === node.stored('slug'))
  );
}

function readAsset(reading: Reading, { id, type }: Node, path: string): Node {
  const { entries = [] } = readFileSettings(reading).byPath.get(keyFor(path)) ?? {};
  const found = reading.graph.add(new Node(id, type, new Map([['path', keyFor(path)]])));
  fill(
    reading,
    found,
    entries.filter(({ key }) => key !== 'id' && key !== 'type'),
  );
  return found;
}

function linkedIds(targets: FormerTargets, { end, entry }: PendingLinks): string[] {
  return itemsOf(entry.value).flatMap((item) => {
    const name =
      item.kind === 'map' ? NAMING_KEYS.map((key) => valueAt(item.entries, key)).find(Boolean) : item;
    return name?.kind === 'scalar' && !name.isNull && name.text ? targets.find(end, name).id : [];
  });
}
