import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Handle } from '../../src/access/handle.ts';
import { SUPERUSER } from '../../src/access/viewer.ts';
import { compileCondition } from '../../src/graph/match.ts';
import { runQuery } from '../../src/graph/run-query.ts';
import { compareKeys } from '../../src/values/order.ts';
import { applyStep, graphOf, itemSchema, itemsOf, small, steps, word } from './random-graphs.ts';

const { constant, constantFrom, record } = fc;
const handleOf = (graph) => new Handle(graph, SUPERUSER, { locale: 'en', ownCreations: new Set() });

const bounds = (key, values) =>
  record({
    op: constant('range'),
    key: constant(key),
    low: fc.option(values),
    high: fc.option(values),
    withLow: fc.boolean(),
    withHigh: fc.boolean(),
  });
const comparison = (keys, ops, value) =>
  record({
    op: constantFrom(...ops),
    key: constantFrom(...keys),
    value,
    ignoreCase: constantFrom(false, false, true),
  });
const simple = fc.oneof(
  comparison(['n'], ['equals'], fc.option(small)),
  comparison(['word'], ['equals', 'contains', 'startsWith', 'endsWith'], word),
  comparison(['flag'], ['equals'], fc.boolean()),
  comparison(['list'], ['equals', 'contains'], fc.array(small, { maxLength: 2 })),
  comparison(['boss', 'peers', 'id'], ['equals', 'contains'], record({ pick: small })),
  bounds('n', small),
  bounds('word', word),
);
const condition = fc.oneof(
  { weight: 3, arbitrary: simple },
  record({ op: constantFrom('and', 'or'), conditions: fc.array(simple, { maxLength: 3 }) }),
  record({ op: constant('not'), condition: simple }),
);
const question = record({
  type: constantFrom('Item', 'Part'),
  where: fc.array(condition, { maxLength: 2 }),
  sort: fc.array(record({ key: constantFrom('n', 'word', 'flag'), descending: fc.boolean() }), {
    maxLength: 2,
  }),
  offset: constantFrom(0, 0, 2),
  limit: constantFrom(undefined, 1, 4),
});

function toQuery(graph, asked) {
  const withIds = (_key, value) =>
    value?.pick === undefined ? value : (itemsOf(graph)[value.pick]?.id ?? 'none');
  return {
    ...asked,
    type: graph.schema.types.get(asked.type),
    where: JSON.parse(JSON.stringify(asked.where), withIds),
  };
}

function scan(handle, { type, where, sort, offset, limit = Infinity }) {
  const matches = compileCondition(type, { op: 'and', conditions: where }, handle);
  const order = (a, b) =>
    sort.reduce(
      (found, { key, descending }) =>
        found || compareKeys(handle.read(a, key), handle.read(b, key)) * (descending ? -1 : 1),
      0,
    );
  return [...handle.graph.instancesOf(type)]
    .filter(matches)
    .sort(order)
    .slice(offset, offset + limit);
}

test('indexed queries equal a plain scan, also after further writes', () => {
  const schema = itemSchema(true);
  const property = fc.property(
    steps,
    steps,
    fc.array(question, { minLength: 8 }),
    (setup, writes, questions) => {
      const handle = handleOf(graphOf(schema, setup));
      for (const round of [[], writes.slice(0, 3), writes]) {
        for (const write of round) applyStep(handle.graph, write);
        for (const query of questions.map((asked) => toQuery(handle.graph, asked))) {
          expect(handle.find(query).map(({ id }) => id)).toEqual(scan(handle, query).map(({ id }) => id));
        }
      }
    },
  );
  fc.assert(property, { seed: 2031, numRuns: 150 });
});

function nodesLookedAt(indexed, query) {
  const entries = (n) => Object.entries({ n, word: `w${n}.`, flag: n === 7 || null, list: [n, -1] });
  const graph = graphOf(
    itemSchema(indexed),
    Array.from({ length: 200 }, (_, n) => ({ kind: 'add', a: n, entries: entries(n) })),
  );
  const handle = handleOf(graph);
  let count = 0;
  const reader = {
    canRead: () => ++count > 0,
    comparable: handle.comparable.bind(handle),
    seesStored: () => true,
  };
  expect(runQuery(graph, { type: graph.schema.types.get('Item'), ...query }, reader)).toHaveLength(1);
  return count;
}

test.each([
  { op: 'equals', key: 'n', value: 7 },
  { op: 'range', key: 'n', low: 7, high: 7, withLow: true, withHigh: true },
  { op: 'startsWith', key: 'word', value: 'w7.' },
  { op: 'equals', key: 'flag', value: true },
  { op: 'contains', key: 'list', value: 7 },
])('with an index, $op on $key looks at one node instead of all', (test) => {
  expect([nodesLookedAt(true, { where: [test] }), nodesLookedAt(false, { where: [test] })]).toEqual([1, 200]);
});

test('a sorted page looks no further than it needs to', () => {
  expect(nodesLookedAt(true, { sort: [{ key: 'n', descending: true }], offset: 2, limit: 1 })).toBe(3);
});
