import { type Change, type Modification, summarize } from '../graph/change.ts';
import { Node } from '../graph/entity.ts';
import { pathOf } from '../graph/files.ts';
import { isA } from '../schema/schema.ts';

type Touched = [node: Node, modification: Modification];

/** A node as commit messages name it, such as `Post first-firing`. */
export function commitName(version: Node): string {
  const node = version.live ?? version;
  const name = isA(node.type, 'AbstractFile') ? pathOf(node) : (node.stored('slug') ?? node.stored('name'));
  return `${node.type.name} ${name ?? node.id}`;
}

/** What a transaction did to the nodes in content files, in one line. */
export function describeChanges(changes: readonly Change[]): string {
  const touched = [...summarize(changes)].filter(
    (entry): entry is Touched => entry[0] instanceof Node && /^(file|site)$/.test(entry[0].home?.kind ?? ''),
  );
  // A link touches both its nodes, but only the one that was edited has new values.
  const edited = touched.filter(([, { created, deleted, before }]) => created || deleted || before.size > 0);
  const subjects = new Map<Node, string>();
  for (const entry of edited.length > 0 ? edited : touched) {
    const [node] = entry;
    if (!node.live || !subjects.has(node.live)) subjects.set(node.live ?? node, describe(entry));
  }
  const [first = 'Update content', ...others] = subjects.values();
  return others.length > 0 ? `${first} and ${others.length} more` : first;
}

function describe([node, { created, deleted, before }]: Touched): string {
  const name = commitName(node);
  if (node.live) return `${deleted ? 'Discard' : 'Update'} the draft of ${name}`;
  if (created || deleted) return `${deleted ? 'Delete' : 'Add'} ${name}`;
  if (before.get('draft') === true && node.stored('draft') !== true) return `Publish ${name}`;
  const oldSlug = before.get('slug');
  return oldSlug && oldSlug !== node.stored('slug') ? `Rename ${oldSlug} to ${name}` : `Update ${name}`;
}
