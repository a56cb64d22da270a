import { posix } from 'node:path';
import { Node } from '../../graph/entity.ts';
import { CONTENT } from '../../graph/files.ts';
import { findLink, linksOf } from '../../graph/graph.ts';
import { startOf } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { type EntityType, isA, type Relationship } from '../../schema/schema.ts';
import { readAccess } from './access.ts';
import { addNode, freeId, replaceValues } from './entities.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';

/** Reads `nodes/` and `relationships/` below `prefix`. No method or write function runs. */
export function loadGraphData(source: StructrExport, prefix: string): void {
  const { folder, problems } = source.loading;
  for (const [directory, load] of [
    ['nodes', loadNode],
    ['relationships', loadLink],
  ] as const) {
    for (const path of folder.list(prefix + directory)) {
      if (!path.endsWith('.json')) {
        const location = startOf(folder.shown(path));
        problems.warn('unknown-file', `only .json files are read in ${directory}/`, location);
        continue;
      }
      const fileType = posix.basename(path, '.json');
      for (const entry of source.list(path)) load(source, entry.get('type').text ?? fileType, entry);
    }
  }
}

function loadNode(source: StructrExport, typeName: string, entry: Json): void {
  const { graph } = source.loading;
  const type = graph.schema.types.get(typeName);
  const old = graph.get(entry.get('id').text ?? '');
  if (!type || type.relationship) {
    warnOfType(source, typeName, entry);
  } else if (!old) {
    addNode(source, type, entry, { seed: String(graph.countOf(type)) });
  } else if (!(old instanceof Node) || old.home?.kind === 'site') {
    source.warnOnce(
      'duplicate-id',
      `the id ${old.id} is that of a ${old.type.name}, so this node is left out`,
      entry,
    );
  } else if (old.type === type) {
    replaceValues(source, old, entry);
    source.access.set(old, readAccess(entry));
  } else {
    retype(source, old, type, entry);
  }
}

/** A node of another type takes over the bytes, and those links that it has an end for. */
function retype(source: StructrExport, old: Node, type: EntityType, entry: Json): void {
  const { graph } = source.loading;
  const links = linksOf(old);
  graph.remove(old);
  const values = { [CONTENT]: isA(type, 'File') ? (old.values.get(CONTENT) ?? null) : null };
  const node = addNode(source, type, entry, { seed: old.id, values });
  for (const link of links) {
    const end = link.relationship[link.source === old ? 'forward' : 'backward'];
    if (type.ends.includes(end) && link.far(end).exists) graph.link(node, end, link.far(end), link.id);
  }
}

function loadLink(source: StructrExport, typeName: string, entry: Json): void {
  const { graph } = source.loading;
  const [from, to] = ['sourceId', 'targetId'].map((key) => graph.get(entry.get(key).text ?? ''));
  const named = graph.schema.types.get(typeName)?.relationship;
  if (!(from instanceof Node && to instanceof Node)) {
    const missing = entry.get(from instanceof Node ? 'targetId' : 'sourceId');
    const message = `no node has the id "${missing.text ?? ''}", so this ${typeName} link and others like it are left out`;
    if (!named) warnOfType(source, typeName, entry);
    else if (source.isFirst(`dangling ${typeName}`)) {
      source.warnOnce('dangling-link', message, missing, 'Export the type of that node too.');
    }
    return;
  }
  const relationship = named ?? builtInBetween(from, to, entry.get('relType').text);
  if (!relationship) {
    warnOfType(source, typeName, entry);
  } else if (!fits(relationship, from, to)) {
    const message = `${typeName} cannot link a ${from.type.name} to a ${to.type.name}, so such links are left out`;
    source.warnOnce('dangling-link', message, entry);
  } else {
    const { forward, backward } = relationship;
    const displaces =
      (!forward.many && from.linksAt(forward).size) || (!backward.many && to.linksAt(backward).size);
    if (displaces && !findLink(from, forward, to)) {
      const message = `${typeName} has room for one link at this end, so this one replaces an earlier one`;
      source.warnOnce('too-many-links', message, entry, 'Change the cardinality to keep both.');
    }
    const id = freeId(source, entry.get('id').text, `${from.id}/${typeName}/${to.id}`);
    replaceValues(source, graph.link(from, forward, to, id), entry);
  }
}

/** Structr has several names, such as `FolderCONTAINSImage`, for what is one built-in relationship here. */
function builtInBetween(from: Node, to: Node, relType: string | undefined): Relationship | undefined {
  return from.type.ends.find(
    ({ isBuiltIn, relationship }) =>
      isBuiltIn && relationship.definition.relType === relType && fits(relationship, from, to),
  )?.relationship;
}

function fits({ forward, backward }: Relationship, from: Node, to: Node): boolean {
  return from.type.ends.includes(forward) && to.type.ends.includes(backward);
}

function warnOfType(source: StructrExport, name: string, entry: Json): void {
  const hint =
    didYouMean(name, source.loading.graph.schema.types.keys()) ?? 'Add the schema of the application.';
  source.warnOnce('unknown-type', `the schema has no type "${name}", so its data is left out`, entry, hint);
}
