import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BLOG, USERS } from './blog.ts';
import { adminSite } from './harness.ts';

const [WHEEL, GLAZE, FIRING] = ['A new wheel', 'Céladon glaze', 'First firing'];
const titlesOf = async (answer) => (await answer).body.rows.map(({ title }) => title);

test('a list searches, filters, sorts and pages', async () => {
  const eve = (await adminSite(BLOG, { users: USERS })).as('eve');
  const cases = {
    'sort=title': [WHEEL, GLAZE, FIRING],
    'sort=-rating': [FIRING, WHEEL, GLAZE],
    'sort=-author&author.set=': [FIRING, GLAZE],
    'q=CELAD': [GLAZE],
    'q=fírst': [FIRING],
    'q=.*': [],
    'q=first+midn': [FIRING],
    'q=first+harbour': [],
    'q=("': [],
    'rating.min=4&rating.max=4': [WHEEL],
    'date.is=2031-04-12': [GLAZE],
    'date.max=2031-04-12&sort=date': [FIRING, GLAZE],
    'author.is=ada': [GLAZE],
    'author.not=ada&title.has=FIR': [FIRING],
    'cover.empty=': [WHEEL],
    'step=Edit': [WHEEL],
    'sort=title&size=2&page=2': [FIRING],
    'sort=title&size=2&page=9': [FIRING],
  };
  for (const [query, titles] of Object.entries(cases))
    expect(await titlesOf(eve.get(`lists/Post?${query}`)), query).toEqual(titles);
  const refusals = {
    'ratin.is=1': 'the list has no filter "ratin.is"',
    'sort=password': 'the list cannot be sorted by "password"',
    'page=0': 'the page "0" is not a whole number from 1',
    'rating.min=high': '"high"',
  };
  for (const [query, message] of Object.entries(refusals))
    expect((await eve.get(`lists/Post?${query}`)).body.message).toContain(message);
});

test('rows have short values as columns, a thumbnail that loads, and their step', async () => {
  const eve = (await adminSite(BLOG, { users: USERS })).as('eve');
  const { columns, rows } = (await eve.get('lists/Post?sort=-title')).body;
  expect(columns.map(({ key }) => key)).toEqual(['date', 'rating', 'author']);
  expect(rows[0].cells).toMatchObject([{ kind: 'day' }, { kind: 'number', text: '5' }, { text: 'Ben' }]);
  expect(rows.map(({ step }) => step.name)).toEqual(['Live', 'Live', 'Edit']);
  expect((await eve.get(rows[0].thumbnail)).headers.get('Content-Type')).toMatch(/^image\//);
});

test('SHOW.OVERVIEW chooses the columns, and SEARCHABLE what is searched', async () => {
  const admin = (
    await adminSite({
      'schema/Pot.yaml': `properties:
  size: Integer
  clay: { type: String, options: { SEARCHABLE: true } }
  shelf: { type: String, options: { SHOW.OVERVIEW: true } }`,
      'content/data/Pot/jug.yaml': 'name: Jug\nclay: stoneware\nshelf: upper',
    })
  ).as('admin');
  expect((await admin.get('lists/Pot')).body.columns).toMatchObject([{ key: 'shelf' }]);
  expect(await titlesOf(admin.get('lists/Pot?q=stone+jug'))).toEqual(['Jug']);
  expect(await titlesOf(admin.get('lists/Pot?q=upper'))).toEqual([]);
});

test('a list keeps back the types, drafts and properties that the user may not read', async () => {
  const site = await adminSite(
    {
      ...BLOG,
      'content/security/acls.yaml': 'Staff: { Editors: [read] }',
      'schema/Pot.yaml':
        'public: true\nproperties:\n  note: { type: String, acl: Staff, fulltext: true, options: { SEARCHABLE: true } }',
      'content/data/Pot/jug.yaml': 'name: Jug\nnote: cracked',
    },
    { users: USERS },
  );
  const max = site.as('max');
  expect((await max.get('lists/Invoice')).status).toBe(403);
  expect((await max.get('lists/User')).status).toBe(403);
  expect(await titlesOf(max.get('lists/Post?sort=title'))).toEqual([GLAZE, FIRING]);
  expect(JSON.stringify((await max.get('lists/Pot')).body)).not.toContain('cracked');
  for (const query of ['q=cracked', 'note.has=crack']) {
    expect(await titlesOf(max.get(`lists/Pot?${query}`))).toEqual([]);
    expect(await titlesOf(site.as('eve').get(`lists/Pot?${query}`))).toEqual(['Jug']);
  }
});

test('several nodes are deleted at once, by those who may', async () => {
  const site = await adminSite(BLOG, { users: USERS });
  const { rows } = (await site.as('eve').get('lists/Post?step=Live&sort=title')).body;
  const ids = rows.map(({ id }) => id);
  expect(await site.as('max').delete('lists/Post', { ids })).toMatchObject({
    status: 403,
    body: { message: `you may not delete "${GLAZE}", so nothing was deleted` },
  });
  expect((await site.as('eve').delete('lists/Post', {})).status).toBe(400);
  expect((await site.as('eve').delete('lists/Post', { ids })).body).toEqual({ deleted: 2 });
  await site.live.reload();
  expect(await titlesOf(site.as('eve').get('lists/Post'))).toEqual([WHEEL]);
});

test('home counts what the user edits, with the drafts and the last change', async () => {
  const site = await adminSite(BLOG, { users: USERS });
  const eve = site.as('eve');
  utimesSync(join(site.dir, 'content/data/Post/glaze.md'), 1e9, 1e9);
  await eve.put('/api/Author/ben', { name: 'Benno' });
  const { counts, drafts, recent } = (await eve.get('home')).body;
  expect(counts).toEqual([
    { type: 'Author', total: 2, drafts: 0 },
    { type: 'Post', total: 3, drafts: 1 },
  ]);
  expect(drafts.map(({ title }) => title)).toEqual([WHEEL]);
  expect(recent[0].title).toBe('Benno');
  expect(recent.at(-1)).toMatchObject({ title: GLAZE, modified: '2001-09-09T01:46:40.000Z' });
});
