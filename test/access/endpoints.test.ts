import { expect, test } from 'vitest';
import { corsSettingsOf, isGranted, mayCall, mayCreate } from '../../src/access/endpoints.ts';
import { siteOfTypes } from '../typed-sites.ts';

const TYPES = {
  Book: `properties: { tags: { to: Tag, many: true } }
views: { teaser: [name] }
methods: { publish: "1", reindex: { source: "1", static: true } }`,
  Tag: 'public: true',
  Post: `public: true
api: { authenticated: [DELETE] }
grants: { Editors: [write] }
properties: { tags: { to: Tag, many: true }, book: { to: Book } }
methods:
  teaser: { source: "1", httpVerb: GET }
  publish: "1"
  like: { source: "1", api: public }
  stats: { source: "1", httpVerb: GET, api: { authenticated: [GET] } }
  inner: { source: "1", private: true, api: public }`,
  Memo: 'authenticated: true\napi: { public: [POST] }',
};

async function gate(files = {}) {
  const { site, run } = await siteOfTypes(TYPES, {
    files: { 'content/security/groups.yaml': 'Editors: {}', ...files },
  });
  await run(`$.create('User', { name: 'user' }); $.create('User', { name: 'admin', isAdmin: true });
    $.create('User', { name: 'editor', groups: $.find('Group') });
    $.create('User', { name: 'deputy', groups: [$.create('Group', { name: 'Admins', isAdmin: true })] })`);
  const { graph } = site.engine;
  const handles = ['anon', 'user', 'editor', 'deputy'].map((name) => [
    name,
    site.scope(name === 'anon' ? {} : { as: name }).data,
  ]);
  /** Takes `kind Type detail view`, where the detail is a link or a method. */
  const endpointOf = (words) => {
    const [kind, name, detail, view = detail] = words.split(' ');
    const type = graph.schema.types.get(name);
    const method = type?.methods.get(detail);
    if (kind === 'method') return { kind, type, method, onInstance: !method.isStatic };
    if (kind === 'related') return { kind, type, property: type.properties.get(detail) };
    return { kind, type, name, view };
  };
  const who = (words, verb) =>
    handles.flatMap(([name, handle]) => (mayCall(handle, endpointOf(words), verb) ? name : [])).join(' ');
  return { site, graph, who, endpointOf };
}

const [ALL, SIGNED_IN] = ['anon user editor deputy', 'user editor deputy'];

test('the schema opens endpoints', async () => {
  const { site, graph, who, endpointOf } = await gate();
  const cases = [
    ['collection Book', 'GET', ''],
    ['collection Post', 'HEAD', ALL],
    ['node Post all', 'GET', ALL],
    ['collection Post', 'POST', ''],
    ['node Post', 'PATCH', 'editor'],
    ['id Post', 'DELETE', SIGNED_IN],
    ['collection Memo', 'GET', SIGNED_IN],
    ['collection Memo', 'POST', ALL],
    ['related Post tags', 'GET', ALL],
    ['related Post book', 'GET', ''],
    ['related Book tags', 'GET', ''],
    ['method Post teaser', 'GET', ALL],
    ['method Post publish', 'POST', 'editor'],
    ['method Post like', 'POST', ALL],
    ['method Post stats', 'GET', SIGNED_IN],
    ['method Post inner', 'POST', ''],
    ['me', 'PUT', SIGNED_IN],
    ['me', 'DELETE', ''],
    ['collection User', 'GET', ''],
    ['schema Post', 'GET', ''],
    ['account login', 'POST', ALL],
  ];
  for (const [words, verb, callers] of cases) expect.soft(who(words, verb), `${verb} ${words}`).toBe(callers);
  expect(mayCall(site.scope({ as: 'admin' }).data, endpointOf('schema'), 'GET')).toBe(true);
  const creatable = ['Memo', 'Post'].map((name) =>
    mayCreate(site.scope({}).data, graph.schema.types.get(name)),
  );
  expect(creatable).toEqual([true, false]);
});

test('a grant opens its endpoint in every spelling, and no other', async () => {
  const { site, graph, who } = await gate({
    'content/security/grants.json': [{ signature: '-', flags: 17 }],
  });
  const [grant] = site.engine.graph.instancesOf(graph.schema.types.get('ResourceAccess'));
  const spellings = {
    'collection Book': 'Book',
    'collection Book public': 'Book',
    'collection Book teaser': 'Book/_Teaser',
    'node Book': 'Book/_id Book',
    'node Book teaser': 'Book/_id/_Teaser Book/_Teaser',
    'related Book tags': 'Book/_id/tags Book/_id/Tag Book/Tag',
    'method Book publish': 'Book/_id/publish Book/_id/Publish Book/Publish',
    'method Book reindex': 'Book/reindex Book/Reindex',
    'id Book': '_id /',
    'id Book teaser': '_id/_Teaser /_Teaser',
    'schema Book': '_schema/Book',
  };
  for (const signature of Object.values(spellings).join(' ').split(' ')) {
    graph.set(grant, 'signature', signature);
    for (const [words, own] of Object.entries(spellings))
      expect
        .soft(who(words, 'GET'), `${signature}: ${words}`)
        .toBe(own.split(' ').includes(signature) ? ALL : '');
  }
});

test('the flags of all readable grants add up', async () => {
  const { graph, who } = await gate({
    'content/security/grants.json': [
      { signature: 'Book', flags: 16 },
      { signature: 'Book', flags: 2, visibleToAuthenticatedUsers: true },
      { signature: 'Book', flags: 4, grantees: [{ name: 'Editors', allowed: 'read' }] },
      { signature: 'Book', flags: 128, visibleToPublicUsers: false },
    ],
  });
  expect(['GET', 'PUT', 'POST', 'DELETE'].map((verb) => who('collection Book', verb))).toEqual([
    'anon',
    SIGNED_IN,
    'editor deputy',
    '',
  ]);
  expect(['PUT', 'POST'].map((verb) => isGranted(graph, 'Book', verb, 'authenticated'))).toEqual([
    true,
    false,
  ]);
});

test('an export with grants closes the account endpoints that it does not open', async () => {
  const grants = { 'content/security/grants.json': [{ signature: '_login', flags: 64 }] };
  for (const [files, reset] of [
    [grants, ALL],
    [{ ...grants, 'content/pages.json': {} }, ''],
  ]) {
    const { who } = await gate(files);
    expect([who('account login', 'POST'), who('account resetPassword', 'POST')]).toEqual(['anon', reset]);
  }
});

test('CORS settings are read as nodes', async () => {
  const setting = { requestUri: '/api/Book', acceptedOrigins: 'https://example.org' };
  const { graph } = await gate({ 'content/security/cors-settings.json': [{ ...setting, maxAge: 60 }] });
  expect(corsSettingsOf(graph)).toEqual([{ ...setting, maxAge: '60' }]);
});
