import { Entity, Link } from '../graph/entity.ts';
import { freeValue } from '../graph/free-keys.ts';
import type { EntityType } from '../schema/schema.ts';
import { Opaque, type Value } from '../values/value.ts';
import type { Scope } from './scope.ts';

/** What a type's name stands for in a script: the holder of its static methods. */
export class TypeHolder extends Opaque {
  readonly type: EntityType;

  constructor(type: EntityType) {
    super();
    this.type = type;
  }

  toText(): string {
    return this.type.name;
  }
}

/** One step of a path. What a value does not have is null. It calls no method. */
export function readMember(scope: Scope, value: Value, key: string): Value {
  if (value === null || typeof value !== 'object') return null;
  if (value instanceof Entity) {
    if (value.type.properties.has(key)) return scope.data.read(value, key);
    if (!(value instanceof Link) || (key !== '_source' && key !== '_target'))
      return freeValue(value, key, scope.run.locale);
    const node = key === '_source' ? value.source : value.target;
    return scope.data.canRead(node) ? node : null;
  }
  if (value instanceof Map) return value.get(key) ?? null;
  if (Array.isArray(value)) return key === 'size' ? value.length : null;
  return value instanceof Opaque ? value.member(key) : null;
}

/** What a data key, bound name, keyword or type name stands for; undefined if the name is none of these. */
export function findName(scope: Scope, name: string): Value | undefined {
  const bound = scope.bound(name);
  if (bound !== undefined) return bound;
  const keyword = scope.engine.library.findKeyword(name);
  if (keyword) {
    scope.engine.library.untracked.get(keyword)?.();
    return keyword.read(scope);
  }
  const type = scope.data.schema.types.get(name);
  return type && new TypeHolder(type);
}

/** The first step of a path. An unknown name is null. */
export function readName(scope: Scope, name: string): Value {
  return findName(scope, name) ?? null;
}
