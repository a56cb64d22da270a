import fc from 'fast-check';
import { Node } from '../../src/graph/entity.ts';
import { Graph } from '../../src/graph/graph.ts';
import { randomId } from '../../src/graph/ids.ts';
import { Problems } from '../../src/problems/problems.ts';
import { assign, builtInRelationship } from '../../src/schema/built-in/declare.ts';
import { compileSchema } from '../../src/schema/compile.ts';

/** `Item` with its subtype `Part`, properties of each indexable kind, and links of each cardinality. */
export function itemSchema(indexed) {
  const assignments = assign({
    n: { type: 'Integer', indexed },
    word: { type: 'String', indexed, default: 'b' },
    flag: { type: 'Boolean', indexed },
    list: { type: 'Integer[]', indexed },
  });
  const link = (name, sources, targets) =>
    builtInRelationship(['Item', `${name}Of`, sources], name.toUpperCase(), ['Item', name, targets]);
  const definition = {
    types: [
      { name: 'Item', assignments },
      { name: 'Part', traits: ['Item'], assignments: [] },
    ],
    relationships: [link('twin', '1', '1'), link('boss', '*', '1'), link('peers', '*', '*')],
    functions: [],
  };
  return compileSchema(definition, { timeZone: 'UTC', secret: undefined }, new Problems());
}

export const small = fc.nat(5);
export const word = fc.constantFrom('', 'a', 'ab', 'b', 'B');
const orNull = (values) => fc.option(values, { freq: 4 });
const entry = fc.oneof(
  fc.tuple(fc.constant('n'), orNull(small)),
  fc.tuple(fc.constant('word'), orNull(word)),
  fc.tuple(fc.constant('flag'), orNull(fc.boolean())),
  fc.tuple(fc.constant('list'), orNull(fc.array(small, { maxLength: 3 }))),
);

/** One write. `a` and `b` pick nodes among those that exist at the time. */
export const step = fc.record({
  kind: fc.constantFrom('add', 'add', 'set', 'set', 'link', 'link', 'unlink', 'order', 'remove'),
  a: fc.nat(50),
  b: fc.nat(50),
  end: fc.constantFrom('twin', 'boss', 'bossOf', 'peers', 'peersOf'),
  entries: fc.array(entry, { maxLength: 4 }),
});
export const steps = fc.array(step, { maxLength: 60, size: 'max' });

export function itemsOf(graph) {
  return [...graph.instancesOf(graph.schema.types.get('Item'))];
}

export function applyStep(graph, { kind, a, b, end: name, entries }) {
  const items = itemsOf(graph);
  if (kind === 'add' || items.length === 0) {
    const node = graph.add(new Node(randomId(), graph.schema.types.get(a % 3 ? 'Item' : 'Part'), new Map()));
    for (const [key, value] of entries) graph.set(node, key, value);
    return;
  }
  const [near, far] = [items[a % items.length], items[b % items.length]];
  const end = near.type.properties.get(name);
  if (kind === 'set') for (const [key, value] of entries) graph.set(near, key, value);
  if (kind === 'link') graph.link(near, end, far);
  if (kind === 'unlink') for (const link of [...near.linksAt(end)].slice(0, 1)) graph.remove(link);
  if (kind === 'order') graph.order(near, end, [...near.linksAt(end)].reverse());
  if (kind === 'remove') graph.remove(near);
}

export function graphOf(schema, writes) {
  const graph = new Graph(schema);
  for (const write of writes) applyStep(graph, write);
  return graph;
}
