import fc from 'fast-check';
import { Handle } from '../../src/access/handle.ts';
import { policyOf } from '../../src/access/policy.ts';
import { OWNERLESS } from '../../src/access/rights.ts';
import { Node } from '../../src/graph/entity.ts';
import { Graph } from '../../src/graph/graph.ts';
import { Problems } from '../../src/problems/problems.ts';
import { compileSchema } from '../../src/schema/compile.ts';

export const RIGHTS = ['read', 'write', 'delete', 'accessControl'];
export const HIDEABLE = ['price', 'text', 'to0', 'from1'];
/** Nodes go by number: two users, three groups, and then the items. */
export const [USERS, GROUPS, ITEMS] = [
  [0, 1],
  [2, 3, 4],
  [5, 6, 7, 8, 9, 10],
];
export const ALL = [...USERS, ...GROUPS, ...ITEMS];

const oneOf = (list) => fc.constantFrom(...list);
const oneIn = (count) => fc.nat(count * 7 - 1).map((number) => number % count === 1);
const some = (item, maxLength) => fc.array(item, { maxLength, size: 'max' });
const rights = fc.subarray(RIGHTS);
const mode = oneOf(['keep', 'add', 'keep', 'remove']);
const principal = oneOf([...USERS, ...GROUPS]);

/** What a node holds that is no matter of access. */
export const contents = fc.record({
  price: fc.nat(3),
  text: some(oneOf(['red', 'reed', 'kiln', 'glaze']), 4).map((words) => words.join(' ')),
});

const node = fc.record({
  isPublic: oneIn(6),
  isAuthenticated: oneIn(6),
  isDraft: oneIn(8),
  isAnonymous: oneIn(3),
  isMemo: oneIn(4),
  owner: fc.option(principal, { freq: 2 }),
  contents,
});

const relationship = fc.record({
  direction: oneOf(['sourceToTarget', 'targetToSource', 'always', 'none']),
  ...Object.fromEntries(RIGHTS.map((right) => [right, mode])),
  hiddenProperties: fc.subarray(HIDEABLE),
});

/** A schema, a policy and a graph as plain data. */
export const worlds = fc.record({
  nodes: fc.tuple(...ALL.map(() => node)),
  admin: fc.nat(40),
  memberships: some(fc.tuple(oneOf(GROUPS), principal), 4),
  grants: some(fc.tuple(principal, oneOf(ITEMS), rights), 4),
  memoGrant: fc.tuple(oneOf(GROUPS), rights),
  relationships: fc.tuple(relationship, relationship),
  links: some(fc.tuple(fc.nat(1), oneOf([...ALL, ...ITEMS]), oneOf([...ALL, ...ITEMS])), 16),
  resolutionDepth: oneOf([3, 2, 1, 4, 0]),
  ownerless: rights,
});

function schemaOf({ relationships, memoGrant: [group, granted] }) {
  const assign = (name, settings) => ({ alias: name, definition: { name, ...settings } });
  const assignments = [
    assign('price', { type: 'Integer', indexed: true }),
    assign('text', { type: 'String', fulltext: true }),
    assign('count', { type: 'Count', format: 'to0' }),
  ];
  const types = [
    { name: 'Item', assignments },
    { name: 'Memo', traits: ['Item'], assignments: [], grants: { [`n${group}`]: granted } },
  ];
  const ends = { source: 'NodeInterface', target: 'NodeInterface', manySources: true, manyTargets: true };
  const declared = relationships.map((propagation, at) => ({
    ...{ name: `R${at}`, relType: `R${at}`, targetName: `to${at}`, sourceName: `from${at}` },
    ...{ ...ends, assignments: [], propagation },
  }));
  return compileSchema(
    { types, relationships: declared, functions: [] },
    { timeZone: 'UTC' },
    new Problems(),
  );
}

/** The graph of a world, its nodes by number, and a handle for a user's number or null. */
export function build(world, schema = schemaOf(world)) {
  const graph = new Graph(schema);
  Object.assign(policyOf(graph), { resolutionDepth: world.resolutionDepth, ownerless: world.ownerless });
  const nodes = world.nodes.map((each, at) => {
    const itemType = each.isMemo ? 'Memo' : 'Item';
    const type = USERS.includes(at) ? 'User' : GROUPS.includes(at) ? 'Group' : itemType;
    const values = new Map(Object.entries({ name: `n${at}`, ...each.contents, draft: each.isDraft }));
    values
      .set('visibleToPublicUsers', each.isPublic)
      .set('visibleToAuthenticatedUsers', each.isAuthenticated);
    if (each.isAnonymous) values.set(OWNERLESS, true);
    if (at === world.admin) values.set('isAdmin', true);
    return graph.add(new Node(`id${at}`, schema.types.get(type), values));
  });
  const link = (from, key, to) => graph.link(nodes[from], nodes[from].type.properties.get(key), nodes[to]);
  for (const [at, { owner }] of world.nodes.entries()) if (owner !== null) link(at, 'owner', owner);
  for (const [group, member] of world.memberships) link(group, 'members', member);
  for (const [to, on, allowed] of world.grants) graph.set(link(on, 'grantees', to), 'allowed', allowed);
  for (const [kind, from, to] of world.links) link(from, `to${kind}`, to);
  const handleOf = (user) =>
    new Handle(graph, { user: nodes[user] ?? null, isPrivileged: false }, { ownCreations: new Set() });
  return { graph, nodes, handleOf };
}
