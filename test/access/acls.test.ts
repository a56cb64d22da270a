import { expect, test } from 'vitest';
import { explain } from '../../src/access/explain.ts';
import { aclState, outlineSecurity } from '../../src/core.ts';
import { projectWith } from '../store/projects.ts';
import { siteWithStaff } from './staff.ts';

const ARTICLES = {
  'content/security/acls.yaml': `
Members: { Everyone: [read], Authenticated: [write], Editors: [create, delete] }
Text: { Everyone: [read], Editors: [edit, create] }
Comments: { Everyone: [read], Authenticated: [create], Editors: [write] }
Internal: { Editors: [read, write, create] }
`,
  'schema/Tag.yaml': 'public: true\n',
  'schema/Article.yaml': `
defaultAcl: Members
properties:
  text: { type: String, acl: Text }
  comment: { type: "String[]", acl: Comments }
  fee: { type: Integer, acl: Internal, indexed: true }
  note: { type: String, acl: Internal, fulltext: true }
  tags: { to: Tag, many: true, inverse: articles, acl: Comments }
  source: { to: Tag, rel: SOURCE, inverse: sourceOf, acl: Internal }
  venue: { use: address }
  draft: { acl: Text }
`,
  'schema/_shared.yaml': `
groups:
  address:
    properties: { town: String, street: { type: String, acl: Text }, code: { type: String, acl: Internal } }
`,
  'content/data/Tag.yaml': 'clay: {}\nglaze: {}\n',
  'content/data/Article/a.yaml':
    'text: First\ncomment: [Nice]\nfee: 70\nnote: plagiarism\ntags: [clay]\nsource: glaze\nvenue: { town: Ulm, street: Main, code: x1 }\n',
  'content/data/Article/b.yaml': 'text: Second\nfee: 30\n',
};
const articles = () => siteWithStaff(ARTICLES, { eve: ['Editors'], ada: [] });
const A = "const a = $.find('Article', 'slug', 'a')[0];";

test('over REST, only Editors change the text of an Article, and every user adds to its comment', async () => {
  const { play } = await articles();
  await play([
    ['PUT /api/Article/a', { comment: ['Nice', 'Spam'] }, 401],
    ['PUT /api/Article/a as ada', { text: 'Mine' }, 403, 'this user may not change Article.text'],
    ['PUT /api/Article/a as ada', { text: 'First', comment: ['Nice', 'Agreed'] }, 200],
    [
      'PUT /api/Article/a as ada',
      { comment: ['Agreed'] },
      403,
      'may not do more than add to Article.comment',
    ],
    ['PUT /api/Article/a as ada', { comment: ['Awful', 'Agreed'] }, 403],
    ['PUT /api/Article/a as ada', { step: 'Edit' }, 403, 'may not move this Article from Live to Edit'],
    ['PUT /api/Article/a as eve', { text: 'Better' }, 200],
    ['GET /api/Article/a', undefined, 200, { result: { text: 'Better', comment: ['Nice', 'Agreed'] } }],
    ['POST /api/Article as ada', {}, 401],
    ['DELETE /api/Article/a as ada', undefined, 401],
    ['POST /api/Article as eve', { slug: 'c', text: 'Third' }, 201],
    ['GET /api/Article/c/all as eve', undefined, 200, { result: { acls: ['Members'], step: 'Live' } }],
  ]);
});

test('from scripts, only Editors change the text of an Article, and every user adds to its comment', async () => {
  const { run } = await articles();
  await expect(run(undefined, `${A} a.comment = ['Nice', 'Spam']`)).rejects.toThrow('may not write');
  await expect(run('ada', `${A} a.text = 'Mine'`)).rejects.toThrow('may not change Article.text');
  await expect(run('ada', `${A} a.comment = []`)).rejects.toThrow('do more than add to Article.comment');
  await expect(run('ada', "$.create('Article')")).rejects.toThrow('may not create this Article');
  await run('ada', `${A} a.comment.push('Agreed')`);
  await run('eve', `${A} a.text = 'Better'`);
  expect(await run(undefined, `${A} return [a.text, a.comment]`)).toEqual(['Better', ['Nice', 'Agreed']]);
});

