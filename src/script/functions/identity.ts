import { keyOf } from '../../values/order.ts';
import { Markup, Opaque, type Value } from '../../values/value.ts';

/**
 * What stands for a list element in strict comparisons, such that `===` and a `Set` can tell.
 * Unlike `keyOf` alone, it keeps an entity apart from its id and a date from its milliseconds.
 */
export function identityOf(value: Value): unknown {
  if (value instanceof Markup) return `text:${value.html}`;
  if (value instanceof Opaque) return value;
  if (value instanceof Date) return `date:${value.getTime()}`;
  const key = keyOf(value);
  if (typeof key !== 'string') return key;
  return `${typeof value === 'string' ? 'text' : 'compound'}:${key}`;
}
