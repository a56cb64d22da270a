import { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { digest } from './secrets.ts';

/** Each costs a slow hash, so a crowd of namesakes must not make signing in slow. */
const MAX_NAMESAKES = 5;

/** The users that have a value, the oldest first. */
export function usersWith(graph: Graph, key: string, value: string): Node[] {
  const users = [...graph.indexes.hashed(requireType(graph.schema, 'User'), key).get(value)] as Node[];
  return users.filter((user) => user.stored(key) === value).sort((a, b) => a.rank - b.rank);
}

/** A mail address in the form in which two are compared. */
export function addressKey(address: string): string {
  return address.trim().toLowerCase();
}

/** The user with a mail address, however it is capitalised. */
export function userWithAddress(graph: Graph, address: string): Node | undefined {
  return usersWith(graph, 'eMail', addressKey(address))[0] ?? usersWith(graph, 'eMail', address.trim())[0];
}

/** Stands for a user's present password, so that what was granted under an earlier one can be told. */
export function passwordStamp(user: Node, hash: Value = user.stored('password')): string {
  return digest(`${user.id} ${hash}`).slice(0, 22);
}

/** The user with an id, if they may come in. */
export function activeUser(graph: Graph, id: string): Node | undefined {
  const user = graph.get(id);
  return user instanceof Node && isA(user.type, 'User') && isActive(user) ? user : undefined;
}

/** Whether no confirmation link is waiting to be opened. */
export function isConfirmed(user: Node): boolean {
  return user.stored('confirmationKey') === null;
}

/** Whether a user still exists, is confirmed and is not blocked. */
export function isActive(user: Node): boolean {
  return user.exists && isConfirmed(user) && user.stored('blocked') !== true;
}

/**
 * The users that a name or address may stand for; the password decides between them. Whoever joins later
 * under someone's address as a name is none of them. Of namesakes, those without another way in come first.
 */
export function usersCalled(graph: Graph, identifier: string): Node[] {
  const holder = userWithAddress(graph, identifier);
  const owner = holder && isConfirmed(holder) ? holder : undefined;
  const precedence = (user: Node): number =>
    user.stored('isAdmin') === true ? 0 : user.stored('eMail') === null ? 1 : 2;
  const named = usersWith(graph, 'name', identifier)
    .filter((user) => !owner || user.rank < owner.rank)
    .sort((a, b) => precedence(a) - precedence(b));
  return (owner ? [owner, ...named] : named).filter(isActive).slice(0, MAX_NAMESAKES);
}
