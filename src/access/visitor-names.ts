import type { Entity } from '../graph/entity.ts';

/** Marks a user or group whose name somebody other than an admin chose in a request. */
export const NAMED_BY_VISITOR = '#namedByVisitor';

/** Whether a visitor chose the name of a user or group. A name in the site's files never means such a one. */
export function isNamedByVisitor(entity: Entity): boolean {
  return entity.values.has(NAMED_BY_VISITOR);
}
