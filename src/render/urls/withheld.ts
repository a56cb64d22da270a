import type { Handle } from '../../access/handle.ts';
import { isReservedName } from '../../access/reserved-names.ts';
import { OWNERLESS } from '../../access/rights.ts';
import { isSitePart } from '../../access/site-types.ts';
import { signedIn } from '../../access/viewer.ts';
import { Node } from '../../graph/entity.ts';
import { allNodes } from '../../graph/versions.ts';
import { isA } from '../../schema/schema.ts';
import type { Engine } from '../../script/engine.ts';
import { FileUses } from './file-uses.ts';

const newUses = (engine: Engine): FileUses => new FileUses(engine);

/**
 * Whether a file is kept from a viewer because only nodes that they may not read use it. A hand-written file is
 * public without saying so, but the picture of a draft is not meant to be.
 */
export function isWithheld(engine: Engine, data: Handle, file: Node): boolean {
  const name = String(file.stored('name'));
  if (file.home?.kind !== 'site' || isReservedName(name) || data.allows(file, 'write')) return false;
  const uses = engine.shared(newUses);
  const nodes = uses.nodes(name);
  return (
    !nodes.some((node) => data.canRead(node) || isSitePart(node.type)) &&
    nodes.some((node) => mayWithhold(data, node, file)) &&
    !uses.pages(name).some((page) => page === null || data.rights.sees(page)) &&
    !uses.files(name).some((other) => other !== file && data.rights.sees(other))
  );
}

/** Those of many files that `isWithheld`. The texts that the viewer may read are searched only if it has to be. */
export function withheldAmong(engine: Engine, data: Handle, files: Node[]): Node[] {
  const uses = engine.shared(newUses);
  const suspects = new Set<string>();
  for (const node of files.length > 0 ? allNodes(engine.graph) : []) {
    if (!data.canRead(node)) for (const name of uses.namesUsedBy(node)) suspects.add(name);
  }
  return files.filter((file) => suspects.has(String(file.stored('name'))) && isWithheld(engine, data, file));
}

/** A visitor must not take a file off the site by naming it in a private note. */
function mayWithhold(data: Handle, version: Node, file: Node): boolean {
  const node = version.live ?? version;
  if (node.home?.kind !== 'store') return true;
  const creatorId = node.stored('createdBy');
  if (creatorId === null) return !node.values.has(OWNERLESS) && !isA(node.type, 'Principal');
  const creator = data.graph.get(String(creatorId));
  return creator instanceof Node && data.as(signedIn(creator)).allows(file, 'write');
}
