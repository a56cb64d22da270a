import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { derivedId } from '../../src/graph/ids.ts';
import { repositoryWith } from '../git/repositories.ts';
import { writeFiles } from '../sites.ts';
import { adminSite } from './harness.ts';

const GRANTS = 'public: true\ngrants: { Editors: [read, write, create, delete] }';
const FILES = {
  'content/site.yaml': 'locales: [en, de]\ngit: { commit: true }',
  'content/security/groups.yaml': 'Editors: {}\nBosses: {}',
  'content/security/acls.yaml': 'Money: { Bosses: [read, write] }',
  'schema/Post.yaml': `${GRANTS}
properties:
  title: { type: String, multilang: true }
  date: Date
  fee: { type: Integer, acl: Money }
  body: Markdown
  tags: { to: Tag, many: true, inverse: posts }
  stops: { type: Group, multiplicity: 0..N, properties: { town: String, tag: { to: Tag } } }`,
  'schema/Tag.yaml': GRANTS,
  'schema/Ware.yaml': `${GRANTS}\nproperties: { price: Integer }`,
  'schema/Note.yaml': `${GRANTS}\nstorage: store\nchangelog: true\nproperties: { text: { type: String, multilang: true }, tag: { to: Tag } }`,
  'content/data/Post/firing.md':
    '---\ntitle: First\ndate: 2031-03-01\nfee: 7\ntags: [kilns]\nstops: [{ town: Ely, tag: kilns }]\n---\nCones.\n',
  'content/data/Tag.yaml': 'kilns: { name: Kilns }\nglaze: { name: Glaze }\n',
  'content/data/Ware.csv': 'slug,price\nbowl,5\ncup,3\n',
};
const ID = derivedId('Post', 'firing');

async function open(files = FILES) {
  const { dir, git } = repositoryWith(files);
  const site = await adminSite({}, { dir, users: { eve: ['Editors'], max: [] } });
  const read = (path) => readFileSync(join(dir, 'content/data', path), 'utf8');
  return { site, dir, git, read, eve: site.as('eve'), admin: site.as('admin') };
}

const versionsOf = async (client, id, query = '') =>
  (await client.get(`history/${id}${query}`)).body.versions;
const brief = ({ changes }) =>
  changes.map(
    ({ key, locale, before, after }) => `${key}${locale ? `.${locale}` : ''}: ${before} > ${after}`,
  );

test('history goes field by field through renames, and restoring is a new commit', async () => {
  const { eve, git, read } = await open();
  await eve.put(`/api/Post/${ID}`, {
    title: { de: 'Erster' },
    tags: ['glaze'],
    date: '2031-04-01',
    stops: [],
  });
  await eve.put(`/api/Post/${ID}`, { slug: 'kiln', body: 'All new, and nothing like the text before it.' });
  await eve.put(`/api/Post/${ID}`, { slug: 'oven' });
  await eve.put('/api/Tag/kilns', { slug: 'ovens' });
  const versions = await versionsOf(eve, ID);
  expect(versions.map(({ author, isFirst }) => [author, isFirst])).toEqual([
    ...Array(3).fill(['eve', false]),
    ['Dev', true],
  ]);
  expect(brief(versions[0])).toEqual(['slug: kiln > oven']);
  expect(brief(versions[2]).sort()).toEqual([
    'date: 2031-03-01 > 2031-04-01',
    'stops: • town: Ely\n  tag: Kilns > ',
    'tags: Kilns > Glaze',
    'title.de:  > Erster',
  ]);
  expect((await eve.get(`history/${ID}?limit=2`)).body).toMatchObject({
    hasMore: true,
    versions: { length: 2 },
  });

  expect((await eve.post(`history/${ID}/${versions[3].id}`)).body).toEqual({
    isDraft: false,
    incomplete: [],
  });
  const restored = (await eve.get(`/api/Post/${ID}?_locale=de`)).body.result;
  expect(restored).toMatchObject({
    slug: 'oven',
    title: 'First',
    date: '2031-03-01T00:00:00+0000',
    tags: [{ slug: 'ovens' }],
    stops: [{ town: 'Ely', tag: { slug: 'ovens' } }],
  });
  expect(read('Post/oven.md')).toMatch(/fee: 7.*Cones\./s);
  expect(await versionsOf(eve, ID)).toHaveLength(5);
  expect(git('log', '-1', '--format=%an|%s')).toBe('eve|Update Post oven');
});

