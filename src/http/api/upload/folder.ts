import { createFolderPath } from '../../../access/folders.ts';
import { SUPERUSER } from '../../../access/viewer.ts';
import { Node } from '../../../graph/entity.ts';
import { pathOf } from '../../../graph/files.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { Scope } from '../../../script/scope.ts';
import type { Value } from '../../../values/value.ts';
import { safeName } from './part.ts';

const MAX_LEVELS = 20;

/** The `parent` of an upload: what its fields name, else the site's upload folder. Needs an open transaction. */
export function uploadFolder(scope: Scope, fields: ReadonlyMap<string, string>): Value {
  const path = fields.get('uploadFolderPath');
  if (path) return folderAt(scope, path);
  return fields.get('parent') || fields.get('parentId') || defaultFolder(scope);
}

/** It belongs to nobody, or its first uploader could delete everyone's files. */
function defaultFolder({ data, engine }: Scope): Node | null {
  return createFolderPath(data.as(SUPERUSER), engine.settings.upload.folder);
}

function folderAt(scope: Scope, given: string): Node | null {
  const { data, engine } = scope;
  const { folder } = engine.settings.upload;
  const names = (given.startsWith('/') ? given : `${folder}/${given}`).normalize().split('/').filter(Boolean);
  const path = `/${names.join('/')}`;
  const home = data.user && data.read(data.user, 'homeDirectory');
  const roots = home instanceof Node && data.allows(home, 'write') ? [folder, pathOf(home)] : [folder];
  const root = data.user ? roots.find((one) => `${path}/`.startsWith(`${one}/`)) : undefined;
  const below = path.slice(root?.length).split('/').slice(1);
  if (!root || below.length > MAX_LEVELS || below.some((name) => name !== safeName(name))) {
    const message = `only signed-in users can upload to a path, and only below ${roots.join(' or ')}`;
    throw new CorbelError('bad-upload-path', message, { status: 403 });
  }
  if (root !== folder) return createFolderPath(data, path);
  defaultFolder(scope);
  return createFolderPath(data.as(SUPERUSER), path);
}
