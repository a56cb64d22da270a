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

const ACLS = ['A', 'B', 'C'];
export const STEPS = ['Edit', 'Review', 'Live'];
const HOUR = 3_600_000;
const maybe = (item, freq = 2) => fc.option(item, { freq, nil: undefined });
const aclGroup = oneOf(['Everyone', 'Authenticated', 'Owner', ...GROUPS.map((at) => `n${at}`)]);
const acl = some(fc.tuple(aclGroup, fc.oneof(rights, fc.constant(RIGHTS))), 4);
const rarely = (item) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: item });

/** The settings of the type Item, which Memo inherits. */
const protection = fc.record({
  permissions: rarely(fc.subarray(['type', 'instance', 'property', 'step'])),
  acl: rarely(oneOf(ACLS)),
  defaultAcl: rarely(oneOf(ACLS)),
  priceAcl: maybe(oneOf(ACLS)),
  stepAcls: fc.tuple(...STEPS.map(() => rarely(oneOf(ACLS)))),
});

const node = fc.record({
  acls: rarely(fc.subarray(ACLS, { minLength: 1 })),
  isInReview: oneIn(8),
  /** In hours from now. */
  from: rarely(oneOf([-1, -1, 1])),
  until: rarely(oneOf([1, 1, -1])),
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
  now: fc.constant(Date.now()),
  admin: fc.nat(40),
  memberships: some(fc.tuple(oneOf(GROUPS), principal), 4),
  grants: some(fc.tuple(principal, oneOf(ITEMS), rights), 4),
  memoGrant: fc.tuple(oneOf(GROUPS), rights),
  relationships: fc.tuple(relationship, relationship),
  links: some(fc.tuple(fc.nat(1), oneOf([...ALL, ...ITEMS]), oneOf([...ALL, ...ITEMS])), 16),
  resolutionDepth: oneOf([3, 2, 1, 4, 0]),
  ownerless: rights,
  acls: fc.record(Object.fromEntries(ACLS.map((name) => [name, acl]))),
  protection,
});

function schemaOf({ relationships, memoGrant: [group, granted], protection }) {
  const { permissions, acl, defaultAcl, priceAcl } = protection;
  const assign = (name, settings) => ({ alias: name, definition: { name, ...settings } });
  const assignments = [
    assign('price', { type: 'Integer', indexed: true, acl: priceAcl }),
    assign('text', { type: 'String', fulltext: true }),
    assign('count', { type: 'Count', format: 'to0' }),
  ];
  const types = [
    { name: 'Item', assignments, permissions, acl, defaultAcl, workflow: 'Desk' },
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
  for (const [name, entries] of Object.entries(world.acls)) {
    const given = new Map(entries.map(([group, allowed]) => [group, new Set(allowed)]));
    policyOf(graph).acls.set(name, { name, rights: given });
  }
  const steps = STEPS.map((name, at) => ({ name, label: name, acl: world.protection.stepAcls[at] }));
  policyOf(graph).workflows.set('Desk', { name: 'Desk', steps, routes: [] });
  const nodes = world.nodes.map((each, at) => {
    const itemType = each.isMemo ? 'Memo' : 'Item';
    const type = USERS.includes(at) ? 'User' : GROUPS.includes(at) ? 'Group' : itemType;
    const values = new Map(Object.entries({ name: `n${at}`, ...each.contents, draft: each.isDraft }));
    values
      .set('visibleToPublicUsers', each.isPublic)
      .set('visibleToAuthenticatedUsers', each.isAuthenticated);
    if (each.acls) values.set('acls', each.acls);
    if (each.isInReview) values.set('step', 'Review');
    if (each.from) values.set('publicFrom', new Date(world.now + each.from * HOUR));
    if (each.until) values.set('publicUntil', new Date(world.now + each.until * HOUR));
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
