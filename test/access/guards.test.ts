import { expect, test } from 'vitest';
import { asCalledMethod } from '../../src/access/enrolment.ts';
import { keysInView } from '../../src/access/fields.ts';
import { callMethod } from '../../src/script/methods.ts';
import { inTransaction } from '../../src/script/transaction.ts';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

const the = (name) => `$.findPrivileged('NodeInterface', 'name', '${name}')[0]`;

async function club() {
  const types = {
    Note: `grants: { Editors: [read, write], Ghosts: [read] }
properties: { next: { to: Note }, box: { to: Box, notNull: false } }
methods: { attach: "{ $.create('File', { name: 'made', parent: ${the('img')} }) }" }`,
    Box: 'properties: { note: { to: Note, notNull: true } }',
    Group: `methods:
  join: "set(me, 'groups', merge_unique(me.groups, this))"
  leave: "set(me, 'groups', complement(me.groups, this))"
  invite: "{ $.addToGroup($.this, ${the('bob')}) }"`,
  };
  const files = { 'content/files/img/a.txt': 'a', 'content/pages/about.html': '<p>About</p>' };
  const world = await siteOfTypes(types, { files });
  await world.run(`const make = (type, name, more) => $.create(type, { name, visibleToPublicUsers: true, ...more });
    const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((name) => make('User', name, { eMail: name + '@example.org' }));
    make('Group', 'Walkers');
    make('Group', 'Editors', { members: [make('Group', 'Juniors')] });
    make('Group', 'Admins', { isAdmin: true, members: [make('Group', 'Deputies', { owner: ann })] });
    make('Note', 'foreign');
    const shared = make('Note', 'shared', { draft: true, next: $.create('Note', { name: 'secret' }) });
    for (const node of [shared, bob]) $.grant(ann, node, 'read, write');
    $.create('Box', { note: make('Note', 'own', { owner: ann }) });
    make('ResourceAccess', 'gate', { signature: 'Note', owner: ann })`);
  const call = (name, method) => {
    const scope = world.site.scope({ as: 'ann' });
    const [self] = scope.data.find({
      type: scope.data.schema.types.get('NodeInterface'),
      where: [{ op: 'equals', key: 'name', value: name }],
    });
    const work = () => callMethod(scope, self.type.methods.get(method), self, new Map());
    inTransaction(scope, () => asCalledMethod(scope.data, self, work));
  };
  return { ...world, ann: world.as('ann'), call };
}

test('ordinary writes give no more rights', async () => {
  const { ann } = await club();
  const cases = [
    ["$.create('Group', { name: 'Ghosts' })", 'give or take the group name "Ghosts"'],
    ["$.create('Group', { name: 'Mine' }).name = 'Ghosts'", 'give or take the group name "Ghosts"'],
    ["$.create('Group', { name: 'Mine', isAdmin: true })", 'only an admin may change isAdmin'],
    [`${the('bob')}.blocked = true`, 'only an admin may change blocked'],
    [`${the('bob')}.password = 'taken over'`, "another user's password"],
    [`${the('bob')}.eMail = 'ann@example.com'`, "another user's eMail"],
    [`$.me.groups = [${the('Walkers')}]`, 'may not write the Group'],
    [`${the('Walkers')}.join()`, 'may not write the Group'],
    [`$.createRelationship(${the('Walkers')}, $.me, 'CONTAINS')`, 'may not write the Group'],
    [`${the('Deputies')}.members = [$.me]`, 'only an admin may change the members'],
    [`$.me.ownedNodes.push(${the('shared')})`, 'change who has access'],
    [`$.me.grantedNodes.push(${the('foreign')})`, 'change who has access'],
    [`$.incoming(${the('shared')}, 'SECURITY')[0].allowed = ['delete']`, 'change who has access'],
    [`${the('shared')}.hidden = true`, 'change who has access'],
    [`${the('shared')}.next = ${the('foreign')}`, 'change who has access'],
    [`$.create('Image', { name: 'x.png', user: ${the('cy')} })`, 'may not write the User'],
    [`$.create('Folder', { name: 'mine', children: [${the('img')}] })`, 'may not write the Folder'],
    [`$.create('File', { name: 'b.txt', parent: ${the('img')} })`, 'may not write the Folder'],
    [
      `$.createRelationship(${the('img')}, $.create('File', { name: 'b' }), 'CONTAINS')`,
      'may not write the Folder',
    ],
    ["$.create('Folder', { name: 'about' })", 'put a file or folder at "/about"'],
    ["$.create('File', { name: 'b' }).name = 'robots.txt'", 'put a file or folder at "/robots.txt"'],
    [`${the('gate')}.flags = 255`, 'may not write the ResourceAccess'],
    ...['Page', 'Site', 'Localization', 'MailTemplate', 'ResourceAccess', 'CorsSetting'].map((type) => [
      `$.create('${type}')`,
      `only an admin may create a ${type}`,
    ]),
  ];
  for (const [act, message] of cases) {
    const failure = await failureOf(ann(act));
    expect.soft([failure.status, failure.message], act).toEqual([403, expect.stringContaining(message)]);
  }
});

