import { describe, expect, test } from 'vitest';
import { loadSite } from '../../../src/core.ts';
import { folderWith, get } from '../../sites.ts';
import { exportWith, id, LIBRARY, listed, PUBLIC, pages, problemsOf, release, textsOf } from './exports.ts';

const statusOf = async (site, path) => (await site.fetch(new Request(`http://localhost${path}`))).status;
const messagesOf = (site) => site.problems.map(({ message }) => message);
const FOLDER = { type: 'Folder', ...PUBLIC };
const FILE = { type: 'File', contentType: 'text/plain', ...PUBLIC };

test('broken JSON is an error at its place', async () => {
  const site = await loadSite(folderWith({ 'pages.json': '{\n  "a": {},\n  "b": ?\n}', 'sites.json': '{}' }));
  expect(problemsOf(site)).toEqual([
    expect.stringMatching(/^pages.json:3:8: error: /),
    expect.stringMatching(/^sites.json:1:1: error: sites.json must hold a JSON array/),
  ]);
  await site.close();
});

describe('files', () => {
  test('have the type, flags and content type of their own entry', async () => {
    const site = await exportWith({
      'files.json': {
        '/shut/a.png': { ...FILE, id: id(1), useAsJavascriptLibrary: false },
        '/shut/b.txt': { type: 'File' },
        '/shut': { type: 'Folder' },
        '/empty': FOLDER,
      },
      'files/shut/a.png': 'a',
      'files/shut/b.txt': 'b',
    });
    const response = await site.fetch(new Request('http://localhost/shut/a.png'));
    expect([response.headers.get('content-type'), await response.text()]).toEqual([
      expect.stringMatching(/^text\/plain/),
      'a',
    ]);
    expect([await get(site, `/${id(1)}`), await statusOf(site, '/shut/b.txt')]).toEqual(['a', 404]);
    expect(await site.evaluate("${extract(find('Folder'), 'path')} ${size(find('Image'))}")).toBe(
      '[/empty] 0',
    );
    expect(problemsOf(site)).toEqual([]);
  });

  test('are ignored without an entry, and no entry reaches outside', async () => {
    const site = await exportWith({
      'files.json': { '/lost/a.txt': FILE, '/../files.json': FILE, '/gone.txt': FILE },
      'files/lost/a.txt': 'a',
      'files/b.txt': 'b',
    });
    expect([await statusOf(site, '/lost/a.txt'), await statusOf(site, '/b.txt')]).toEqual([404, 404]);
    expect(messagesOf(site)).toEqual([
      'the folder "/lost" has no entry, so all that is in it is left out',
      '"/../files.json" is not the path of a file, and is left out',
      '"/gone.txt" is listed, but there is no files/gone.txt',
      'files.json has no entry for "/b.txt", so it is ignored',
    ]);
  });
});

test('an export and hand-written files share a folder', async () => {
  const site = await exportWith({
    ...pages({ old: '<p><structr:component src="Badge"></structr:component></p>' }),
    ...listed('components', { [`Logo-${id(1)}`]: '<b data-structr-meta-name="Logo">logo</b>' }),
    'components/Badge.html': '<i>badge</i>',
    'pages/new.html': '<c:component src="Logo"></c:component>',
    'pages/dropped.html': '<!-- @structr:private --><p>secret</p>',
    'files.json': { '/shut': { type: 'Folder' } },
    'files/shut/a.txt': 'a',
    'files/b.txt': 'b',
  });
  expect([await get(site, '/old'), await get(site, '/new')].map(textsOf)).toEqual(['badge', 'logo']);
  const statuses = await Promise.all(
    ['/dropped', '/shut/a.txt', '/b.txt'].map((path) => statusOf(site, path)),
  );
  expect(statuses).toEqual([404, 404, 200]);
  expect(messagesOf(site)).toEqual([
    'files.json has no entry for "/shut/a.txt", so it is ignored',
    'pages.json has no entry for this file, so it is ignored',
  ]);
});

