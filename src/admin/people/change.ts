import { deleteEntity } from '../../access/delete.ts';
import type { Handle } from '../../access/handle.ts';
import { principalsOf, SUPERUSER } from '../../access/viewer.ts';
import { createNode, updateEntity } from '../../access/write.ts';
import { isActive } from '../../accounts/users.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { checkChosenPassword } from '../../script/account-settings.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { ValueMap } from '../../values/value.ts';

const KEYS = ['name', 'eMail', 'password', 'isAdmin', 'blocked', 'groups'];

/** Whether a user or group is an admin, in person or through a group. */
export function actsAsAdmin(principal: Node): boolean {
  return [...principalsOf(principal)].some((each) => each.stored('isAdmin') === true);
}

/** Adds a user or group. It gets no owner, who would keep all rights on it after ceasing to be an admin. */
export function addPrincipal(scope: Scope, type: EntityType, input: ValueMap): Node {
  checkInput(scope, type, new Map([['name', null], ...input]));
  return guarded(scope, (data) => createNode(data.as(SUPERUSER), type, input));
}

/** Changes the given values of a user or group. */
export function changePrincipal(scope: Scope, principal: Node, input: ValueMap): void {
  checkInput(scope, principal.type, input);
  guarded(scope, (data) => {
    updateEntity(data, principal, input);
    if (principal.related('groups').some((group) => principalsOf(group).has(principal)))
      throw refusal(principal.type, 'groups', 'a group cannot be inside itself');
  });
}

/** Deletes a user or group. What they own stays. */
export function removePrincipal(scope: Scope, principal: Node): void {
  guarded(scope, (data) => deleteEntity(data, principal));
}

/** Runs an admin's change, which may take their own rights half way, unless it leaves no admin who can sign in. */
function guarded<Result>(scope: Scope, change: (data: Handle) => Result): Result {
  const { graph, schema } = scope.data;
  return inTransaction(scope, () => {
    const result = change(scope.data.privileged());
    const users = [...graph.instancesOf(requireType(schema, 'User'))] as Node[];
    if (users.some((user) => actsAsAdmin(user) && isActive(user) && user.stored('password'))) return result;
    const details = { status: 422, hint: 'Make someone else an admin first.' };
    throw new CorbelError('last-admin', 'this would leave no admin who can sign in', details);
  });
}

function checkInput({ engine }: Scope, type: EntityType, input: ValueMap): void {
  const stray = [...input.keys()].find((key) => !KEYS.includes(key));
  if (stray !== undefined)
    throw refusal(type, stray, `"${stray}" cannot be set here`, chooseFrom(stray, KEYS));
  const isBlank = (key: string): boolean => !String(input.get(key) ?? '').trim();
  if (input.has('name') && isBlank('name') && (isA(type, 'Group') || isBlank('eMail')))
    throw refusal(type, 'name', 'type a name');
  if (!isBlank('eMail') && !/^[^\s@]+@[^\s@]+$/.test(String(input.get('eMail')).trim()))
    throw refusal(type, 'eMail', `"${input.get('eMail')}" is not a mail address`);
  if (input.get('password')) checkChosenPassword(engine.settings.accounts, String(input.get('password')));
}

function refusal(type: EntityType, property: string, message: string, hint?: string): CorbelError {
  return invalidData([{ type: type.name, property, token: 'invalid', message, hint }]);
}
