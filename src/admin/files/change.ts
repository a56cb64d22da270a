import { updateEntity } from '../../access/write.ts';
import type { Node } from '../../graph/entity.ts';
import { guardFilePaths } from '../../http/api/file-paths.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { reach } from '../reach.ts';
import { demandFreeName } from './add.ts';
import { folderAt, withContents } from './listing.ts';

const FLAGS = new Map([
  ['public', { visibleToPublicUsers: true, visibleToAuthenticatedUsers: true }],
  ['members', { visibleToPublicUsers: false, visibleToAuthenticatedUsers: true }],
  ['private', { visibleToPublicUsers: false, visibleToAuthenticatedUsers: false }],
]);

/** Writes whichever of `name`, `folder`, `alt` and `visibility` are given. */
export function changeFile(scope: Scope, node: Node, changes: ValueMap): void {
  inTransaction(scope, () => {
    if (changes.has('name') || changes.has('folder')) place(scope, node, changes);
    if (changes.has('alt')) describe(scope, node, changes.get('alt') ?? null);
    if (changes.has('visibility')) show(scope, node, String(changes.get('visibility')));
  });
}

function place(scope: Scope, node: Node, changes: ValueMap): void {
  const { data } = scope;
  const name = String(changes.get('name') ?? node.stored('name')).normalize();
  const [present = null] = node.related('parent');
  const parent = changes.has('folder') ? folderAt(data, String(changes.get('folder'))) : present;
  if (parent && withContents(node).has(parent))
    throw new CorbelError('folder-in-itself', 'a folder cannot be moved into itself', { status: 422 });
  demandFreeName(data, parent, name, node);
  const input: ValueMap = new Map([['name', name]]);
  updateEntity(data, node, parent === present ? input : input.set('parent', parent));
  guardFilePaths(scope);
}

/** A schema can take the languages from `alt`. */
function describe({ data }: Scope, node: Node, alt: Value): void {
  const property = node.type.properties.get('alt');
  const isPlain = property?.kind === 'value' && !property.isMultilingual && alt instanceof Map;
  updateEntity(data, node, new Map([['alt', isPlain ? ([...alt.values()][0] ?? null) : alt]]));
}

/** A folder's visibility goes to all that is in it, as it does in `files.yaml`. */
function show({ data }: Scope, top: Node, visibility: string): void {
  const flags = FLAGS.get(visibility);
  if (!flags) {
    const details = { status: 422, hint: chooseFrom(visibility, [...FLAGS.keys()]) };
    throw new CorbelError('bad-visibility', `"${visibility}" is no visibility`, details);
  }
  for (const node of withContents(top)) {
    // What the viewer cannot read is not theirs to publish, and is no more visible than they asked for.
    if (data.canRead(node)) updateEntity(data, reach(data, node.id, 'PUT'), new Map(Object.entries(flags)));
  }
}
