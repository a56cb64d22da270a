import type { Ground, Holding, Obstacle, Verdict } from '../../access/verdict.ts';
import type { Node } from '../../graph/entity.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { titleOf } from '../summary.ts';

const OBSTACLES: Record<Obstacle['kind'], (acl?: string) => string> = {
  noRight: () => 'No flag, owner, grant or ACL gives this right.',
  narrowerGrant: () => 'Their grant on it lacks this right.',
  draft: () => 'It is not published, so only those who may change it can see it.',
  hidden: () => 'It is hidden.',
  adminOnly: () => 'Only admins may change this type.',
  linkEnds: () => 'They lack the right on one of the linked items.',
  hiddenProperty: () => 'The link is hidden from them.',
  typeAcl: (acl) => `The type’s ACL “${acl}” does not give them this right.`,
  stepAcl: (acl) => `The ACL “${acl}” of its step does not give them this right.`,
  notYetPublic: () => 'Its public dates have not begun.',
  noLongerPublic: () => 'Its public dates are over.',
};

/** The rule behind a decision, in words. It names only nodes that the one who asks may read. */
export function inWords(scope: Scope, { allowed, reason }: Verdict): string {
  return allowed ? groundInWords(scope, reason) : OBSTACLES[reason.kind](reason.acl);
}

function groundInWords(scope: Scope, ground: Ground): string {
  switch (ground.kind) {
    case 'admin':
      return `They are an admin${ground.principal ? through(scope, ground.principal) : ''}.`;
    case 'publicFlag':
      return 'It is visible to everyone.';
    case 'authenticatedFlag':
      return 'It is visible to all who are signed in.';
    case 'ownerless':
      return 'A visitor made it, and it has no owner.';
    case 'ownCreation':
      return 'They have just made it.';
    case 'linkEnds':
      return 'They have the right on the linked items.';
    case 'noInstanceLayer':
      return 'Single items of this type have no rights of their own, and no ACL objects.';
    case 'acl':
      return `Its ACL “${ground.acl}” gives this right to “${ground.group}”.`;
    case 'resolution': {
      const stops = [ground.from];
      for (const { source, target } of ground.path) stops.push(source === stops.at(-1) ? target : source);
      const way = stops.map((node) => named(scope, node)).join(' → ');
      return `The right travels along links: ${way}. On the first of these: ${holdingInWords(scope, ground.holding)}`;
    }
    default:
      return holdingInWords(scope, ground);
  }
}

function holdingInWords(scope: Scope, { kind, principal }: Holding): string {
  const way = through(scope, principal);
  return {
    typeGrant: `They have this right on all items of the type${way}.`,
    self: 'It is their own account.',
    owner: `They own it${way}.`,
    grant: `They were granted this right${way}.`,
    member: 'They are a member of it.',
  }[kind];
}

function through(scope: Scope, principal: Node): string {
  return isA(principal.type, 'Group') ? ` through the group ${named(scope, principal)}` : '';
}

function named(scope: Scope, node: Node): string {
  return scope.data.canRead(node) ? `“${titleOf(scope, node)}”` : '(hidden from you)';
}
