import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { requireType } from '../schema/lookup.ts';

/** Each costs a slow hash, so a crowd of namesakes must not make signing in slow. */
const MAX_NAMESAKES = 5;

/** All users, the oldest first. */
export function usersOf(graph: Graph): Node[] {
  return [...graph.instancesOf(requireType(graph.schema, 'User'))] as Node[];
}

/** A mail address in the form in which two are compared. */
export function addressKey(address: string): string {
  return address.trim().normalize().toLowerCase();
}

/** The user with a mail address, in any case of letters. Of several, the oldest. */
export function userWithAddress(graph: Graph, address: string): Node | undefined {
  const key = addressKey(address);
  return usersOf(graph).find((user) => {
    const own = user.stored('eMail');
    return typeof own === 'string' && addressKey(own) === key;
  });
}

export function isConfirmed(user: Node): boolean {
  return user.stored('confirmationKey') === null;
}

/** Whether a user still exists, is confirmed and is not blocked. */
export function isActive(user: Node): boolean {
  return user.exists && isConfirmed(user) && user.stored('blocked') !== true;
}

/**
 * The users that a name or address may stand for. A confirmed address belongs to its owner alone. Among
 * namesakes, admins come first and then those who have no address to sign in with.
 */
export function usersCalled(graph: Graph, identifier: string): Node[] {
  const owner = userWithAddress(graph, identifier);
  if (owner && isConfirmed(owner)) return isActive(owner) ? [owner] : [];
  const precedence = (user: Node): number =>
    user.stored('isAdmin') === true ? 0 : user.stored('eMail') === null ? 1 : 2;
  return usersOf(graph)
    .filter((user) => user.stored('name') === identifier && isActive(user))
    .sort((a, b) => precedence(a) - precedence(b))
    .slice(0, MAX_NAMESAKES);
}
