import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite } from '../../src/core.ts';
import { siteWith } from '../sites.ts';
import { filesIn, projectWith } from '../store/projects.ts';

const post = (storage = 'files') => `
public: true
storage: ${storage}
properties:
  title: { type: String, notNull: true, unique: true, fulltext: true }
  saves: Integer
  body: { type: Markdown, multilang: true }
  tags: { to: Tag, many: true, inverse: posts }
  poster: { to: Tag, rel: POSTER, inverse: posterOf, inverseMany: false }
  venue: { use: place }
methods:
  onSave: "set(this, 'saves', add(this.saves, 1))"
`;
const BASE = {
  'content/site.yaml': 'url: https://example.com\nlocales: [en, de]\n',
  'schema/_shared.yaml': 'groups: { place: { properties: { town: String, sign: { to: Tag } } } }\n',
  'schema/Tag.yaml': 'public: true\n',
  'schema/Comment.yaml':
    'public: true\nstorage: store\nproperties: { post: { to: Post, inverse: comments } }\n',
  'schema/Post.yaml': post(),
  'content/data/Tag.yaml': 'clay: {}\nglaze: {}\nkiln: {}\n',
};
const MAIN = 'content/data/Post/a.md';
const OWN_FILES = {
  ...BASE,
  [MAIN]: '---\n# Keep this short\ntitle: Old\nsaves: 0\ntags: [clay]\nposter: clay\n---\nText\n',
  'content/data/Post/a.de.md': 'Wort\n',
};
const HOMES = {
  'its own files': [OWN_FILES, ''],
  'a table': [{ ...BASE, 'content/data/Post.csv': 'slug,title,saves,tags,poster\na,Old,0,clay,clay\n' }, ''],
  'the store': [
    { ...BASE, 'schema/Post.yaml': post('store') },
    "$.create('Post', { slug: 'a', title: 'Old', saves: 0, tags: ['clay'], poster: 'clay' })",
  ],
};
const NAMES = `const [a] = $.find('Post', $.predicate.sort('title')); const tag = (slug) => $.find('Tag', 'slug', slug)[0];
const show = (p) => p && [p.title, p.tags.map((t) => t.slug).join(), p.poster?.slug, p.venue?.town, p.saves].join('|');`;
const postFiles = (dir) =>
  Object.keys(filesIn(join(dir, 'content/data')))
    .filter((path) => path.startsWith('Post/'))
    .sort();

test.each(Object.keys(HOMES))(
  'a draft sits unseen beside a node in %s, over restarts, until it is published',
  async (home) => {
    const [files, setUp] = HOMES[home];
    const { once, open, dir } = projectWith(files);
    const run = (code) => once(`${NAMES}\n${code}`);
    await once(setUp);
    const id = await run(
      "$.set($.startDraft(a), { title: 'New', tags: ['kiln', 'clay'], venue: { town: 'Ulm' } }); return a.id",
    );
    const overview = `return [show(a), show($.draftOf(a)), $.find('Post').length, tag('kiln').posts.length,
    tag('clay').posterOf.id === a.id, $.searchFulltext('Post_title_fulltext', 'new').length, $.incoming(tag('kiln')).length]`;
    expect(await run(overview)).toEqual(['Old|clay|clay||0', 'New|kiln,clay|clay|Ulm|0', 1, 0, true, 0, 0]);
    expect(await run('return $.publish(a).id')).toBe(id);
    expect(await run(overview)).toEqual(['New|kiln,clay|clay|Ulm|1', null, 1, 1, true, 1, 1]);
    await run("$.startDraft(a).title = 'Never'");
    expect(await run('return [$.discardDraft(a), $.discardDraft(a), a.title]')).toEqual([true, false, 'New']);
    await run('$.startDraft(a)');
    await run('$.delete(a)');
    expect(postFiles(dir)).toEqual([]);
    const { messages, engine } = await open();
    expect([messages, engine.graph.nextVersions.size]).toEqual([[], 0]);
  },
);

