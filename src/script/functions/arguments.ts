import { Entity, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { requireType } from '../../schema/lookup.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { BadArguments, SoftFailure } from '../function.ts';
import type { Scope } from '../scope.ts';

/** One object, or alternating keys and values, as a map. */
export function toProps(scope: Scope, args: Value[]): ValueMap {
  const [first = null] = args;
  if (args.length === 1 && first instanceof Map) return new Map(first);
  if (args.length === 1 && first === null) return new Map();
  if (args.length % 2 === 1) throw new BadArguments();
  const props: ValueMap = new Map();
  for (let at = 0; at < args.length; at += 2) props.set(scope.text(args[at] ?? null), args[at + 1] ?? null);
  return props;
}

/** The type that an argument names. */
export function toType(scope: Scope, name: Value): EntityType {
  if (name === null) throw new BadArguments();
  try {
    return requireType(scope.data.schema, scope.text(name));
  } catch (error) {
    throw error instanceof CorbelError
      ? new SoftFailure(error.code, error.message, { hint: error.hint })
      : error;
  }
}

/** An argument that has to be a node or a link, or a list of one. */
export function toEntity(value: Value): Entity {
  const single = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (single instanceof Entity) return single;
  throw wrongArgument('an entity', value);
}

/** An argument that has to be a node, of the named type if one is given. */
export function toNode(value: Value, type?: string): Node {
  if (value instanceof Node && (!type || isA(value.type, type))) return value;
  throw wrongArgument(type ? `a ${type}` : 'a node', value);
}

/** A flag, which like a condition is set only by `true` and `'true'`. */
export function toFlag(value: Value): boolean {
  return value === true || value === 'true';
}

function wrongArgument(wanted: string, value: Value): SoftFailure {
  const given = value instanceof Entity ? `a ${value.type.name}` : value === null ? 'null' : quote(value);
  return new SoftFailure('wrong-argument', `expected ${wanted}, but got ${given}`, {
    hint: typeof value === 'string' ? 'Look it up with find() first.' : undefined,
  });
}
