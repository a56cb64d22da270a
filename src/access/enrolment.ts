import type { Entity, Node } from '../graph/entity.ts';
import type { Handle } from './handle.ts';

const CALLED_ON = new WeakMap<Handle, Entity | null | undefined>();

/** Runs an instance method that a client called through an open gate, which may link the caller to that instance. */
export function asCalledMethod<Result>(handle: Handle, self: Entity | null, work: () => Result): Result {
  const outer = CALLED_ON.get(handle);
  CALLED_ON.set(handle, self);
  try {
    return work();
  } finally {
    CALLED_ON.set(handle, outer);
  }
}

/** Whether a link joins the caller to the node whose method they called: the site's author has decided that. */
export function isEnrolment(handle: Handle, node: Node, member: Node): boolean {
  return member === handle.user && CALLED_ON.get(handle) === node;
}
