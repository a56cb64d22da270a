import { type Change, type Modification, summarize } from '../../graph/change.ts';
import { type Entity, Link, Node } from '../../graph/entity.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { Draft } from './draft.ts';
import { fitsFiles, mendGroups } from './groups.ts';
import { LinksEdit } from './links.ts';
import { holdsKey, isFolderEnd, placeNodes, type Touched, writeNode } from './nodes.ts';
import type { FilePlan, WriteContext } from './plan.ts';
import { isFileKey } from './values.ts';

export type { FileEdit, FilePlan, WriteContext } from './plan.ts';

/**
 * Works out the edits of content files that keep a transaction's changes, which the graph has already.
 * It writes nothing, but sets the slugs that it gives out. Throws with status 409 if a file differs from
 * what was loaded, and with 422 if one cannot hold a value.
 */
export function planFileWrites(context: WriteContext, journal: readonly Change[]): FilePlan {
  const changes = [...journal];
  const modifications = summarize(changes);
  const nodes = [...modifications].filter(([entity]) => entity instanceof Node) as Touched;
  const draft = new Draft(context);
  const links = new LinksEdit(draft);
  const renamed = placeNodes(draft, nodes);
  for (const [node, modification] of nodes) if (node.exists) writeNode(draft, node, modification);
  for (const [link, modification] of modifications)
    if (link instanceof Link) writeLink(draft, links, link, modification);
  const ordered = writeOrders(links, changes);
  for (const node of renamed) {
    links.mend(node);
    mendGroups(draft, node);
  }
  links.finish();
  const edits = draft.finish();
  const isWritten = (change: Change): boolean => {
    const { entity } = change;
    if (change.kind === 'order') return ordered.has(change);
    if (entity instanceof Link) {
      return change.kind === 'set'
        ? links.valued.has(entity) && isFileKey(entity.type, change.key)
        : links.written.has(entity);
    }
    if (change.kind !== 'set' || !entity.exists) return draft.placeOf(entity as Node) !== undefined;
    const group = entity.type.properties.get(change.key);
    if (group?.kind === 'value' && group.children && !fitsFiles(draft, entity, group)) return false;
    return holdsKey(draft, entity as Node, change.key, !!modifications.get(entity)?.created);
  };
  const spelledOut = changes.flatMap((change) =>
    change.kind === 'add' && isWritten(change)
      ? initialValues(change.entity, modifications, context.graph.version)
      : change,
  );
  const applied = (): void => {
    draft.applied();
    links.applied();
  };
  return { edits, unwritten: spelledOut.filter((change) => !isWritten(change)), applied };
}

function writeLink(draft: Draft, links: LinksEdit, link: Link, modification: Modification): void {
  if (isFolderEnd(link.relationship.forward)) {
    // The place of a file on disk says which folder it is in.
    if (draft.placeOf(link.target)) links.written.add(link);
  } else if (!link.exists) links.remove(link);
  else if (modification.created) links.add(link);
  else links.change(link, modification);
}

/** Gives the changes of order that files keep in full. */
function writeOrders(links: LinksEdit, changes: Change[]): Set<Change> {
  const done = new Map<Node, Map<LinkProperty, boolean>>();
  const isKept = (change: Change): boolean => {
    if (change.kind !== 'order' || isFolderEnd(change.end)) return false;
    const ends = done.get(change.entity) ?? new Map<LinkProperty, boolean>();
    done.set(
      change.entity,
      ends.set(change.end, ends.get(change.end) ?? links.order(change.entity, change.end)),
    );
    return !!ends.get(change.end);
  };
  return new Set(changes.filter(isKept));
}

/** The values that an entity was made with, such as its `createdDate`, as changes of their own. */
function initialValues(entity: Entity, modifications: Map<Entity, Modification>, version: number): Change[] {
  const later = modifications.get(entity)?.before;
  const initial = entity.exists ? [...entity.values].filter(([key]) => !later?.has(key)) : [];
  return initial.map(([key, after]) => ({ kind: 'set', entity, key, before: null, after, version }));
}
