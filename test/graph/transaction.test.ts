import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linksOf } from '../../src/graph/graph.ts';
import { attempt, transact } from '../../src/graph/transaction.ts';
import { applyStep, graphOf, itemSchema, itemsOf, small, steps } from './random-graphs.ts';

const schema = itemSchema(true);
const Item = schema.types.get('Item');
const OPTIONS = { seed: 2031, numRuns: 100 };
const ids = (entities) => Array.from(entities, (entity) => entity.id);

/** All that a reader could tell about a graph. Taking one also builds the indexes. */
function snapshot(graph) {
  const keys = [0, 1, 2, 3, 4, 5];
  return {
    size: graph.size,
    nodes: itemsOf(graph).map((node) => ({
      id: graph.get(node.id).id,
      values: Object.fromEntries(node.values),
      ends: Item.ends.map((end) => ids(node.linksAt(end)).join()),
    })),
    links: ids(graph.instancesOf(schema.types.get('RelationshipInterface'))),
    sorted: graph.indexes.sorted(Item, 'n').entries.map(({ key, entity }) => `${key} ${entity.id}`),
    hashed: keys.map((key) => ids(graph.indexes.hashed(Item, 'n').get(key)).sort()),
    items: keys.map((key) => ids(graph.indexes.items(Item, 'list').get(key)).sort()),
  };
}

function fail(run, graph, work) {
  const failing = () => {
    work();
    snapshot(graph);
    throw new Error('failed');
  };
  expect(() => run(graph, failing)).toThrow(/^failed$/);
}

const applyAll = (graph, writes) => () => {
  for (const write of writes) applyStep(graph, write);
};

test('a failed transaction restores values, links, order and indexes', () => {
  const property = fc.property(steps, steps, (setup, writes) => {
    const graph = graphOf(schema, setup);
    const before = snapshot(graph);
    fail(transact, graph, applyAll(graph, writes));
    expect(snapshot(graph)).toEqual(before);
  });
  fc.assert(property, OPTIONS);
});

test('a failed part takes back only itself', () => {
  const property = fc.property(steps, steps, fc.constantFrom(attempt, transact), (first, second, run) => {
    const graph = graphOf(schema, []);
    transact(graph, () => {
      applyAll(graph, first)();
      const before = snapshot(graph);
      fail(run, graph, applyAll(graph, second));
      expect(snapshot(graph)).toEqual(before);
    });
  });
  fc.assert(property, OPTIONS);
});

test('an inner commit stands when the outer transaction fails', () => {
  const property = fc.property(steps, steps, steps, (setup, inner, outer) => {
    const graph = graphOf(schema, setup);
    let committed: unknown;
    fail(transact, graph, () => {
      transact(graph, applyAll(graph, inner));
      committed = snapshot(graph);
      applyAll(graph, outer)();
    });
    expect(snapshot(graph)).toEqual(committed);
  });
  fc.assert(property, OPTIONS);
});

test('of writes to one value, the last committed one stands', () => {
  const property = fc.property(fc.array(fc.tuple(fc.boolean(), small)), (writes) => {
    const graph = graphOf(schema, [{ kind: 'add', a: 1, entries: [['n', 0]] }]);
    const [node] = itemsOf(graph);
    let expected = 0;
    fail(transact, graph, () => {
      for (const [isInner, value] of writes) {
        if (!isInner) graph.set(node, 'n', value);
        else if (transact(graph, () => graph.set(node, 'n', value)).result) expected = value;
      }
    });
    expect(node.stored('n')).toBe(expected);
  });
  fc.assert(property, OPTIONS);
});

test('inner commits on top of failed writes leave a sound graph', () => {
  const property = fc.property(steps, steps, steps, (setup, outer, inner) => {
    const graph = graphOf(schema, setup);
    snapshot(graph);
    fail(transact, graph, () => {
      applyAll(graph, outer)();
      transact(graph, applyAll(graph, inner));
    });
    const items = itemsOf(graph);
    const links = new Set(items.flatMap(linksOf));
    expect(graph.size).toBe(items.length + links.size);
    expect([...links].every((link) => link.exists && link.source.exists && link.target.exists)).toBe(true);
    expect(items.every((node) => Item.ends.every((end) => end.many || node.linksAt(end).size <= 1))).toBe(
      true,
    );
    const byValue = items.toSorted((a, b) => (a.stored('n') ?? 9) - (b.stored('n') ?? 9));
    expect(snapshot(graph).sorted).toEqual(byValue.map((node) => `${node.stored('n')} ${node.id}`));
  });
  fc.assert(property, OPTIONS);
});
