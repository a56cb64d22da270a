import { randomUUID } from 'node:crypto';
import { changeGrant, copyGrants, setMembership } from '../../access/grants.ts';
import { principalsOf, signedIn } from '../../access/viewer.ts';
import { verifyPasswordSync } from '../../formats/password-hash.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { PERMISSIONS, type Permission } from '../../schema/definitions.ts';
import { toList, type Value } from '../../values/value.ts';
import { BadArguments, type ScriptFunction, SoftFailure, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { afterCommit, atomically } from '../transaction.ts';
import { toFlag, toNode } from './arguments.ts';

export const securityTopic: Topic = {
  title: 'Users and rights',
  functions: [
    grantChange(
      'grant',
      "Gives a user or group rights on a node: `'read, write, delete, accessControl'` or some of them.",
    ),
    grantChange('revoke', 'Takes granted rights on a node away from a user or group.'),
    {
      name: 'isAllowed',
      params: 'principal, node, permissions',
      returns: 'Boolean',
      summary: 'Whether a user or group holds all these rights on a node, by whatever means.',
      run(scope, principal, node = null, permissions = null) {
        if (principal === null || node === null || permissions === null) return false;
        const { rights } = scope.data.as(signedIn(toNode(principal, 'Principal')));
        return toPermissions(scope, permissions).every((permission) =>
          rights.allows(toNode(node), permission),
        );
      },
    },
    {
      name: 'copyPermissions',
      params: 'from, to, overwrite?',
      summary:
        'Adds the grants on one node to another. With `overwrite`, they replace those of the same users and groups.',
      onNull: 'usage',
      run(scope, from, to = null, overwrite = false) {
        atomically(scope, () => copyGrants(scope.data, toNode(from), toNode(to), toFlag(overwrite)));
        return null;
      },
    },
    membershipChange(
      'addToGroup',
      true,
      'Makes a user or group a member. Needs the right to write the group.',
    ),
    membershipChange('removeFromGroup', false, 'Ends a membership. Needs the right to write the group.'),
    {
      name: 'isInGroup',
      params: 'group, principal, nested?',
      returns: 'Boolean',
      summary: 'Whether a user or group is a direct member, or with `nested` one at any depth.',
      run(_scope, groupValue, principal = null, nested = false) {
        if (groupValue === null || principal === null) return false;
        const [group, member] = [toNode(groupValue, 'Group'), toNode(principal, 'Principal')];
        return (
          group !== member &&
          (toFlag(nested) ? [...principalsOf(member)] : member.related('groups')).includes(group)
        );
      },
    },
    {
      name: 'login',
      params: 'user, password',
      returns: 'Boolean',
      summary:
        "Makes the request's session that user's and gives true. Fails with 401 if the user may not sign in with this password.",
      onNull: 'usage',
      run: (scope, user, password = null) => login(scope, toNode(user, 'User'), scope.text(password)),
    },
    {
      name: 'confirmationKey',
      params: '',
      returns: 'String',
      summary: 'A new random key with the time of its making, for a confirmation link.',
      run: () => `${randomUUID()}!${Date.now()}`,
    },
  ],
};

function grantChange(name: 'grant' | 'revoke', summary: string): ScriptFunction {
  return {
    name,
    params: 'principal, node, permissions',
    summary,
    onNull: 'empty',
    run(scope, principal, node = null, names = null) {
      const permissions = toPermissions(scope, names);
      const change = (held: Value[]): Value[] =>
        name === 'grant'
          ? [...held, ...permissions]
          : held.filter((right) => !permissions.includes(right as Permission));
      atomically(scope, () => changeGrant(scope.data, toNode(principal, 'Principal'), toNode(node), change));
      return '';
    },
  };
}

function membershipChange(name: string, isMember: boolean, summary: string): ScriptFunction {
  return {
    name,
    params: 'group, principal',
    summary,
    onNull: 'empty',
    run(scope, group, principal = null) {
      atomically(scope, () =>
        setMembership(scope.data, toNode(group, 'Group'), toNode(principal, 'Principal'), isMember),
      );
      return '';
    },
  };
}

function toPermissions(scope: Scope, value: Value): Permission[] {
  const names = toList(value)
    .flatMap((item) => scope.text(item).split(/[\s,]+/))
    .filter(Boolean);
  if (names.length === 0) throw new BadArguments();
  return names.map((name) => {
    const permission = PERMISSIONS.find((known) => known === name);
    if (permission) return permission;
    // The result must not be one that a condition would take for a yes.
    throw new SoftFailure('unknown-permission', `no permission "${name}"`, {
      result: false,
      hint: chooseFrom(name, PERMISSIONS),
    });
  });
}

function login(scope: Scope, user: Node, password: string): boolean {
  const session = scope.run.request?.session;
  if (!session) {
    throw new CorbelError('no-session', 'login() needs a request with a session', {
      hint: 'Call it from a method or a page with `prerender: false`.',
    });
  }
  const refund = session.limitSignIn?.(String(user.stored('eMail') ?? user.stored('name') ?? user.id));
  const [hash, salt] = [user.stored('password'), user.stored('salt')];
  const isRight =
    typeof hash === 'string' &&
    verifyPasswordSync(password, hash, typeof salt === 'string' ? salt : undefined);
  if (!isRight || user.stored('blocked') === true || user.stored('confirmationKey') !== null) {
    throw new CorbelError('login-failed', 'wrong password, or the account is blocked or unconfirmed', {
      status: 401,
    });
  }
  refund?.();
  afterCommit(scope, () => session.signIn(user.id));
  return true;
}
