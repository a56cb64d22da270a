import { Entity } from '../../graph/entity.ts';
import type { Condition } from '../../graph/query.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { plainText } from '../../values/text.ts';
import type { ValueMap } from '../../values/value.ts';

/** How a property of a node stands in a URL. A link gives the other node's slug, and the id stands in for no slug. */
export function placeholderText(scope: Scope, node: Entity, key: string): string {
  const value = scope.data.read(node, key);
  if (typeof value === 'string') return value.normalize();
  if (value instanceof Entity) return placeholderText(scope, value, 'slug');
  if (value === null && key === 'slug') return node.id;
  return plainText(value, { timeZone: scope.timeZone, strict: true }).normalize();
}

/** The readable instance that a path's placeholders select. Those that are no property of the type play no part. */
export function findInstance(scope: Scope, type: EntityType, params: ValueMap): Entity | undefined {
  const keys = [...params.keys()].filter((key) => type.properties.has(key));
  const where = keys.flatMap((key): Condition[] => {
    const property = type.properties.get(key);
    const equals = (name: string): Condition => ({ op: 'equals', key: name, value: params.get(key) ?? null });
    // Nearly every slug is nobody's id, and one condition is much cheaper than a choice of two.
    if (key === 'slug' && !scope.data.graph.get(String(params.get(key)))) return [equals('slug')];
    if (key === 'slug') return [{ op: 'or', conditions: [equals('slug'), equals('id')] }];
    return key === 'id' || (property?.kind === 'value' && property.definition.type === 'String')
      ? [equals(key)]
      : [];
  });
  const isSelected = (node: Entity): boolean =>
    keys.every((key) => placeholderText(scope, node, key) === params.get(key));
  return scope.data.find({ type, where }).find(isSelected);
}