test('the draft has files of its own, and publishing changes only what differs', async () => {
  const { once, dir } = projectWith(OWN_FILES);
  await once(`${NAMES} $.startDraft(a).title = 'New'`);
  const before = filesIn(dir);
  expect(before[MAIN]).toBe(OWN_FILES[MAIN]);
  expect(before['content/data/Post/a.draft.md']).toMatch(/^---\ntitle: New\n[^#]*poster: clay\n---\nText\n$/);
  expect(before['content/data/Post/a.draft.de.md']).toBe('Wort\n');
  await once(`${NAMES} $.publish(a)`);
  expect(filesIn(dir)[MAIN]).toBe(OWN_FILES[MAIN].replace('Old', 'New').replace('saves: 0', 'saves: 1'));
  expect(postFiles(dir)).toEqual(['Post/a.de.md', 'Post/a.md']);
});

test('a draft follows renames, deletions and other changes that it has not made itself', async () => {
  const { once, dir } = projectWith(OWN_FILES);
  const run = (code) => once(`${NAMES}\n${code}`);
  await run("$.set($.startDraft(a), { title: 'New', poster: 'kiln', venue: { town: 'Ulm', sign: 'kiln' } })");
  await run(
    "$.set(a, { slug: 'b', title: 'Mended', tags: ['clay', 'glaze'] }); $.create('Comment', { post: a })",
  );
  expect(postFiles(dir)).toEqual(['Post/b.de.md', 'Post/b.draft.de.md', 'Post/b.draft.md', 'Post/b.md']);
  await run("tag('kiln').slug = 'oven'");
  expect(await run('return [show($.draftOf(a)), $.draftOf(a).comments.length]')).toEqual([
    'New|clay,glaze|oven|Ulm|1',
    1,
  ]);
  await run("$.delete(tag('oven')); $.draftOf(a).slug = 'c'");
  expect(await run('return [show($.publish(a)), a.comments.length]')).toEqual(['New|clay,glaze||Ulm|1', 1]);
  expect(postFiles(dir)).toEqual(['Post/c.de.md', 'Post/c.md']);
});

test('a draft may be incomplete or clash, and then is not published', async () => {
  const site = await projectWith({
    ...OWN_FILES,
    'content/data/Post/z.md': '---\ntitle: Taken\nposter: kiln\n---\n',
  }).open();
  const run = (code) => site.run(`${NAMES}\n${code}`);
  await run("$.set($.startDraft(a), { title: null, poster: 'kiln' })");
  await expect(run('$.publish(a)')).rejects.toThrow('Post.title must not be empty');
  await run("$.draftOf(a).title = 'Taken'");
  await expect(run('$.publish(a)')).rejects.toThrow('another Post has the title "Taken"');
  await expect(run("$.create('Comment', { post: $.draftOf(a) })")).rejects.toThrow(
    'nothing can link to the draft',
  );
  await expect(run("$.startDraft($.create('User', 'name', 'x'))")).rejects.toThrow(
    'no draft can sit beside a User',
  );
  expect(await run("return [show(a), show($.draftOf(a)), tag('kiln').posterOf.slug]")).toEqual([
    'Old|clay|clay||0',
    'Taken|clay|kiln||0',
    'z',
  ]);
});

test('a build has nothing of a hand-written draft, nor its picture', async () => {
  const site = await siteWith(
    {
      ...OWN_FILES,
      'content/data/Post/a.draft.md':
        '---\nslug: embargo\ntitle: Embargo\nposter: clay\n---\n[Plan](/plan.txt)\n',
      'content/files/plan.txt': 'Embargo',
      'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.title}',
    },
    { staticApi: true },
  );
  const out = join(site.projectDir, 'dist');
  expect(await buildSite(site, { out })).toMatchObject({ ok: true, withheld: ['/plan.txt'] });
  const built = JSON.stringify(filesIn(out));
  expect(built).toContain('Old');
  expect(built).not.toMatch(/embargo/i);
});