test('a property without read is absent on every path, and saving keeps it', async () => {
  const { play, run, send, site } = await articles();
  const probe = `${A} return [a.fee, a.source?.slug ?? null, a.venue.code, $.find('Article', 'fee', 70).length,
    $.find('Article', $.predicate.sort('fee'))[0].slug, $.find('Tag', 'slug', 'glaze')[0].sourceOf.length,
    $.cypher('MATCH (a:Article) WHERE a.fee > 50 RETURN a').length,
    $.searchFulltext('Article_note_fulltext', 'plagiarism').length]`;
  expect(await run('eve', probe)).toEqual([70, 'glaze', 'x1', 1, 'b', 1, 1, 1]);
  for (const user of ['ada', undefined])
    expect(await run(user, probe)).toEqual([null, null, null, 0, 'a', 0, 0, 0]);
  for (const path of ['/api/Article/all', '/structr/csv/Article'])
    expect((await send(`GET ${path}`)).text).not.toMatch(/plagiarism|x1/);
  const { result } = await send('GET /api/Article/a as ada');
  await play([
    ['PUT /api/Article/a as ada', { ...result, fee: null, venue: { ...result.venue, town: 'Bonn' } }, 200],
    ['PUT /api/Article/a as ada', { fee: 70 }, 403],
    [
      'PUT /api/Article/a as ada',
      { venue: { town: 'Bonn', street: 'Side' } },
      403,
      'may not change Article.venue.street',
    ],
    [
      'GET /api/Article/a as eve',
      undefined,
      200,
      { result: { fee: 70, venue: { town: 'Bonn', code: 'x1' } } },
    ],
  ]);
  expect(aclState(site, result.id, { as: 'ada' })).toMatchObject({
    rights: ['read', 'write'],
    properties: expect.arrayContaining([{ key: 'comment', acl: 'Comments', rights: ['read', 'create'] }]),
  });
  expect(outlineSecurity(site).acls.map(({ name }) => name)).toEqual([
    'Members',
    'Text',
    'Comments',
    'Internal',
  ]);
});

test('the ETag tells nothing of a hidden value in a group', async () => {
  const { site, send } = await articles();
  const etag = async (as) => (await send(`GET /api/Article/a as ${as}`)).headers.get('ETag');
  const before = [await etag('ada'), await etag('eve')];
  // Set in the graph itself, so that the time of the last change stays.
  const { graph } = site.engine;
  const [article] = graph.instancesOf(graph.schema.types.get('Article'));
  graph.set(article, 'venue', new Map([...article.stored('venue'), ['code', 'x2']]));
  expect([(await etag('ada')) === before[0], (await etag('eve')) === before[1]]).toEqual([true, false]);
});

test('the ACL of a link holds from both ends', async () => {
  const { play, run } = await articles();
  await play([
    ['PUT /api/Article/a as ada', { tags: ['clay', 'glaze'] }, 200],
    ['PUT /api/Article/a as ada', { tags: ['glaze', 'clay'] }, 403],
    ['PUT /api/Article/a as ada', { tags: ['clay'] }, 403],
  ]);
  await run('ada', `${A} $.create('Tag', { slug: 'own', articles: [a] })`);
  await expect(run('ada', "$.find('Tag', 'slug', 'own')[0].articles = []")).rejects.toThrow('Article.tags');
});

const REPORTS = {
  'content/security/acls.yaml': `
Kind: { Staff: [read, edit, accessControl], Owner: [delete] }
A: { Staff: [read] }
B: { Editors: [edit] }
Keys: { Editors: [accessControl] }
`,
  'schema/Report.yaml': 'acl: Kind\n',
  'schema/Memo.yaml': 'multipleAcls: false\nstorage: store\napi: { authenticated: [POST] }\n',
  'content/data/Report/r.yaml': 'acls: [A, B]\n',
};
const MEMBERS = { sam: ['Staff'], eve: ['Editors'], bo: ['Staff', 'Editors'] };

