import fc from 'fast-check';
import { Node } from '../../src/graph/entity.ts';
import { randomId } from '../../src/graph/ids.ts';
import { historyOf } from '../../src/script/changelog.ts';
import { inTransaction } from '../../src/script/transaction.ts';

export const FILES = {
  'schema/Item.yaml': `storage: store
changelog: true
properties:
  text: String
  boss: { to: Item, inverse: staff }
  peers: { to: Item, many: true, inverse: peerOf }
`,
  'content/post-deploy.conf': `{ const a = $.create('Item', { text: 'a' }), b = $.create('Item', { boss: a });
    $.create('Item', { peers: [a, b] }); }`,
};
const ENDS = ['boss', 'staff', 'peers', 'peerOf'];

const step = fc.record({
  verb: fc.constantFrom(
    'create',
    'create',
    'set',
    'set',
    'link',
    'link',
    'link',
    'unlink',
    'order',
    'delete',
  ),
  a: fc.nat(5),
  b: fc.nat(5),
  end: fc.constantFrom(...ENDS),
  text: fc.option(fc.string({ unit: 'binary', maxLength: 3 })),
});
const transactionOf = (steps) =>
  fc.record({ steps: fc.array(steps, { maxLength: 8 }), fails: fc.constantFrom(false, false, true) });
export const transaction = transactionOf(fc.oneof({ arbitrary: step, weight: 4 }, transactionOf(step)));

const itemsOf = (graph) => [...graph.instancesOf(graph.schema.types.get('Item'))];

function perform(graph, { verb, a, b, end: name, text }) {
  const type = graph.schema.types.get('Item');
  const items = itemsOf(graph);
  const [near, far, end] = [items[a % items.length], items[b % items.length], type.properties.get(name)];
  if (verb === 'create' || !near) return graph.add(new Node(randomId(), type, new Map()));
  const links = [...near.linksAt(end)];
  if (verb === 'set') graph.set(near, 'text', text);
  if (verb === 'link') graph.link(near, end, far);
  if (verb === 'unlink' && links.length > 0) graph.remove(links[b % links.length]);
  if (verb === 'order' && links.length > 0) graph.order(near, end, links.reverse());
  if (verb === 'delete') graph.remove(near);
}

const FAILURE = new Error('rolled back');

export function run(scope, { steps, fails }) {
  try {
    inTransaction(scope, () => {
      for (const each of steps) each.steps ? run(scope, each) : perform(scope.engine.graph, each);
      if (fails) throw FAILURE;
    });
  } catch (error) {
    if (error !== FAILURE) throw error;
  }
}

export function describeGraph({ engine: { graph } }) {
  return itemsOf(graph).map((item) => ({
    id: item.id,
    text: item.stored('text'),
    ends: ENDS.map((end) => Array.from(item.linksAt(item.type.properties.get(end)), ({ id }) => id)),
    log: historyOf(item, '#changelog').map((entry) => [...entry].filter(([key]) => key !== 'time')),
  }));
}
