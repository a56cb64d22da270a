import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain } from '../../src/access/explain.ts';
import { keysInView } from '../../src/access/fields.ts';
import { fulltextIndex } from '../../src/graph/fulltext.ts';
import { newVersion } from '../../src/graph/versions.ts';
import { modelOf } from './model.ts';
import { ALL, build, contents, HIDEABLE, ITEMS, RIGHTS, USERS, worlds } from './random-worlds.ts';

test('the engine agrees with a plain model on random graphs', () => {
  const reasons = new Set();
  let hidden = 0;
  const agrees = fc.property(worlds, (world) => {
    const { nodes, handleOf } = build(world);
    for (const user of [null, ...USERS]) {
      const [handle, model] = [handleOf(user), modelOf(world, user)];
      const table = (columns, cell) => ALL.map((at) => `${at}: ${columns.filter((each) => cell(at, each))}`);
      const allows = (at, right) => {
        const { allowed, reason } = explain(handle, nodes[at], right);
        reasons.add(reason.kind);
        return allowed;
      };
      const hides = (at, key) => handle.hides(nodes[at], key) && ++hidden;
      expect(table(RIGHTS, allows)).toEqual(table(RIGHTS, model.allows));
      expect(table(HIDEABLE, hides)).toEqual(table(HIDEABLE, model.hides));
    }
  });
  fc.assert(agrees, { seed: 41, numRuns: 250 });
  expect([...reasons].sort().join(' ')).toBe(
    'acl admin authenticatedFlag draft grant member narrowerGrant noInstanceLayer noLongerPublic noRight notYetPublic ' +
      'owner ownerless publicFlag resolution self stepAcl typeAcl typeGrant',
  );
  expect(hidden).toBeGreaterThan(100);
});

/** All that a viewer can find out about items: by lists, filters, orders, links, views and searches. */
function answersOf(handle) {
  const type = handle.schema.types.get('Item');
  const ids = (value) => JSON.stringify(value, (_key, item) => item?.id ?? item);
  const conditions = [
    { op: 'and', conditions: [] },
    { op: 'equals', key: 'price', value: 1 },
    { op: 'not', condition: { op: 'equals', key: 'price', value: 2 } },
    { op: 'range', key: 'price', low: 1, high: null, withLow: true, withHigh: true },
    { op: 'empty', key: 'text' },
    { op: 'contains', key: 'to0', value: 'id5' },
    { op: 'contains', key: 'from0', value: 'id6' },
  ];
  const sorts = [[], ...['price', 'text', 'count'].map((key) => [{ key, descending: key !== 'text' }])];
  const index = fulltextIndex(handle.graph, type, type.properties.get('text'), 'en');
  const isSearchable = (item) => handle.canRead(item) && !handle.hides(item, 'text');
  return [
    ...conditions.flatMap((where) =>
      sorts.map((sort) => handle.find({ type, where: [where], sort, limit: 3 })),
    ),
    ...handle
      .find({ type })
      .map((item) => keysInView(handle, item, 'all').map((key) => handle.read(item, key))),
    ...['kiln', 're*', 'red~1 -glaze'].map((query) => index.search(query, isSearchable)),
  ].map(ids);
}

test('unreadable nodes, hidden values and drafts change no answer', () => {
  const others = fc.tuple(...ALL.map(() => contents));
  const isSealed = fc.property(worlds, others, fc.constantFrom(0, 1, null), (world, other, user) => {
    const model = modelOf(world, user);
    const first = build(world);
    const { graph, nodes, handleOf } = build(world, first.graph.schema);
    for (const at of ITEMS) {
      for (const key of ['price', 'text'])
        if (!model.allows(at, 'read') || model.hides(at, key)) graph.set(nodes[at], key, other[at][key]);
      // A node through which nothing travels to the viewer may as well not be there.
      const isInert = RIGHTS.every((right) => !model.allows(at, right) && !model.relays(at, right));
      if (isInert && other[at].price > 1) graph.remove(nodes[at]);
    }
    // Nor does a draft beside a live node, whatever it holds and links to.
    for (const at of ITEMS.filter((each) => nodes[each].exists && other[each].price % 2 === 1)) {
      const draft = graph.add(newVersion(nodes[at]));
      for (const key of ['price', 'text']) graph.set(draft, key, other[at][key]);
      if (nodes[5].exists) graph.link(draft, draft.type.properties.get('to0'), nodes[5]);
    }
    expect(answersOf(handleOf(user))).toEqual(answersOf(first.handleOf(user)));
  });
  fc.assert(isSealed, { seed: 42, numRuns: 150 });
});
