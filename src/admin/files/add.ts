import { ownAclNames } from '../../access/acl/protection.ts';
import type { Handle } from '../../access/handle.ts';
import { createNode } from '../../access/write.ts';
import { ledgerOf } from '../../deployment/content/ledger.ts';
import { isPublished } from '../../deployment/content/visibility.ts';
import { assetIdOf } from '../../deployment/write/asset-paths.ts';
import { keepInFiles } from '../../deployment/write/new-assets.ts';
import type { Node } from '../../graph/entity.ts';
import { childNamed, pathOf } from '../../graph/files.ts';
import { guardFilePaths } from '../../http/api/file-paths.ts';
import { contentTypeOf, imageTypeOf, type Part, safeName } from '../../http/api/upload/part.ts';
import { fillFile } from '../../http/api/upload/save.ts';
import { CorbelError } from '../../problems/error.ts';
import { requireType } from '../../schema/lookup.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { passesCreation } from '../gate.ts';
import { visibilityOf } from './entry.ts';

const IMAGE_FOLDER = 'images';

/** Whether the viewer may add to the site's own files. An endpoint that is open to all users is not enough. */
export function mayAdd(data: Handle, type: EntityType): boolean {
  return passesCreation(data, type) && (data.rights.isAdmin || data.rights.hasTypeGrant(type, 'create'));
}

/** Makes a folder, as public as the one that it lies in. */
export function addFolder(scope: Scope, parent: Node | null, name: string): Node {
  const type = requireType(scope.data.schema, 'Folder');
  demandFreeName(scope.data, parent, name);
  demandAddable(scope.data, type);
  return inTransaction(scope, () => add(scope, type, parent, name));
}

/** Makes a file of an upload, as public as its folder. Without a folder, it goes where the site has its images. */
export function addFile(scope: Scope, part: Part, folder: Node | null | undefined, typeName: string): Node {
  const { schema } = scope.data;
  const name = safeName(part.name);
  const contentType = contentTypeOf(name, part);
  const asked = requireType(schema, typeName);
  if (!isA(asked, 'File')) throw new CorbelError('bad-type', `${typeName} is no type of file`);
  const image = requireType(schema, 'Image');
  const type = asked.name === 'File' && contentType.startsWith('image/') ? image : asked;
  if (isA(type, 'Image') && !imageTypeOf(image, part))
    throw new CorbelError('not-an-image', `"${name}" is not an image, or is damaged`, { status: 422 });
  demandAddable(scope.data, type);
  return inTransaction(scope, () => {
    const parent = folder === undefined ? usualFolder(scope) : folder;
    const file = add(scope, type, parent, name, [['contentType', contentType]]);
    fillFile(scope, file, part);
    return file;
  });
}

/** Throws unless a name that someone typed is harmless, and nothing else in the folder has it. */
export function demandFreeName(data: Handle, parent: Node | null, name: string, node?: Node): void {
  if (name !== node?.stored('name') && name !== safeName(name)) {
    const hint = name.trim() ? `Try "${safeName(name)}".` : 'Type a name.';
    throw new CorbelError('bad-name', `"${name}" cannot be the name of a file or folder`, {
      status: 422,
      hint,
    });
  }
  if (childNamed(data.graph, parent ?? undefined, name, node)) {
    const details = { status: 422, hint: 'Choose another name.' };
    throw new CorbelError('name-taken', `there is already a "${name}" in that folder`, details);
  }
}

function demandAddable(data: Handle, type: EntityType): void {
  if (mayAdd(data, type)) return;
  const hint = `An admin can give your group "create" under "grants" in schema/${type.name}.yaml.`;
  throw new CorbelError('no-grant', `you may not add this ${type.name}`, { status: 403, hint });
}

function add(
  scope: Scope,
  type: EntityType,
  parent: Node | null,
  name: string,
  more: [string, Value][] = [],
): Node {
  const { data } = scope;
  const input: ValueMap = new Map([
    ['name', name],
    ['parent', parent],
    ...audienceOf(data, type, parent),
    ...more,
  ]);
  // With the id that follows from its path, files.yaml need not state one.
  const id = assetIdOf(type, `${parent ? pathOf(parent) : ''}/${name}`);
  if (!data.graph.get(id) && !childNamed(data.graph, parent ?? undefined, name)) input.set('id', id);
  const node = createNode(data, type, input);
  guardFilePaths(scope);
  keepInFiles(node);
  return node;
}

function audienceOf({ graph }: Handle, type: EntityType, folder: Node | null): ValueMap {
  const audience: ValueMap = new Map();
  for (const flag of ['visibleToPublicUsers', 'visibleToAuthenticatedUsers'])
    audience.set(flag, folder ? folder.stored(flag) === true : isPublished(graph, type));
  if (folder?.stored('draft') === true) audience.set('draft', true);
  if (folder && ownAclNames(folder).length > 0) audience.set('acls', ownAclNames(folder));
  return audience;
}

/** The public folder of `files/` with the most images, else `/images`, which whoever may add a file may make. */
function usualFolder(scope: Scope): Node | null {
  const { data } = scope;
  const { places } = ledgerOf(data.graph);
  const imagesIn = (folder: Node): number =>
    folder.related('children').filter(({ type }) => isA(type, 'Image')).length;
  const [fullest] = [...places.keys()]
    .filter((node) => isA(node.type, 'Folder') && data.canRead(node))
    .filter((folder) => visibilityOf(folder) === 'public' && !folder.stored('draft'))
    .filter((folder) => imagesIn(folder) > 0)
    .sort((a, b) => imagesIn(b) - imagesIn(a));
  const known = fullest ?? data.byPath(`/${IMAGE_FOLDER}`);
  if (known) return isA(known.type, 'Folder') ? known : null;
  const isTaken = childNamed(data.graph, undefined, IMAGE_FOLDER);
  return isTaken ? null : add(scope, requireType(data.schema, 'Folder'), null, IMAGE_FOLDER);
}