test("a group's own method lets the caller join and leave, unless the group carries power", async () => {
  const { run, ann, call } = await club();
  const groups = () => ann('return $.me.groups.map((group) => group.name)');
  call('Walkers', 'join');
  expect(await groups()).toEqual(['Walkers']);
  await run(`$.addToGroup(${the('Editors')}, ${the('ann')})`);
  for (const name of ['Walkers', 'Editors']) call(name, 'leave');
  for (const name of ['Editors', 'Juniors', 'Admins', 'Deputies'])
    expect(() => call(name, 'join'), name).toThrow(/may not write|only an admin/);
  expect(() => call('Walkers', 'invite')).toThrow('may not write the Group');
  expect(await groups()).toEqual([]);
});

test("a script of the schema may put a file into the site's folders", async () => {
  const { ann } = await club();
  expect(await ann(`${the('foreign')}.attach(); return ${the('made')}.path`)).toBe('/img/made');
});

test('anybody may put a file into the upload folder, even if the site brings it along', async () => {
  const files = { 'content/site.yaml': 'upload: { folder: /inbox }', 'content/files/inbox/a.txt': 'a' };
  const { anonymous } = await siteOfTypes({}, { files });
  expect(await anonymous(`return $.create('File', { name: 'b', parent: ${the('inbox')} }).path`)).toBe(
    '/inbox/b',
  );
});

test('a creator keeps all rights on a node that changes hands, until they are revoked', async () => {
  const { run, ann } = await club();
  await ann(`$.create('Note', { name: 'gift', owner: ${the('cy')} }).slug = 'still-mine'`);
  await run(`$.revoke(${the('ann')}, ${the('gift')}, 'read, write, delete, accessControl')`);
  expect(await ann("return $.find('Note', 'name', 'gift')")).toEqual([]);
});

test('an empty password is no change', async () => {
  const { site, ann } = await club();
  await ann("$.me.password = 'open sesame'");
  const { user } = site.scope({ as: 'ann' }).data;
  const hash = user.stored('password');
  await ann("$.me.password = ''");
  expect(user.stored('password')).toBe(hash);
});

test('an error does not describe a node that the viewer may not read', async () => {
  const { ann } = await club();
  const { message, faults } = await failureOf(ann(`$.delete(${the('own')})`));
  expect(message).toBe('this change would leave another node invalid');
  expect(JSON.stringify(faults)).not.toContain('Box');
});

test("a client gets no stranger's account fields, while the site's scripts do", async () => {
  const { site, ann } = await club();
  const { data } = site.scope({ as: 'ann' });
  const type = data.schema.types.get('User');
  const where = [{ op: 'endsWith', key: 'eMail', value: '.org' }];
  const names = (users) => users.map((user) => user.stored('name'));
  expect(names(data.forClient().find({ type, where }))).toEqual(['ann', 'bob']);
  const shown = data.find({ type }).filter((user) => keysInView(data, user, 'all').includes('eMail'));
  expect(names(shown)).toEqual(['ann', 'bob']);
  expect(await ann(`return ${the('cy')}.eMail`)).toBe('cy@example.org');
});