test('reads the plain lists', async () => {
  const site = await exportWith({
    ...pages({ home: 'x' }),
    'sites.json': [{ id: id(1), name: 'main', hostname: 'a.test', pages: ['home', 'hom'] }],
    'widget.json': [{ id: id(2), name: 'Card', source: '<p>', selectors: null }],
    'mail-templates.json': [
      { id: id(3), name: 'A', locale: 'en', filename: 'A_-_en.html' },
      { id: id(4), name: 'B', locale: 'en', text: 'inline' },
      { id: id(5), name: 'C', locale: 'en', filename: '../sites.json' },
    ],
    'mail-templates/A_-_en.html': 'from a file',
  });
  const node = (number) => site.engine.graph.get(id(number));
  expect(
    node(1)
      .related('pages')
      .map((page) => page.stored('name')),
  ).toEqual(['home']);
  expect([node(2).stored('source'), ...[3, 4, 5].map((n) => node(n).stored('text'))]).toEqual([
    '<p>',
    'from a file',
    'inline',
    null,
  ]);
  expect(messagesOf(site)).toEqual([
    'there is no mail-templates/../sites.json',
    'a site lists the unknown page "hom"',
  ]);
});

test('owners, grants and schema grants go by name, with one warning for each unknown one', async () => {
  const access = {
    owner: { name: 'ada' },
    grantees: [
      { name: 'Editors', allowed: 'read,write' },
      { name: 'bob', allowed: ['read'] },
    ],
  };
  const site = await exportWith({
    ...LIBRARY,
    'pre-deploy.conf':
      '// Principals\n{ $.create("User", { name: "ada" }); $.create("Group", { name: "Editors" }); }',
    ...pages({
      a: [
        `<!-- @structr:owner(ada), @structr:grant(Editors,adr), @structr:grant(bob,r) --><p data-structr-meta-id="${id(2)}"></p>`,
        { id: id(1), ...access },
      ],
    }),
    'security/schema-grants.json': [
      { principal: { name: 'Editors' }, schemaNode: { name: 'Book' }, allowRead: true, allowWrite: false },
    ],
  });
  const { graph } = site.engine;
  const accessOf = (node) => [
    node.related('owner')[0].stored('name'),
    ...Array.from(node.linksAt(node.type.properties.get('grantees')), (grant) =>
      grant.stored('allowed').join(),
    ),
  ];
  expect(accessOf(graph.get(id(1)))).toEqual(['ada', 'read,write']);
  expect(accessOf(graph.get(id(2)))).toEqual(['ada', 'read,delete,accessControl']);
  expect([...graph.schema.types.get('Book').grants.get('Editors')]).toEqual(['read']);
  expect(messagesOf(site)).toEqual([
    'no user or group is named "bob", so what it owns or is granted is left out',
  ]);
});

test('deploy scripts run first and last, and a failure is a warning', async () => {
  const site = await exportWith({
    ...LIBRARY,
    'pre-deploy.conf': "${create('Author', 'name', concat('before ', size(find('Book'))))}",
    'data/pre-data-deploy.conf': '/* nothing */\n// at all\n',
    'data/post-data-deploy.conf': '{ throw new Error("oops"); }',
    'post-deploy.conf': "create('Author', 'name', concat('after ', size(find('Book'))))",
  });
  expect(await site.evaluate("${extract(sort(find('Author'), 'name'), 'name')}")).toBe(
    '[Ida, after 3, before 0]',
  );
  expect(problemsOf(site)).toEqual([
    expect.stringMatching(/^data\/post-data-deploy.conf:1:\d+: warning: .*oops/),
  ]);
});

