import type { Condition } from '../../graph/query.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { Property } from '../../schema/schema.ts';
import type { Operator } from '../wire/lists.ts';

const DAY = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

type Filter = (property: Property, value: string) => Condition;

const equals: Filter = (property, value) => {
  const isList = property.kind === 'link' ? property.many : property.isList;
  if (isDay(property, value)) return range(property, value, value);
  return { op: isList ? 'contains' : 'equals', key: property.name, value: isList ? [value] : value };
};

const OPERATORS = new Map<string, Filter>(
  Object.entries({
    is: equals,
    not: (property, value) => ({ op: 'not', condition: equals(property, value) }),
    has: ({ name: key }, value) => ({ op: 'contains', key, value }),
    min: (property, value) => range(property, value, null),
    max: (property, value) => range(property, null, value),
    empty: ({ name: key }) => ({ op: 'empty', key }),
    set: ({ name: key }) => ({ op: 'not', condition: { op: 'empty', key } }),
  } satisfies Record<Operator, Filter>),
);

/** The conditions that parameters such as `rating.min=3` stand for. */
export function readFilters(query: URLSearchParams, filterable: Property[]): Condition[] {
  return [...query]
    .filter(([name]) => name.includes('.'))
    .map(([name, value]) => {
      const [key, operator] = [name.slice(0, name.indexOf('.')), name.slice(name.indexOf('.') + 1)];
      const property = filterable.find((each) => each.name === key);
      const filter = OPERATORS.get(operator);
      if (property && filter) return filter(property, value);
      const names = filterable.map((each) => each.name);
      const hint = property ? chooseFrom(operator, [...OPERATORS.keys()]) : chooseFrom(key, names);
      throw new CorbelError('bad-filter', `the list has no filter "${name}"`, { status: 400, hint });
    });
}

/** A day as the upper bound counts to its end. */
function range(property: Property, low: string | null, high: string | null): Condition {
  const nextDay = high !== null && isDay(property, high) ? dayAfter(high) : undefined;
  return { op: 'range', key: property.name, low, high: nextDay ?? high, withLow: true, withHigh: !nextDay };
}

function isDay(property: Property, value: string): boolean {
  return property.kind === 'value' && /Date/.test(property.type.name) && DAY.test(value);
}

function dayAfter(day: string): string {
  return new Date(Date.parse(day) + 86_400_000).toISOString().slice(0, 10);
}
