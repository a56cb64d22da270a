import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { actInWorkflow, buildSite, stepState } from '../../src/core.ts';
import { get, siteWith } from '../sites.ts';
import { filesIn } from '../store/projects.ts';
import { siteWithStaff } from './staff.ts';

const DESK = {
  'content/security/acls.yaml': 'Reading: { Authors: [read], Lawyers: [read], Editors: [read, write] }\n',
  'content/security/workflows.yaml': `
Desk:
  steps: { Edit: {}, Review: { label: In review, acl: Reading }, Live: {} }
  routes:
    - { from: Edit, to: Review, groups: [Authors, Editors] }
    - { from: Review, to: Edit, groups: [Editors] }
    - { from: Review, to: Live, groups: [Editors] }
`,
  'schema/Tag.yaml': 'public: true\ngrants: { Authors: [read, write] }\n',
  'schema/Post.yaml': `
public: true
workflow: Desk
grants: { Authors: [read, write, create], Editors: [read, write, create] }
properties: { title: String, tags: { to: Tag, many: true, inverse: posts } }
methods: { publish: "'own method'" }
`,
  'content/data/Tag/clay.yaml': 'name: Clay\n',
  'content/data/Post/a.yaml': 'title: Old\n',
};
const desk = () => siteWithStaff(DESK, { al: ['Authors'], eve: ['Editors'], lou: ['Lawyers'] });
const titled = (title) => ({ result: { title } });

test('an author drafts, a reviewer reads and an editor publishes, over REST', async () => {
  const { play, send } = await desk();
  await play([
    ['PUT /api/Post/a as al', { title: 'New' }, 403, 'may not change a Post that is live'],
    ['PUT /api/Post/a as al', { tags: ['clay'] }, 403],
    ['PUT /api/Tag/clay as al', { posts: ['a'] }, 403],
    ['GET /api/Post/a/_draft as al', undefined, 404],
    ['PUT /api/Post/a/_draft', { title: 'New' }, 401],
    ['PUT /api/Post/a/_draft as al', { title: 'New', tags: ['clay'] }, 201, titled('New')],
    ['PUT /api/Post/a/_draft as al', { title: 'Stale' }, 412, undefined, { 'If-Match': '"old"' }],
    ['PUT /api/Post/a/_draft as al', { visibleToPublicUsers: false }, 422, 'a draft takes'],
    ['GET /api/Post/a/_draft', undefined, 404],
    ['GET /api/Post/a/_draft as lou', undefined, 404],
    ['GET /api/Post as eve', undefined, 200, { result: [{ title: 'Old', tags: [] }] }],
    ['POST /api/Post/a/_publish as root', undefined, 422, 'no route from Edit to Live'],
    ['PUT /api/Post/a/_draft/_step as al', { step: 'Reveiw' }, 422, 'has no step'],
    [
      'PUT /api/Post/a/_draft/_step as al',
      { step: 'Review' },
      200,
      { result: { step: 'Review', routes: [] } },
    ],
    ['PUT /api/Post/a/_draft as al', { title: 'Late' }, 403],
    ['GET /api/Post/a/_draft as lou', undefined, 200, titled('New')],
    ['GET /api/Post/a/_draft/_step as eve', undefined, 200, { result: { routes: ['Edit', 'Live'] } }],
    ['POST /api/Post/a/publish as eve', undefined, 200, 'own method'],
    ['POST /api/Post/a/_publish as al', undefined, 403],
    ['POST /api/Post/a/_publish as eve', undefined, 200, { result: { step: 'Live', draftId: null } }],
    ['GET /api/Post/a', undefined, 200, { result: { title: 'New', tags: [{ name: 'Clay' }] } }],
    ['POST /api/Post/a/_draft as al', undefined, 201],
    ['DELETE /api/Post/a/_draft as al', undefined, 200],
    ['DELETE /api/Post/a/_draft as al', undefined, 404],
    ['PUT /api/Post/a as eve', { title: 'Direct' }, 200],
    ['PUT /api/Post/a as eve', { draft: true }, 422, 'no route from Live to Edit'],
  ]);
  const pathsFor = async (as) =>
    Object.keys((await send(`GET /structr/openapi/schema.json${as}`)).json.paths);
  expect(await pathsFor(' as al')).toContain('/Post/{id}/_draft/_step');
  expect(await pathsFor('')).not.toContain('/Post/{id}/_draft');
});

