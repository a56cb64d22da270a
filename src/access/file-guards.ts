import type { Node } from '../graph/entity.ts';
import { pathOf } from '../graph/files.ts';
import { requireType } from '../schema/lookup.ts';
import { demand, forbidden } from './guards.ts';
import type { Handle } from './handle.ts';
import { policyOf } from './policy.ts';
import { isReservedName } from './reserved-names.ts';

/** Throws unless the viewer may put a file or folder where it now is. A script of the schema may choose any place. */
export function demandPlace(handle: Handle, file: Node): void {
  if (handle.rights.isAdmin || handle.behaviour.isInSchemaScript) return;
  const [folder] = file.related('parent');
  const name = String(file.stored('name'));
  if (!folder) {
    if (isReservedName(name) || isPageAddress(handle, name))
      throw forbidden(`only an admin may put a file or folder at "/${name}"`);
  } else if (isSitesOwn(handle, folder) && !handle.rights.hasTypeGrant(file.type, 'create')) {
    demand(handle, folder, 'write');
  }
}

function isSitesOwn({ graph }: Handle, folder: Node): boolean {
  if (!folder.home || folder.home.kind === 'store') return false;
  return !`${pathOf(folder)}/`.startsWith(`${policyOf(graph).uploadFolder}/`);
}

function isPageAddress({ graph, schema }: Handle, name: string): boolean {
  return [...graph.instancesOf(requireType(schema, 'Page'))]
    .flatMap((page) => [page.stored('name'), page.stored('path')])
    .some((address) => typeof address === 'string' && address.split('/').find(Boolean) === name);
}