describe('a data export', () => {
  const schema = {
    'schema/schema.json': {
      definitions: {
        Pot: {
          visibleToPublicUsers: true,
          properties: {
            serial: { type: 'long' },
            size: { type: 'integer', dbName: 'sz' },
            fired: { type: 'string', format: 'date-time' },
          },
          methods: { onCreate: { source: "set(this, 'name', 'changed')" } },
        },
        Vase: { traits: ['Pot'] },
      },
    },
  };

  test('opens alone, keeps every digit, and runs no method', async () => {
    const site = await exportWith({
      ...schema,
      'nodes/Pot.json': `[{"id": "${id(1)}", "type": "Vase", "name": "old", "sz": 1}]`,
      'nodes/Vase.json': `[{"id": "${id(1)}", "type": "Vase", "name": "tall", "serial": 9007199254740993, "sz": 3, "fired": 86400000}]`,
      'files.json': { '/up/a.txt': FILE },
      'file-parents.json': ['/up'],
      'files/up/a.txt': 'a',
    });
    const values = ['type', 'name', 'serial', 'size', 'fired'].map((key) => `\${first(find('Pot')).${key}}`);
    expect(await site.evaluate(values.join(' '))).toBe(
      'Vase tall 9007199254740993 3 1970-01-02T00:00:00+0000',
    );
    expect(await get(site, '/up/a.txt')).toBe('a');
    expect(problemsOf(site)).toEqual([]);
  });

  test('keeps the hash of a password, and links users to groups', async () => {
    const site = await exportWith({
      'data/nodes/Principal.json': [
        { id: id(1), type: 'User', name: 'ada', password: 'abc', salt: 'def', sessionIds: ['s'] },
        { id: id(2), type: 'Group', name: 'Staff', owner: { name: 'ada' } },
      ],
      'data/relationships/x.json': [
        { type: 'GroupCONTAINSUser', relType: 'CONTAINS', sourceId: id(2), targetId: id(1) },
      ],
    });
    const [ada, staff] = [1, 2].map((number) => site.engine.graph.get(id(number)));
    expect([ada.stored('password'), ada.related('groups')[0].id, staff.related('owner')[0].id]).toEqual([
      'abc',
      id(2),
      id(1),
    ]);
    expect(problemsOf(site)).toEqual([]);
  });

  test('warns of what does not fit, at its place', async () => {
    const site = await exportWith({
      ...LIBRARY,
      'data/nodes/Book.json': `[\n{"type": "Book", "year": "soon", "colour": "red"},\n{"type": "Boook"}, {"type": "Boook"}]`,
    });
    expect(problemsOf(site)).toEqual([
      expect.stringContaining(
        'Book.json:2:18: warning: Book.year must be a whole number, but is "soon", and is left unset',
      ),
      expect.stringContaining('Book.json:2:34: warning: Book has no property "colour"'),
      expect.stringContaining(
        'Book.json:3:1: warning: the schema has no type "Boook", so its data is left out. Did you mean "Book"?',
      ),
      expect.stringContaining(`AuthorWROTEBook.json:7:5: warning: no node has the id "${id(11)}"`),
    ]);
  });
});

test('names each part that it does not run, once', async () => {
  const site = await exportWith({
    ...release('5.2-SNAPSHOT 1a2b'),
    ...pages({
      a: `<p data-structr-meta-xpath-query="//a" data-structr-meta-colour="x" data-structr-action="edit">\${python{1}}</p>
<p data-structr-action="edit" data-structr-hash="1" data-structr-meta-flow="f"><!-- @structr:content(text/textile) -->a</p>`,
    }),
    'events/action-mapping.json': [{ id: id(1), event: 'click' }],
    'security/cors-settings.json': [{ requestUri: '/x' }],
    'security/grants.json': [{ signature: 'Book', flags: 17 }],
    'application-configuration-data.json': [{}],
    'modules/api-builder/virtual-types.json': [],
    'modules/flows/flows/a/flow-container.json': { name: 'a' },
    'modules/flows/flows/b/flow-container.json': { name: 'b' },
    'README.md': '',
    'scratchpads.json': [],
  });
  expect(messagesOf(site).sort()).toEqual([
    '"data-structr-meta-colour" sets nothing, and is ignored',
    '"scratchpads.json" is not a part of an export that Corbel knows, and is not read',
    'Corbel does not run flows, so modules/flows is left out',
    'a flow is not run, so it gives its repeater no items',
    'a script in python cannot be run',
    'an XPath query is not run, so it gives its repeater no items',
    'text/textile is not converted to HTML',
    `the attribute "data-structr-action" is left out, as it needs Structr's own scripts and server`,
  ]);
});
