import { expect, test } from 'vitest';
import { startRun } from '../../src/script/start.ts';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

const NAMES = "return $.find('Note').map((note) => note.name).join()";
const one = (type, name) => `$.findPrivileged('${type}', 'name', '${name}')[0]`;
const [ANN, BOB, NOTE] = [one('User', 'ann'), one('User', 'bob'), one('Note', 'n')];

async function office(settings = '') {
  const world = await siteOfTypes({
    Note: `${settings}\nproperties: { refs: { to: Note, many: true, cascadeDelete: true } }`,
  });
  await world.run("for (const name of ['ann', 'bob']) $.create('User', { name })");
  return { ...world, ann: world.as('ann'), bob: world.as('bob') };
}

test('flags, ownership and drafts decide who reads', async () => {
  const { ann, bob, anonymous } = await office();
  await ann(`$.create('Note', { name: 'own' });
    $.create('Note', { name: 'public', visibleToPublicUsers: true });
    $.create('Note', { name: 'members', visibleToAuthenticatedUsers: true });
    $.create('Note', { name: 'draft', visibleToPublicUsers: true, draft: true })`);
  expect(await ann(NAMES)).toBe('own,public,members,draft');
  expect(await bob(NAMES)).toBe('public,members');
  expect(await anonymous(NAMES)).toBe('public');
});

test('rights are granted and revoked one by one, by those with accessControl', async () => {
  const { ann, bob } = await office();
  await ann(`$.grant(${BOB}, $.create('Note', { name: 'n' }), 'read, write')`);
  await bob("$.find('Note')[0].slug = 'edited'");
  for (const act of [
    `$.delete(${NOTE})`,
    `$.grant($.me, ${NOTE}, 'delete')`,
    `${NOTE}.owner = $.me`,
    `${NOTE}.visibleToPublicUsers = true`,
  ]) {
    expect(await failureOf(bob(act))).toMatchObject({ status: 403 });
  }
  await ann(`$.revoke(${BOB}, ${NOTE}, 'write')`);
  expect(
    await ann(`return ['read', 'read,write'].map((rights) => $.isAllowed(${BOB}, ${NOTE}, rights))`),
  ).toEqual([true, false]);
  await ann(
    `$.copyPermissions(${NOTE}, $.create('Note', { name: 'copy' })); $.revoke(${BOB}, ${NOTE}, 'read')`,
  );
  expect(await bob(NAMES)).toBe('copy');
  await expect(ann(`$.grant(${BOB}, ${NOTE}, 'raed')`)).rejects.toThrow('no permission "raed"');
});

test("a type's grants reach the members of nested groups", async () => {
  const { run, ann, bob } = await office('grants: { Editors: [read] }');
  await run(`const [editors, team] = ['Editors', 'Team'].map((name) => $.create('Group', { name }));
    $.addToGroup(editors, team); $.addToGroup(team, ${ANN}); $.create('Note', { name: 'n' })`);
  const editors = one('Group', 'Editors');
  expect(await run(`return [false, true].map((deep) => $.isInGroup(${editors}, ${ANN}, deep))`)).toEqual([
    false,
    true,
  ]);
  expect([await ann(NAMES), await bob(NAMES)]).toEqual(['n', '']);
  await expect(run(`$.addToGroup(${one('Group', 'Team')}, ${editors})`)).rejects.toThrow(
    'would contain itself',
  );
  await expect(bob(`$.me.groups = [${editors}]`)).rejects.toMatchObject({ status: 403 });
  await run(`$.removeFromGroup(${one('Group', 'Team')}, ${ANN})`);
  expect(await ann(NAMES)).toBe('');
});

test('links to unreadable nodes are absent, survive a write and stop a cascade', async () => {
  const { run, ann } = await office();
  await ann("$.create('Note', { name: 'n' })");
  await run(`${NOTE}.refs = [$.create('Note', { name: 'secret' })]`);
  expect(await ann(`return [${NOTE}.refs, $.outgoing(${NOTE})]`)).toEqual([[], []]);
  await ann(`${NOTE}.refs = []`);
  await expect(ann(`$.delete(${NOTE})`)).rejects.toThrow(
    'this user may not delete a node that this involves',
  );
  expect(await run(`return ${NOTE}.refs.length`)).toBe(1);
});

test.each([
  ['$.me.isAdmin = true', 'only an admin may change isAdmin'],
  [
    "$.doPrivileged(() => $.create('MailTemplate')).text = 'x'",
    'only an admin may change the text of a mail template',
  ],
  ["$.create('File', { name: 'a', isTemplate: true })", 'only an admin may make a file dynamic'],
  [
    `$.setContent($.doPrivileged(() => $.create('File', { name: 'a', isTemplate: true })), 'x')`,
    'only an admin may change a dynamic file',
  ],
])('a user may not %s', async (act, message) => {
  const { ann } = await office();
  expect(await failureOf(ann(act))).toMatchObject({ status: 403, message });
});

test('an anonymous script may use what it made, but only until it ends', async () => {
  const { anonymous } = await office();
  expect(await anonymous(`$.create('Note').name = 'n'; ${NAMES}`)).toBe('n');
  expect(await anonymous(NAMES)).toBe('');
  await expect(anonymous(`${NOTE}.name = 'm'`)).rejects.toThrow('an anonymous visitor may not write');
  expect(await anonymous(`$.setPrivileged(${NOTE}, 'visibleToPublicUsers', true); ${NAMES}`)).toBe('n');
});

test('login signs the session in, with the right password only', async () => {
  const { site, run } = await office();
  const signedIn = [];
  const request = { session: { signIn: (id) => signedIn.push(id) } };
  const scope = startRun(site.engine, { user: null, isPrivileged: false }, { purpose: 'api', request });
  const ann = site.engine.graph.get(await run(`${ANN}.password = 'open sesame'; return ${ANN}.id`));
  const login = (password) => site.engine.library.findFunction('login').run(scope, ann, password);
  expect(() => login('wrong')).toThrow('wrong password');
  expect(login('open sesame')).toBe(true);
  expect(await run(`${ANN}.blocked = true; return ${ANN}.password`)).toBe('****** HIDDEN ******');
  expect(() => login('open sesame')).toThrow('blocked');
  expect(signedIn).toEqual([ann.id]);
});