test('rights add up across groups and instance ACLs, and every layer must agree', async () => {
  const { site, play } = await siteWithStaff(REPORTS, MEMBERS);
  const [report] = site.engine.graph.instancesOf(site.engine.graph.schema.types.get('Report'));
  const reasons = (as) =>
    ['read', 'write'].map((right) => explain(site.scope({ as }).data, report, right).reason);
  const byA = { kind: 'acl', acl: 'A', group: 'Staff' };
  expect(reasons('sam')).toEqual([byA, { kind: 'noRight' }]);
  expect(reasons('eve')).toEqual([{ kind: 'noRight' }, { kind: 'typeAcl', acl: 'Kind' }]);
  expect(reasons('bo')).toEqual([byA, { kind: 'acl', acl: 'B', group: 'Editors' }]);
  await play([
    ['GET /api/Report as eve', undefined, 401],
    ['PUT /api/Report/r as sam', { name: 'x' }, 403],
    ['PUT /api/Report/r as bo', { name: 'x', acls: ['A', 'B'] }, 200],
    ['PUT /api/Report/r as bo', { acls: ['A'] }, 403, 'may not change who has access'],
    ['PUT /api/Report/r as root', { acls: ['A', 'Kays'] }, 422, 'no ACL \\"Kays\\"'],
    ['PUT /api/Report/r as root', { acls: ['A', 'B', 'Keys'] }, 200],
    ['PUT /api/Report/r as bo', { acls: ['A'], name: 'y' }, 200],
    ['PUT /api/Report/r as bo', { name: 'z' }, 403],
  ]);
});

test('an ACL on an instance opens the endpoint, and a type may allow just one', async () => {
  const { play, run } = await siteWithStaff(REPORTS, MEMBERS);
  await play([
    ['GET /api/Memo as sam', undefined, 401],
    ['POST /api/Memo as eve', { acls: ['A', 'B'] }, 422, 'a Memo has one ACL, but 2 are given'],
    ['POST /api/Memo as eve', { name: 'shared', acls: ['A'] }, 201],
    ['POST /api/Memo as eve', { name: 'own' }, 201],
    ['GET /api/Memo as sam', undefined, 200, { result: [{ name: 'shared' }] }],
  ]);
  await expect(run('eve', "$.create('Group', 'name', 'Owner')")).rejects.toThrow(
    'only an admin may give or take',
  );
});

test('create alone is enough to hand something in', async () => {
  const { play } = await siteWithStaff(
    {
      'content/security/acls.yaml':
        'Box: { Authenticated: [create], Staff: [read] }\nMarks: { Staff: [read] }\n',
      'schema/Tag.yaml': 'public: true\n',
      'schema/Entry.yaml':
        'permissions: [type, property]\nacl: Box\nproperties: { tag: { to: Tag }, mark: { type: Integer, acl: Marks } }\n',
      'content/data/Tag/clay.yaml': 'name: Clay\n',
    },
    { sam: ['Staff'] },
  );
  await play([
    ['POST /api/Entry as ada', { mark: 1 }, 403, 'may not set Entry.mark'],
    ['POST /api/Entry as ada', { tag: 'clay' }, 201],
    ['GET /api/Entry as ada', undefined, 401],
    ['GET /api/Entry as sam', undefined, 200, { result: [{ tag: { name: 'Clay' } }] }],
  ]);
});

test('the ACLs of an instance outlast a restart, in files and in the store', async () => {
  const { once } = projectWith({ ...REPORTS, 'content/security/groups.yaml': 'Staff: {}\nEditors: {}\n' });
  await once("$.find('Report')[0].acls = ['B']; $.create('Memo', { acls: ['A'] })");
  expect(await once("return ['Report', 'Memo'].map((type) => $.find(type)[0].acls)")).toEqual([['B'], ['A']]);
});