test('without a route to Live, a new node begins in Edit and gets no further than the routes go', async () => {
  const { play, run, site } = await desk();
  const file = () => filesIn(site.projectDir)['content/data/Post/b.yaml'].replace(/^id: .*\n/, '');
  await play([
    ['POST /api/Post as al', { slug: 'b', draft: false }, 403, 'may not create a Post in the step Live'],
    ['POST /api/Post as al', { slug: 'b' }, 201],
    ['GET /api/Post/b', undefined, 404],
    ['PUT /api/Post/b as al', { draft: false }, 422],
  ]);
  expect(file()).toBe('draft: true\n');
  const B = "const b = $.find('Post', 'slug', 'b')[0];";
  expect(
    await run('al', `${B} const routes = $.routesOf(b); b.step = 'Review'; return [routes, b.step, b.draft]`),
  ).toEqual([['Review'], 'Review', true]);
  expect(file()).toBe('step: Review\n');
  expect(await run('eve', "return $.find('Post', 'step', 'Review').map((post) => post.slug)")).toEqual(['b']);
  await run('eve', `${B} b.draft = false`);
  expect(file()).not.toMatch(/step|draft/);
  expect(await run('eve', "return $.create('Post').step")).toBe('Live');
  await play([['GET /api/Post/b', undefined, 200]]);
});

test('the library does the same with plain data', async () => {
  const { site, send } = await desk();
  const { id } = (await send('GET /api/Post/a')).result;
  const draft = actInWorkflow(site, id, { action: 'startDraft' }, { as: 'al' });
  expect(draft).toMatchObject({ step: 'Edit', liveId: id, routes: ['Review'], mayChange: true });
  expect(stepState(site, id, { as: 'al' })).toMatchObject({ draftId: draft.id, mayChange: false });
  expect(stepState(site, id)).toMatchObject({ draftId: null, routes: [] });
  actInWorkflow(site, draft.id, { action: 'moveToStep', step: 'Review' }, { as: 'al' });
  expect(actInWorkflow(site, id, { action: 'publish' }, { as: 'eve' })).toMatchObject({ id, step: 'Live' });
});

test('public dates count at each request, by the days of the site, and no cache outlasts them', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-03-28T22:59:00Z') });
  onTestFinished(() => vi.useRealTimers());
  const site = await siteWith({
    'content/site.yaml': 'timeZone: Europe/Berlin\n',
    'schema/Post.yaml': 'public: true\n',
    'content/data/Post/a.yaml': 'publicFrom: 2031-03-29\npublicUntil: 2031-03-30\n',
    'content/pages/index.html': "---\ncacheForSeconds: 3600\n---\n[${size(find('Post'))}]",
  });
  const { headers } = await site.fetch(new Request('http://localhost/'));
  expect(headers.get('Cache-Control')).toContain('max-age=60,');
  const seen = [];
  // The clocks go forward on the last day.
  for (const time of ['28T22:59:59', '28T23:00:00', '30T21:59:59', '30T22:00:00']) {
    vi.setSystemTime(new Date(`2031-03-${time}Z`));
    const { nextChange } = await buildSite(site, { out: join(site.projectDir, 'dist') });
    seen.push([/\[(\d)\]/.exec(await get(site, '/'))[1], nextChange?.toISOString().slice(8, 16)]);
  }
  expect(seen).toEqual([
    ['0', '28T23:00'],
    ['1', '30T22:00'],
    ['1', '30T22:00'],
    ['0', undefined],
  ]);
});