test('a node of a many-node file has only the commits that changed it', async () => {
  const { eve, read } = await open();
  for (const [slug, price] of [
    ['bowl', 6],
    ['cup', 4],
    ['bowl', 8],
  ])
    await eve.put(`/api/Ware/${slug}`, { price });
  await eve.put('/api/Tag/glaze', { name: 'Glazes' });
  const bowl = derivedId('Ware', 'bowl');
  const versions = await versionsOf(eve, bowl);
  expect(versions.map(brief)).toEqual([
    ['price: 6 > 8'],
    ['price: 5 > 6'],
    expect.arrayContaining(['price:  > 5']),
  ]);
  expect(await versionsOf(eve, derivedId('Tag', 'kilns'))).toHaveLength(1);
  await eve.post(`history/${bowl}/${versions[2].id}`);
  expect(read('Ware.csv')).toBe('slug,price\nbowl,5\ncup,4\n');
});

test('history is for those who may write, and shows no field, link or message that they may not read', async () => {
  const { site, eve, admin, read } = await open({ ...FILES, 'schema/Tag.yaml': 'properties: {}' });
  await admin.put(`/api/Post/${ID}`, { fee: 9000, tags: ['glaze'] });
  await admin.patch('/api/Post', [{ id: ID, title: 'Second' }, { slug: 'secret' }]);
  const seen = await eve.get(`history/${ID}`);
  expect(seen.body.versions).toHaveLength(2);
  expect(JSON.stringify(seen.body)).not.toMatch(/9000|fee|glaze|kilns|1 more/i);
  expect(brief((await versionsOf(admin, ID))[1])).toContain('fee: 7 > 9000');
  const first = seen.body.versions[1].id;
  expect((await site.as('max').get(`history/${ID}`)).status).toBe(403);
  expect((await site.as('max').post(`history/${ID}/${first}`)).status).toBe(403);
  expect((await site.as().get(`history/${ID}`)).status).toBe(401);
  expect((await eve.post(`history/${ID}/--all`)).status).toBe(404);
  expect((await eve.post(`history/${ID}/${first}`)).status).toBe(200);
  expect(read('Post/firing.md')).toMatch(/title: First.*fee: 9000.*glaze/s);
});

test('a commit that broke the file is passed over, and changes on disk show as not committed', async () => {
  const { dir, git } = repositoryWith(FILES);
  writeFiles(dir, { 'content/data/Post/firing.md': '---\ntitle: [\n---\n' });
  git('commit', '-qam', 'Break');
  writeFiles(dir, {
    'content/data/Post/firing.md': FILES['content/data/Post/firing.md'].replace('First', 'Mended'),
  });
  const versions = await versionsOf((await adminSite({}, { dir })).as('admin'), ID);
  expect(versions.map(({ message }) => message)).toEqual([null, 'Start']);
  expect([versions[0].id, brief(versions[0])]).toEqual([null, ['title.en: First > Mended']]);
});

test('restoring goes into the draft where one waits, and names links to what is gone', async () => {
  const { eve, read } = await open();
  await eve.put(`/api/Post/${ID}`, { title: 'Second', tags: [] });
  await eve.delete('/api/Tag/kilns');
  await eve.put(`/api/Post/${ID}/_draft`, { title: 'Third' });
  const first = (await versionsOf(eve, ID)).at(-1);
  expect((await eve.post(`history/${ID}/${first.id}`)).body).toEqual({
    isDraft: true,
    incomplete: ['tags', 'stops'],
  });
  expect(read('Post/firing.md')).toContain('Second');
  expect((await eve.get(`/api/Post/${ID}/_draft`)).body.result.title).toBe('First');
});

test('a stored node has its history from the changelog', async () => {
  const { eve } = await open();
  const [id] = (await eve.post('/api/Note', { text: 'One', tag: 'kilns' })).body.result;
  await eve.put(`/api/Note/${id}`, { text: { en: 'Two', de: 'Zwei' }, tag: 'glaze' });
  const { source, versions } = (await eve.get(`history/${id}`)).body;
  expect([source, versions[0].author]).toEqual(['changelog', 'eve']);
  expect(brief(versions[0]).sort()).toEqual(['tag: Kilns > Glaze', 'text.de:  > Zwei', 'text.en: One > Two']);
  await eve.post(`history/${id}/${versions[1].id}`);
  expect((await eve.get(`/api/Note/${id}?_locale=de`)).body.result).toMatchObject({
    text: 'One',
    tag: { slug: 'kilns' },
  });
});

test('editors learn that a commit failed, admins also why, and trying again mends it', async () => {
  const { site, eve, admin, dir, git } = await open();
  writeFileSync(join(dir, '.git/MERGE_HEAD'), git('rev-parse', 'HEAD'));
  expect((await eve.put(`/api/Post/${ID}`, { title: 'Second' })).status).toBe(200);
  expect((await eve.post('git')).body).toMatchObject({ waiting: 1, commitFailure: 'an admin can see why' });
  expect((await admin.get('git')).body.commitFailure).toBe('a merge is under way');
  expect((await site.as('max').get('git')).body.commitFailure).toBeNull();
  expect((await site.as('max').post('git')).status).toBe(403);
  git('merge', '--quit');
  expect((await eve.post('git')).body).toMatchObject({ waiting: 0, commitFailure: null });
});
