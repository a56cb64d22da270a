import { keyOf } from '../values/order.ts';
import { toList, type Value } from '../values/value.ts';
import type { ValueProperty } from './schema.ts';

/** What tells an entry from its neighbours, alike for what is shown and for input that repeats it. */
export function marksOf({ children = new Map() }: ValueProperty, entry: Value): string[] {
  const markOf = (child: ValueProperty, item: Value): string => {
    if (child.children) return marksOf(child, item).join('\n');
    if (child.related && item instanceof Map) return String(item.get('id'));
    const isDateText = typeof item === 'string' && child.type.name.includes('Date');
    const key = keyOf(isDateText ? parseOrKeep(child, item) : item);
    // JSON has no milliseconds.
    return child.type.name.includes('Date') && typeof key === 'number'
      ? `${Math.floor(key / 1000)}`
      : `${key || ''}`;
  };
  return [...children.values()].map((child) => {
    const value = entry instanceof Map && !child.type.isSecret ? (entry.get(child.name) ?? null) : null;
    // Input may name several languages, of which the first is the one that others fall back to.
    const isByLocale = child.isMultilingual && value instanceof Map;
    return toList(isByLocale ? ([...value.values()].find((each) => each !== null) ?? null) : value)
      .map((item) => markOf(child, item))
      .join('\n');
  });
}

function parseOrKeep({ codec, isList }: ValueProperty, text: string): Value {
  try {
    return toList(codec.parse(isList ? [text] : text, 'input'))[0] ?? null;
  } catch {
    return text;
  }
}
