import type { Operator } from '../../wire/lists.ts';
import type { PropertyInfo } from '../../wire/session.ts';

/** The kind of control that a filter's value needs. */
export type ValueKind = 'link' | 'choice' | 'flag' | 'date' | 'number' | 'text';

const WORDS: Record<ValueKind, Partial<Record<Operator, string>>> = {
  link: { is: 'is', not: 'is not' },
  choice: { is: 'is', not: 'is not' },
  flag: { is: 'is' },
  date: { min: 'is on or after', max: 'is on or before', is: 'is on' },
  number: { is: 'is', not: 'is not', min: 'is at least', max: 'is at most' },
  text: { has: 'contains', is: 'is', not: 'is not' },
};

/** How a property is compared. */
export function kindOf({ type, target, choices }: PropertyInfo): ValueKind {
  if (target) return 'link';
  if (choices) return 'choice';
  if (type === 'Boolean') return 'flag';
  if (type.includes('Date')) return 'date';
  return ['Integer', 'Long', 'Double'].includes(type) ? 'number' : 'text';
}

/** The comparisons that suit a property, the likeliest first. */
export function operatorsFor(property: PropertyInfo): { value: Operator; label: string }[] {
  const kind = kindOf(property);
  const own = property.isList ? { is: 'includes', not: 'does not include' } : WORDS[kind];
  const words = kind === 'flag' ? own : { ...own, empty: 'is empty', set: 'is not empty' };
  return Object.entries(words).map(([value, label]) => ({ value: value as Operator, label }));
}

/** A filter in words, such as `Rating is at least 3`. */
export function describeFilter(property: PropertyInfo, operator: string, value: string): string {
  const words = operatorsFor(property).find((each) => each.value === operator)?.label ?? operator;
  const shown = kindOf(property) === 'flag' ? (value === 'true' ? 'yes' : 'no') : value;
  return `${property.label} ${words} ${shown}`.trim();
}
