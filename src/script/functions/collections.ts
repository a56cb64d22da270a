import { Entity } from '../../graph/entity.ts';
import { compareKeys, type Key, keyOf } from '../../values/order.ts';
import { toList, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { readMember } from '../members.ts';
import type { Scope } from '../scope.ts';
import { identityOf } from './identity.ts';
import { isTrue } from './logic.ts';
import { isText, wholeArgument } from './plain-arguments.ts';

/** Making lists and picking from them. No function changes a list that it is given. */
export const collectionsTopic: Topic = {
  title: 'Lists',
  functions: [
    {
      name: 'merge',
      params: 'values…',
      summary: 'A list of the arguments without nulls. An argument that is a list adds its elements.',
      run: (_scope, ...values) => spread(values),
    },
    {
      name: 'mergeUnique',
      params: 'values…',
      summary: 'Like `merge`, but each element is kept only where it first occurs.',
      run(_scope, ...values) {
        const seen = new Set<unknown>();
        return spread(values).filter((item) => seen.size < seen.add(identityOf(item)).size);
      },
    },
    {
      name: 'unwind',
      params: 'values…',
      summary: 'Like `merge`, but lists inside the lists add their elements too.',
      run: (_scope, ...values) => spread(spread(values)),
    },
    {
      name: 'complement',
      params: 'list, values…',
      summary: 'The list without the given values and without the elements of the given lists.',
      run(_scope, list, ...values) {
        if (list === null) return null;
        if (!Array.isArray(list)) throw new BadArguments('the first must be a list');
        const unwanted = new Set(spread(values).map(identityOf));
        return list.filter((item) => !unwanted.has(identityOf(item)));
      },
    },
    {
      name: 'extract',
      params: 'list, key?',
      summary:
        'The values that the entities or objects of a list have under the key, without nulls. With no key, the elements of all inner lists.',
      onNull: 'null',
      run(scope, list, key = null) {
        if (key === null) return spread(toList(list).filter(Array.isArray));
        const name = scope.text(key);
        return toList(list)
          .map((item) => readMember(scope, item, name))
          .filter((value) => value !== null);
      },
    },
    {
      name: 'sort',
      params: 'list, key?, descending?, more…',
      summary:
        'A sorted copy. Entities and objects go by pairs of a key, such as `author.name`, and a descending flag, with null as the highest value; texts go by character code. Only hand-written scripts also sort numbers and dates.',
      run: (scope, list, ...order) => (Array.isArray(list) ? sorted(scope, list, order) : list),
    },
    {
      name: 'size',
      params: 'list',
      returns: 'Integer',
      summary: 'How many elements of a list are not null. Null gives 0, and any other value 1, even a text.',
      run: (_scope, list) => toList(list).reduce<number>((count, item) => count + Number(item !== null), 0),
    },
    {
      name: 'first',
      params: 'list',
      summary: 'The first element of a list, or null.',
      run: (_scope, list) => elementAt(list, 0),
    },
    {
      name: 'last',
      params: 'list',
      summary: 'The last element of a list, or null.',
      run: (_scope, list) => elementAt(list, -1),
    },
    {
      name: 'nth',
      params: 'list, index',
      summary:
        'The element at an index, which counts from 0, or null past the end. A negative index gives the first.',
      onNull: 'null',
      run: (_scope, list, index) => elementAt(list, Math.max(wholeArgument(index), 0)),
    },
    {
      name: 'isCollection',
      params: 'value',
      returns: 'Boolean',
      summary: 'Whether the value is a list.',
      run: (_scope, value) => Array.isArray(value),
    },
  ],
};

function spread(values: Value[]): Value[] {
  return values.flatMap(toList).filter((value) => value !== null);
}

function elementAt(list: Value, index: number): Value {
  return Array.isArray(list) ? (list.at(index) ?? null) : null;
}

function sorted(scope: Scope, list: Value[], order: Value[]): Value[] {
  const sample = list.find((item) => item !== null) ?? null;
  if (sample instanceof Entity || sample instanceof Map)
    return sortedBy(scope, list, toCriteria(scope, order));
  // Structr leaves numbers and dates as they are.
  return isText(sample) || scope.strict ? sortedBy(scope, list, [{ path: [], direction: 1 }]) : [...list];
}

interface Criterion {
  path: string[];
  direction: 1 | -1;
}

/** Keys, each of which may be followed by its descending flag. */
function toCriteria(scope: Scope, order: Value[]): Criterion[] {
  const isKey = (value: Value): boolean => typeof value === 'string' && value !== 'true' && value !== 'false';
  return order.flatMap((key, index) =>
    isKey(key)
      ? { path: scope.text(key).split('.'), direction: isTrue(order[index + 1] ?? null) ? -1 : 1 }
      : [],
  );
}

function sortedBy(scope: Scope, list: Value[], criteria: Criterion[]): Value[] {
  const keyAt = (item: Value, path: string[]): Key =>
    keyOf(path.reduce<Value>((value, step) => readMember(scope, value, step), item));
  const rows = list.map((item) => ({ item, keys: criteria.map(({ path }) => keyAt(item, path)) }));
  rows.sort((a, b) => {
    for (let index = 0; index < criteria.length; index++) {
      const order = compareKeys(a.keys[index] ?? null, b.keys[index] ?? null);
      if (order !== 0) return order * (criteria[index] as Criterion).direction;
    }
    return 0;
  });
  return rows.map(({ item }) => item);
}
