import type { Condition } from '../../graph/query.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Property } from '../../schema/schema.ts';
import { isEmpty, toList, type Value } from '../../values/value.ts';
import { HOLE } from '../embedded.ts';
import type { Phrase } from './phrase.ts';

/** The condition that one `property=value` stands for. */
export function parseFilter(property: Property, phrase: Phrase, isInexact: boolean): Condition {
  if (phrase.syntax.includes(';') && phrase.syntax.includes(',')) {
    throw new CorbelError('bad-filter', `the filter ${quote(property, phrase)} mixes "," and ";"`, {
      hint: 'Use ";" for either and "," for both. Repeat the parameter to combine the two.',
    });
  }
  const choices = phrase.split(';').map((choice) => parseChoice(property, choice, isInexact));
  return combine('or', choices);
}

function parseChoice(property: Property, phrase: Phrase, isInexact: boolean): Condition {
  const parts = phrase.split(',');
  if (holdsMany(property) && !parts.some(isBracketed)) {
    const items = parts.flatMap((part) => toList(part.value)).filter((item) => !isEmpty(item));
    return compare(property, items, isInexact);
  }
  const conditions = parts.map((part) => {
    if (isBracketed(part)) return parseRange(property, part);
    const { value } = part;
    const values = Array.isArray(value) && value.length > 0 ? value : [value];
    const choices = values.map((choice) => compare(property, choice, isInexact));
    return combine('or', choices);
  });
  return combine('and', conditions);
}

function compare({ name: key }: Property, value: Value, isInexact: boolean): Condition {
  return isEmpty(value) ? { op: 'empty', key } : { op: isInexact ? 'contains' : 'equals', key, value };
}

function parseRange(property: Property, phrase: Phrase): Condition {
  if (phrase.syntax === '[]') return hasValue(property);
  const [low, high, ...rest] = phrase.slice(1, -1).split(' TO ');
  if (!low || !high || rest.length > 0) {
    throw new CorbelError('bad-range', `${quote(property, phrase)} is not a range`, {
      hint: 'Write [1 TO 9], [1 TO ] or [ TO 9], with the blanks.',
    });
  }
  const bound = (side: Phrase): Value => (isEmpty(side.trim().value) ? null : side.trim().value);
  return {
    op: 'range',
    key: property.name,
    low: bound(low),
    high: bound(high),
    withLow: true,
    withHigh: true,
  };
}

function hasValue(property: Property): Condition {
  const key = property.name;
  if (property.kind === 'value' && property.definition.indexed && property.default !== null)
    return { op: 'not', condition: { op: 'empty', key } };
  throw new CorbelError('bad-filter', `"${key}=[]" needs a property that is indexed and has a default`, {
    status: 400,
    hint: `Write ${key}=[ TO ] to find those with any value.`,
  });
}

function combine(op: 'and' | 'or', conditions: Condition[]): Condition {
  return conditions.length === 1 ? (conditions[0] as Condition) : { op, conditions };
}

function holdsMany(property: Property): boolean {
  return property.kind === 'link' ? property.many : property.isList;
}

function isBracketed({ syntax }: Phrase): boolean {
  return syntax.startsWith('[') && syntax.endsWith(']');
}

function quote({ name }: Property, { syntax }: Phrase): string {
  return `"${name}=${syntax.replace(new RegExp(`${HOLE}+`, 'g'), '${…}')}"`;
}
