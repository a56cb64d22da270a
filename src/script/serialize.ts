import { Entity } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import { MANAGED_VIEWS } from '../schema/compile-views.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { jsonDepthOf } from './json-depth.ts';
import { checkTime } from './limits.ts';
import type { Scope } from './scope.ts';

export interface SerializeOptions {
  view: string;
  /** The deepest level at which entities are filled in. The outermost is level 0. */
  depth: number;
  withNulls: boolean;
}

const IDENTITY = ['id', 'type', 'name'];

/** A value with each entity in it replaced by a map of its view's properties, as the viewer sees them. */
export function serialize(scope: Scope, value: Value, { view, depth, withNulls }: SerializeOptions): Value {
  const ancestors = new Set<Entity>();

  const convert = (item: Value, level: number): Value => {
    if (item instanceof Entity) return level > depth ? new Map() : convertEntity(item, level);
    if (item instanceof Map) return convertEntries(item, level);
    if (!Array.isArray(item)) return item;
    return level > depth && item[0] instanceof Entity ? [] : item.map((inner) => convert(inner, level));
  };

  const convertEntries = (entries: Iterable<[string, Value]>, level: number): ValueMap => {
    const result: ValueMap = new Map();
    for (const [key, item] of entries) if (withNulls || item !== null) result.set(key, convert(item, level));
    return result;
  };

  const convertEntity = (entity: Entity, level: number): ValueMap => {
    checkTime(scope);
    const isAncestor = ancestors.has(entity);
    const isReduced = isAncestor || (level > 0 && MANAGED_VIEWS.includes(view));
    const keys = isReduced ? IDENTITY : keysOf(scope, entity, view);
    ancestors.add(entity);
    const result = convertEntries(readAt(scope, level, entity, keys), level + 1);
    if (!isAncestor) ancestors.delete(entity);
    return result;
  };

  return convert(value, 0);
}

/** Function properties see the level as the keyword `depth`. */
function readAt({ run, data }: Scope, level: number, entity: Entity, keys: string[]): [string, Value][] {
  const state = run.local(jsonDepthOf);
  const outer = state.depth;
  state.depth = level;
  try {
    return keys.map((key) => [key, data.output(entity, key)]);
  } finally {
    state.depth = outer;
  }
}

/** A type that lacks the view gives no keys. A view that no type has is a mistake. */
function keysOf(scope: Scope, { type }: Entity, view: string): string[] {
  const keys = type.views.get(view);
  if (!keys) {
    if ([...scope.data.schema.types.values()].some((other) => other.views.has(view))) return [];
    throw new CorbelError('unknown-view', `no view "${view}"`, {
      hint: didYouMean(view, type.views.keys()) ?? `Declare it under \`views\` in schema/${type.name}.yaml.`,
    });
  }
  if (scope.run.purpose !== 'build') return keys;
  return keys.filter((key) => {
    const property = type.properties.get(key);
    return !(property?.kind === 'value' && property.type.isSecret);
  });
}
