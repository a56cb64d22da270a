import { ANONYMOUS } from '../../access/viewer.ts';
import { isReleased } from '../../access/workflow/dates.ts';
import { updateEntity } from '../../access/write.ts';
import type { Entity, Node } from '../../graph/entity.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import { requireEnd } from '../../schema/lookup.ts';
import type { Scope } from '../../script/scope.ts';
import { toList, type ValueMap } from '../../values/value.ts';
import type { Part } from '../api/upload/part.ts';
import { createFile } from '../api/upload/save.ts';

/** Stores uploads and links them to a node, whose audience they get. A list of links keeps its earlier files. */
export function attachFiles(scope: Scope, entity: Entity, files: Map<string, Part[]>): void {
  const { data } = scope;
  const isPublic = data.as(ANONYMOUS).rights.allows(entity, 'read');
  const isForMembers =
    isReleased(data.graph, entity as Node) &&
    (entity.stored('visibleToAuthenticatedUsers') === true || !!entity.type.visibleAlways?.authenticated);
  for (const [field, parts] of files) {
    const { related, many } = requireEnd(entity.type, field);
    const settings = new Map([
      ['type', related.name === 'File' ? '' : related.name],
      ['visibleToPublicUsers', String(isPublic)],
      ['visibleToAuthenticatedUsers', String(isPublic || isForMembers)],
    ]);
    const added = parts.map((part) => store(scope, field, part, settings));
    updateEntity(
      data,
      entity,
      new Map([[field, many ? [...toList(data.read(entity, field)), ...added] : added]]),
    );
  }
}

/** Stores uploads for their sender alone, as the arguments of a method. */
export function fileArguments(scope: Scope, files: Map<string, Part[]>): ValueMap {
  const args: ValueMap = new Map();
  for (const [field, parts] of files) {
    const added = parts.map((part) => store(scope, field, part, new Map()));
    args.set(field, added.length === 1 ? (added[0] ?? null) : added);
  }
  return args;
}

/** A fault of the file becomes one of its field. */
function store(scope: Scope, field: string, part: Part, settings: Map<string, string>): Entity {
  try {
    return createFile(scope, part, settings);
  } catch (thrown) {
    if (!(thrown instanceof CorbelError) || thrown.faults.length === 0) throw thrown;
    throw invalidData(thrown.faults.map((fault) => ({ ...fault, property: field })));
  }
}
