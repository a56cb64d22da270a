import { CorbelError } from '../../problems/error.ts';
import type { Assign, Create, Operation } from '../operation.ts';
import { type Address, parsePath, SHARED } from '../path.ts';
import type { Editing, Effect } from './editing.ts';
import { createMember, editMember, moveMember, removeMember, renameMember } from './members.ts';
import { changeOption } from './options.ts';
import { changePart, type PartOperation } from './parts.ts';
import { paste } from './paste.ts';
import { holderAt, memberAt } from './resolve.ts';
import { createType, editType, removeType, renameType } from './types.ts';
import { writeFiles } from './whole-files.ts';

/** Makes an operation's own edit to the schema files. What follows from it elsewhere is left to the caller. */
export function editSchema(editing: Editing, operation: Operation): Effect {
  if (operation.op === 'writeFiles') return writeFiles(editing, operation);
  if ('target' in operation) return paste(editing, operation);
  const simple = operation.op === 'assign' ? asCreation(operation) : operation;
  const { part, ...address } = parsePath(simple.path);
  if (part)
    return (part.section === 'options' ? changeOption : changePart)(editing, { ...address, part }, simple);
  return address.aliases.length > 0
    ? changeMember(editing, address, simple)
    : changeType(editing, address, simple);
}

function asCreation({ path, use, set, position }: Assign): Create {
  return { op: 'create', path, value: { use, ...set }, position };
}

function changeMember(editing: Editing, { root, aliases }: Address, operation: PartOperation): Effect {
  if (operation.op === 'create')
    return createMember(
      editing,
      holderAt(editing, root, aliases.slice(0, -1)),
      aliases.at(-1) ?? '',
      operation,
    );
  const member = memberAt(editing, root, aliases);
  if (operation.op === 'edit') return editMember(editing, member, operation);
  if (operation.op === 'rename') return renameMember(editing, member, operation.to);
  return operation.op === 'move'
    ? moveMember(editing, member, operation.position)
    : removeMember(editing, member);
}

function changeType(editing: Editing, { root }: Address, operation: PartOperation): Effect {
  if (root === SHARED)
    throw new CorbelError('bad-path', `${SHARED} is not a type`, {
      hint: `Name a definition, as in ${SHARED}.address.`,
    });
  if (operation.op === 'create') return createType(editing, root, operation.value);
  if (operation.op === 'edit') return editType(editing, root, operation);
  if (operation.op === 'rename') return renameType(editing, root, operation.to);
  if (operation.op === 'remove') return removeType(editing, root);
  throw new CorbelError('no-position', 'types have no position', { hint: 'They are listed by name.' });
}
