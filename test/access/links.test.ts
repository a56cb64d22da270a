import { describe, expect, test } from 'vitest';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

const linked = (settings, B = 'properties: { code: { type: String, unique: true } }') =>
  siteOfTypes({ A: `properties:\n  b: { to: B, inverse: a, rel: HAS, ${settings} }`, B });
const NODES =
  "const [a1, a2, b1, b2] = ['A1', 'A2', 'B1', 'B2'].map((name) => $.create(name[0], { name, slug: name }));";

test.each([
  ['OneToOne', ['A2B1']],
  ['OneToMany', ['A1B2', 'A2B1']],
  ['ManyToOne', ['A1B2', 'A2B1']],
  ['ManyToMany', ['A1B2', 'A1B1', 'A2B1']],
])('%s drops the links that an end has no room for', async (cardinality, expected) => {
  const { run } = await linked(`cardinality: ${cardinality}`);
  const last = cardinality === 'ManyToOne' ? '[a1, b2], ' : '';
  const links = await run(`${NODES}
    for (const [a, b] of [[a1, b2], [a1, b1], ${last}[a2, b1], [a2, b1]]) $.createRelationship(a, b, 'HAS');
    return $.findRelationship('AHASB').map((link) => link.sourceNode.name + link.targetNode.name)`);
  expect(links).toEqual(expected);
});

test('a list takes nodes, ids, slugs and objects, and keeps their order', async () => {
  const { run } = await linked('many: true');
  const names = await run(`${NODES} b2.code = 'two';
    const names = () => a1.b.map((b) => b.name).join();
    a1.b = [b1.id, 'B2']; const first = names();
    a1.b = [{ code: 'two', name: 'new' }, b1]; return [first, names(), b1.a.length]`);
  expect(names).toEqual(['B1,B2', 'new,B1', 1]);
});

test.each([
  ["'nope'", 'object_not_found', 'no B "nope"'],
  ['a2', 'must_be_of_type', 'A.b takes the type B, not A'],
  ['[b1, b2]', 'must_be_single', 'A.b takes one B, not a list'],
  ["{ name: 'x' }", 'object_not_found', 'no B has these values'],
])('a link refuses %s', async (value, token, message) => {
  const { run } = await linked('many: false');
  expect(await failureOf(run(`${NODES} a1.b = ${value}`))).toMatchObject({ message, faults: [{ token }] });
});

test('autocreate makes nested nodes in its direction, and keys of the link go to the link', async () => {
  const { run } = await linked(
    'many: true, autocreate: true, properties: { role: { type: Enum, values: [x] } }',
  );
  const made = await run(`const a = $.create('A', { b: [{ name: 'n', role: 'x' }] });
    return [a.b[0].name, $.outgoing(a, 'HAS')[0].role]`);
  expect(made).toEqual(['n', 'x']);
  await expect(run("$.create('B', { a: [{ name: 'n' }] })")).rejects.toThrow('no A has these values');
  await expect(run("$.create('A', { b: [{ role: 'y' }] })")).rejects.toThrow('AHASB.role must be one of x');
});

test('relationship functions tell the directions apart', async () => {
  const { run } = await linked('many: true');
  const found = await run(`${NODES} a1.b = [b1];
    return [$.hasRelationship(b1, a1), $.hasOutgoingRelationship(b1, a1), $.hasIncomingRelationship(b1, a1, 'HAS'),
      $.hasRelationship(a1, b1, 'OTHER'), $.hasRelationship(a1, null), $.getOutgoingRelationships(a1, b1).length,
      $.incoming(b1).length, $.incoming(a1).length, $.findRelationship('AHASB', $.outgoing(a1)[0].id).relType]`);
  expect(found).toEqual([true, false, true, false, false, 1, 1, 0, 'HAS']);
  await expect(run("$.createRelationship($.find('A')[0], $.find('B')[0], 'HASS')")).rejects.toMatchObject({
    message: 'no relationship "HASS" leads from A to B',
    hint: 'Did you mean "HAS"?',
  });
});

describe('cascading delete', () => {
  const LEFT = "return [...$.find('A'), ...$.find('B')].map((node) => node.name).join()";

  test.each([
    ['none', 'A2,B1'],
    ['sourceToTarget', 'A2'],
    ['targetToSource', 'B1'],
    ['always', ''],
  ])('%s leaves %j', async (direction, left) => {
    const { run } = await linked(`cascadeDelete: ${direction}`);
    expect(await run(`${NODES} a1.b = b1; a2.b = b2; $.delete(a1, [b2]); ${LEFT}`)).toBe(left);
  });

  test('constraintBased takes only what is invalid without the link', async () => {
    const { run } = await linked('many: true, notNull: true, cascadeDelete: constraintBased');
    expect(await run(`${NODES} a1.b = [b1]; a2.b = [b1, b2]; $.delete(b1); ${LEFT}`)).toBe('A2,B2');
  });

  test('can be switched off and on', async () => {
    const { run } = await linked('cascadeDelete: true');
    const script = '$.disableCascadingDelete(); $.delete(a1); $.enableCascadingDelete(); $.delete(a2);';
    expect(await run(`${NODES} a1.b = b1; a2.b = b2; ${script} ${LEFT}`)).toBe('B1');
  });

  test('ends on a cycle', async () => {
    const { run } = await siteOfTypes({ A: 'properties: { next: { to: A, cascadeDelete: true } }' });
    const script =
      "const a = $.create('A'); a.next = $.create('A', { next: a }); $.delete(a); return $.find('A')";
    expect(await run(script)).toEqual([]);
  });
});

test('a required link keeps its other end from being deleted', async () => {
  const { run } = await linked('notNull: true');
  await run("$.create('A', { b: $.create('B') })");
  await expect(run("$.delete($.find('B'))")).rejects.toThrow('A.b must not be empty');
});
