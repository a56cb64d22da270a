import type { Handle } from '../../access/handle.ts';
import { isIndexable } from '../../graph/candidates.ts';
import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { isNumeric, toList, type Value } from '../../values/value.ts';
import { textOf } from './compare.ts';
import type { Context, Execution, Row } from './context.ts';
import { findProperty } from './properties.ts';
import type { Expression } from './syntax.ts';

/** A way to find the first node of a path. It may give too many, as all conditions are still tested. */
export interface Start {
  /** Lower is better: 0 for a bound variable, 1 for an id, 2 for an index, and more for a scan. */
  cost: number;
  candidates(row: Row, execution: Execution): Iterable<Value>;
}

/** `key = value` or `key IN value` on the node in question. */
interface Equality {
  key: string;
  value: Expression;
  isList: boolean;
}

/** The cheapest way to find an unbound node, given the conditions and the slots that are still `open`. */
export function chooseStart(
  name: string,
  type: EntityType,
  conditions: Expression[],
  open: Set<number>,
  context: Context,
): Start {
  const scan: Start = {
    cost: type.isAbstract ? 4 : 3,
    candidates: (_row, { scope }) => scope.data.find({ type }),
  };
  const seeks = conditions
    .flatMap((condition) => equalitiesOf(name, condition))
    .flatMap((equality) => seek(type, equality, open, context) ?? []);
  return seeks.reduce((best, next) => (next.cost < best.cost ? next : best), scan);
}

function equalitiesOf(name: string, condition: Expression): Equality[] {
  if (condition.kind !== 'binary' || !['=', 'IN'].includes(condition.operator)) return [];
  const { left, right, operator } = condition;
  const sides: [Expression, Expression][] = [[left, right]];
  if (operator === '=') sides.push([right, left]);
  return sides.flatMap(([side, value]) => {
    const key = keyOn(name, side);
    return key === undefined ? [] : [{ key, value, isList: operator === 'IN' }];
  });
}

/** The key that `n.key` reads. `n` and `id(n)` read the id. */
function keyOn(name: string, side: Expression): string | undefined {
  const isNode = (node: Expression | undefined): boolean => node?.kind === 'variable' && node.name === name;
  if (side.kind === 'property') return isNode(side.of) ? side.key : undefined;
  const isId = side.kind === 'call' && /^(element)?id$/i.test(side.name) && isNode(side.args[0]);
  return isId || isNode(side) ? 'id' : undefined;
}

function seek(
  type: EntityType,
  { key, value, isList }: Equality,
  open: Set<number>,
  context: Context,
): Start | undefined {
  const property = indexedProperty(type, key);
  if (key !== 'id' && !property) return undefined;
  const probe = context.inner();
  const evaluate = probe.compile(value);
  if ([...probe.used].some((slot) => open.has(slot))) return undefined;
  return {
    cost: property ? 2 : 1,
    candidates(row, execution) {
      const { data } = execution.scope;
      const given = evaluate(row, execution);
      const wanted = (isList ? toList(given) : [given]).filter((item) => item !== null);
      if (property) return byIndex(data, type, property, wanted) ?? data.find({ type });
      return new Set(
        wanted.map((item) => data.byId(item instanceof Entity ? item.id : (textOf(item) ?? ''))),
      );
    },
  };
}

function indexedProperty(type: EntityType, key: string): ValueProperty | undefined {
  const property = findProperty(type, key);
  if (!isIndexable(type, property) || property.type.isSecret) return undefined;
  const { indexed, unique, compound } = property.definition;
  return indexed || unique || compound ? property : undefined;
}

/** Undefined where an index would not compare as Cypher does. */
function byIndex(
  data: Handle,
  type: EntityType,
  property: ValueProperty,
  wanted: Value[],
): Set<Entity> | undefined {
  const fits = (value: Value): boolean =>
    typeof value === 'string'
      ? /^(String|Enum|Integer|Long|Double)$/.test(property.type.name)
      : isNumeric(value) && /^(Integer|Long|Double)$/.test(property.type.name);
  if (!wanted.every(fits)) return undefined;
  try {
    const key = property.name;
    return new Set(wanted.flatMap((value) => data.find({ type, where: [{ op: 'equals', key, value }] })));
  } catch (error) {
    // A value that the property would refuse is no mistake in a comparison.
    if (error instanceof CorbelError && error.faults.length > 0) return undefined;
    throw error;
  }
}
