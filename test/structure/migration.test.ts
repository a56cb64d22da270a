import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectWith } from './project.ts';

const SITE = { 'content/site.yaml': 'locales: [en, de]\n' };
const rename = (path, to) => ({ op: 'rename', path, to });
const edit = (path, set) => ({ op: 'edit', path, set });
const cut = (path, place, target, as?) => ({ op: 'cut', path, place, target, as });
const losses = ({ lost }) => lost.map(({ label, path, before }) => [label, path, before]);

describe('a renamed property', () => {
  it('keeps its place, spelling and comment in every kind of file', async () => {
    const files = {
      'content/data/Post/a.md': "---\ntitle: 'A'  # first\nrank: 1\n---\nText\n",
      'content/data/Post/a.de.md': '---\ntitle: Ah\n---\n',
      'content/data/Post/a.draft.md': '---\ntitle: Next\n---\n',
      'content/data/Post/b.json': '{ "title": { "en": "B", "de": "Be" }, "rank": 2 }\n',
      'content/data/Post.yaml': 'c:\n  title.de: Ce\n  rank: 3\n',
      'content/data/Post.csv': 'slug;title;title.de;rank\r\nd;"D";De;4\r\n',
    };
    const project = await projectWith({
      ...SITE,
      ...files,
      'schema/Post.yaml':
        'properties:\n  title: { type: String, multilang: true }\n  rank: Integer\n  body: Markdown\n',
    });
    const { needsConfirmation } = await project.apply(rename('Post.title', 'heading'));
    expect(needsConfirmation).toBe(false);
    for (const [path, text] of Object.entries(files))
      expect(project.read(path)).toBe(text.replaceAll('title', 'heading'));
  });

  it('follows in files.yaml, pages and groups.yaml', async () => {
    const files = {
      'content/files.yaml': '/a.txt: { note: A }\n',
      'content/pages/about.md': '---\nnote: B\n---\nHello\n',
      'content/pages/about.de.md': '---\nnote: Be\n---\nHallo\n',
      'content/security/groups.yaml': 'Staff: { note: C }\n',
    };
    const types = ['File', 'Page', 'Group'];
    const schema = types.map((type) => [
      `schema/${type}.yaml`,
      'properties:\n  note: { type: String, multilang: true }\n',
    ]);
    const project = await projectWith({
      ...SITE,
      ...files,
      ...Object.fromEntries(schema),
      'content/files/a.txt': 'a',
    });
    const { storedRows } = await project.apply(types.map((type) => rename(`${type}.note`, 'remark')));
    for (const [path, text] of Object.entries(files))
      expect(project.read(path)).toBe(text.replace('note', 'remark'));
    expect(storedRows).toBe(0);
  });

  it('keeps the slug of a row that was named after it', async () => {
    const project = await projectWith({
      'schema/Mug.yaml': 'properties:\n  title: String\n',
      'content/data/Mug.csv': 'title\nTall mug\n',
    });
    await project.apply(rename('Mug.title', 'caption'));
    expect(project.read('content/data/Mug.csv')).toBe('caption,slug\nTall mug,tall-mug\n');
  });

  it('follows inside every use of a shared group', async () => {
    const project = await projectWith({
      'schema/_shared.yaml': 'groups:\n  address:\n    properties: { town: String, zip: String }\n',
      'schema/Shop.yaml': 'properties:\n  venues: { use: address, multiplicity: 0..N }\n',
      'schema/Person.yaml': 'properties:\n  home: { use: address }\n',
      'content/data/Shop/a.yaml': 'venues:\n  - town: Graz # main\n    zip: "8010"\n  - { town: Linz }\n',
      'content/data/Person.csv': 'slug,home.town,home.zip\nbo,Wels,4600\n',
    });
    await project.apply(rename('Shop.venues.town', 'city'));
    expect(project.read('content/data/Shop/a.yaml')).toBe(
      'venues:\n  - city: Graz # main\n    zip: "8010"\n  - { city: Linz }\n',
    );
    expect(project.read('content/data/Person.csv')).toBe('slug,home.city,home.zip\nbo,Wels,4600\n');
  });

  it('takes along the data of a disabled assignment', async () => {
    const project = await projectWith({
      'schema/Tag.yaml': 'properties:\n  hue: String\n',
      'content/data/Tag/a.yaml': 'hue: red\n',
    });
    await project.apply([edit('Tag.hue', { enabled: false }), rename('Tag.hue', 'colour')]);
    expect(project.read('content/data/Tag/a.yaml')).toBe('colour: red\n');
    expect(losses(project.preview({ op: 'remove', path: 'Tag.colour' }))).toEqual([['a', 'colour', 'red']]);
  });

  it('does not overwrite a key that the schema did not know', async () => {
    const project = await projectWith({
      'schema/Tag.yaml': 'properties:\n  hue: String\n',
      'content/data/Tag/a.yaml': 'hue: red\ncolour: blue\n',
    });
    expect(() => project.preview(rename('Tag.hue', 'colour'))).toThrow(
      'content/data/Tag/a.yaml has a key "colour" already',
    );
  });
});

describe('a change of type', () => {
  it.each([
    ['String', '42', { type: 'Integer' }, 42, []],
    ['String', '007', { type: 'Integer' }, 7, ['007']],
    ['String', 'many', { type: 'Integer' }, null, ['many']],
    ['Integer', 42, { type: 'String' }, '42', []],
    ['Integer', 42, { type: 'Double' }, 42, []],
    ['Double', 2.5, { type: 'Integer' }, null, [2.5]],
    ['Boolean', true, { type: 'String' }, 'true', []],
    ['String', 'a, b', { type: 'String[]' }, ['a, b'], []],
    ['String[]', ['a'], { type: 'String' }, 'a', []],
    ['String[]', ['a', 'b'], { type: 'String' }, 'a', ['b']],
    ['String[]', ['1', 'x', '3'], { type: 'Long[]' }, [1, 3], ['x']],
    ['String', 'huge', { type: 'Enum', values: ['small', 'large'] }, null, ['huge']],
    ['String', 'text', { type: 'Encrypted' }, 'text', []],
  ])('from %s %j with %j, in files and in the store', async (type, value, set, after, lost) => {
    const project = await projectWith(
      {
        'schema/Item.yaml': `storage: store\nproperties:\n  v: "${type}"\n`,
        'content/data/Item/file.json': { v: value },
        'content/data/Item.csv': `slug;v\nrow;${[value].flat().join('|')}\n`,
      },
      { env: { CORBEL_SECRET: 'a key for the tests' } },
    );
    await project.run(`{ $.create('Item', { v: ${JSON.stringify(value)} }); }`);
    const preview = await project.apply(edit('Item.v', set), { confirm: lost.length > 0 });
    expect(await project.json("$.find('Item').map((item) => item.v)")).toEqual([after, after, after]);
    expect(preview.lost.map(({ before }) => before)).toEqual([...lost, ...lost, ...lost]);
  });

  it('turns slugs into links', async () => {
    const project = await projectWith({
      'schema/Post.yaml': 'properties:\n  tags: String[]\n',
      'schema/Tag.yaml': '',
      'content/data/Tag.yaml': 'kilns: {}\nglaze: {}\n',
      'content/data/Post/a.yaml': 'tags: [glaze, nothing, kilns]\n',
    });
    const preview = await project.apply(edit('Post.tags', { to: 'Tag', many: true }), { confirm: true });
    expect(losses(preview)).toEqual([['a', 'tags', 'nothing']]);
    expect(project.read('content/data/Post/a.yaml')).toBe('tags: [glaze, kilns]\n');
  });

  it('has text that becomes Markdown sanitised, as it was printed escaped', async () => {
    const project = await projectWith({
      'schema/Post.yaml': 'properties:\n  text: String\n',
      'content/data/Post/a.yaml': 'text: <img src=x onerror=go()>\n',
    });
    await project.apply(edit('Post.text', { type: 'Markdown' }));
    expect(await project.run("first(find('Post')).text")).not.toContain('onerror');
  });

  it('keeps the first language, and deletes the files of the others', async () => {
    const project = await projectWith({
      ...SITE,
      'schema/Post.yaml': 'properties:\n  body: { type: Markdown, multilang: true }\n',
      'content/data/Post/a.en.md': 'Hello\n',
      'content/data/Post/a.de.md': 'Hallo\n',
    });
    const preview = await project.apply(edit('Post.body', { multilang: null }), { confirm: true });
    expect(losses(preview)).toEqual([['a', 'body', { de: 'Hallo\n' }]]);
    expect(Object.entries(project.files()).filter(([path]) => path.includes('data/'))).toEqual([
      ['content/data/Post/a.md', 'Hello\n'],
    ]);
  });
});

describe('a cut', () => {
  const shop = (multiplicity) => ({
    'schema/Shop.yaml': `properties:\n  zip: String\n  keeper: { to: Person, inverse: shops }\n  venue:\n    type: Group\n    multiplicity: ${multiplicity}\n    properties:\n      town: String\n`,
    'schema/Person.yaml': '',
    'content/data/Person/bo.yaml': 'shops: [a]\n',
  });

  it('moves values into a group and back', async () => {
    const project = await projectWith({
      ...shop('0..1'),
      'content/data/Shop/a.yaml': 'venue:\n  town: Graz\nzip: A1\n',
      'content/data/Shop.csv': 'slug,zip,name\nb,B2,Bee\n',
    });
    const { changed } = await project.apply(cut('Shop.zip', 'into', 'Shop.venue'));
    expect(changed).toContainEqual(
      expect.objectContaining({ label: 'a', path: 'zip', newPath: 'venue.zip', after: 'A1' }),
    );
    expect(project.read('content/data/Shop/a.yaml')).toBe('venue:\n  town: Graz\n  zip: A1\n');
    expect(project.read('content/data/Shop.csv')).toBe('slug,name,venue.zip\nb,Bee,B2\n');
    await project.apply(cut('Shop.venue.zip', 'into', 'Shop', 'code'));
    expect(project.read('content/data/Shop/a.yaml')).toBe('venue:\n  town: Graz\ncode: A1\n');
  });

  it('moves values from one group to another', async () => {
    const project = await projectWith({
      'schema/Shop.yaml':
        'properties:\n  old: { type: Group, properties: { zip: String } }\n  now: { type: Group, properties: {} }\n',
      'content/data/Shop/a.yaml': 'old: { zip: A1 }\n',
    });
    await project.apply(cut('Shop.old.zip', 'into', 'Shop.now'));
    expect(project.read('content/data/Shop/a.yaml')).toBe('now: { zip: A1 }\n');
  });

  it('moves a link into a group and back, whichever end stated it', async () => {
    const project = await projectWith({ ...shop('0..1'), 'content/data/Shop/a.yaml': 'zip: A1\n' });
    await project.apply(cut('Shop.keeper', 'into', 'Shop.venue'));
    expect([project.read('content/data/Shop/a.yaml'), project.read('content/data/Person/bo.yaml')]).toEqual([
      'zip: A1\nvenue: { keeper: bo }\n',
      '',
    ]);
    await project.apply(cut('Shop.venue.keeper', 'into', 'Shop'));
    expect(project.read('content/data/Shop/a.yaml')).toBe('zip: A1\nkeeper: bo\n');
  });

  it('out of a repeating group loses what a single value has no room for', async () => {
    const project = await projectWith({
      ...shop('0..N'),
      'content/data/Shop/a.yaml': 'venue: [{ town: Graz }, { town: Linz }]\n',
    });
    const out = cut('Shop.venue.town', 'into', 'Shop');
    expect(losses(project.preview(out))).toEqual([['a', 'venue.town', 'Linz']]);
    await project.apply([edit('Shop.venue.town', { multiplicity: '0..N' }), out]);
    expect(project.read('content/data/Shop/a.yaml')).toBe('town: [Graz, Linz]\n');
  });

  it('into another type loses the values, and reordering changes no content', async () => {
    const project = await projectWith({ ...shop('0..1'), 'content/data/Shop/a.yaml': 'zip: A1\n' });
    expect(losses(project.preview(cut('Shop.zip', 'into', 'Person')))).toEqual([['a', 'zip', 'A1']]);
    expect(project.preview(cut('Shop.zip', 'below', 'Shop.venue'))).toMatchObject({
      files: [{ path: 'schema/Shop.yaml' }],
      changed: [],
    });
  });

  it('keeps the text below the front matter with its property', async () => {
    const project = await projectWith({
      'schema/Post.yaml': 'properties:\n  text: Markdown\n  lead: Markdown\n',
      'content/data/Post/a.md': 'Long\n',
    });
    await project.apply(cut('Post.lead', 'above', 'Post.text'));
    expect(await project.json("$.find('Post').map((post) => [String(post.text).trim(), post.lead])")).toEqual(
      [['<p>Long</p>', null]],
    );
  });
});

describe('types and links', () => {
  const BLOG = {
    'schema/Post.yaml':
      'properties:\n  title: String\n  authors: { to: Author, many: true, inverse: posts, properties: { role: String } }\n',
    'schema/Author.yaml': '',
    'schema/Guest.yaml': 'traits: [Author]\n',
    'schema/Comment.yaml':
      'storage: store\nproperties:\n  text: String\n  posts: { to: Post, many: true, inverse: comments }\n',
    'content/data/Post/a.yaml': 'title: A\nauthors: [{ slug: ada, role: lead }, Guest/bo]\n',
    'content/data/Post.csv': 'slug,title\nb,B\n',
    'content/data/Author.yaml': 'ada: { posts: [b] }\nbo: { type: Guest }\n',
    'content/pages/post.html': '---\npath: /posts/{title}\ncurrent: Post\n---\nHello',
  };
  const COMMENT = "{ $.create('Comment', { text: 'Hi', posts: ['b', 'a'] }); }";

  it('keeps ids and stored links when types are renamed', async () => {
    const project = await projectWith(BLOG);
    await project.run(COMMENT);
    const state = (type) =>
      project.json(
        `$.find('${type}').map((one) => [one.id, one.posts.map((post) => [post.id, post.authors.map((author) => author.id)])])`,
      );
    const before = await state('Comment');
    const { files } = await project.apply([
      rename('Post', 'Article'),
      rename('Guest', 'Visitor'),
      rename('Comment', 'Remark'),
      rename('Remark.posts', 'about'),
      rename('Remark.about', 'posts'),
      rename('Article.title', 'heading'),
    ]);
    expect(await state('Remark')).toEqual(before);
    expect(project.site.problems).toEqual([]);
    expect(project.read('content/data/Article/a.yaml')).toMatch(
      /^heading: A\nauthors: \[\{ slug: ada, role: lead \}, Visitor\/bo\]\nid: "?\w{32}"?\n$/,
    );
    expect(project.read('content/pages/post.html')).toBe(
      '---\npath: /posts/{heading}\ncurrent: Article\n---\nHello',
    );
    expect(files).toContainEqual(
      expect.objectContaining({
        action: 'rename',
        from: 'content/data/Post.csv',
        path: 'content/data/Article.csv',
      }),
    );
    expect(existsSync(join(project.dir, 'content/data/Post'))).toBe(false);
  });

  it('renames the properties of links', async () => {
    const project = await projectWith(BLOG);
    await project.apply(rename('Author.posts.role', 'part'));
    expect(project.read('content/data/Post/a.yaml')).toContain('{ slug: ada, part: lead }');
  });

  it('states at the other end the links whose key goes', async () => {
    const project = await projectWith(BLOG);
    await project.apply(edit('Post.authors', { inverse: null }));
    expect(project.read('content/data/Post.csv')).toBe('slug,title,authors\nb,B,ada\n');
  });

  it('keeps the first link of an end that comes to take one', async () => {
    const project = await projectWith(BLOG);
    const preview = await project.apply(edit('Post.authors', { many: false }), { confirm: true });
    expect(losses(preview)).toEqual([['a', 'authors', 'bo']]);
    expect(project.read('content/data/Post/a.yaml')).toBe('title: A\nauthors: { slug: ada, role: lead }\n');
  });

  it('deletes the nodes of a removed type, with every mention of them', async () => {
    const project = await projectWith(BLOG);
    await project.run(COMMENT);
    const preview = await project.apply(
      [
        { op: 'remove', path: 'Guest' },
        { op: 'remove', path: 'Comment' },
      ],
      { confirm: true },
    );
    expect(preview.lost.filter(({ path }) => !path).map(({ type }) => type)).toEqual(['Guest', 'Comment']);
    expect(project.read('content/data/Author.yaml')).toBe('ada: { posts: [b] }\n');
    expect(project.read('content/data/Post/a.yaml')).toBe('title: A\nauthors: [{ slug: ada, role: lead }]\n');
    expect(project.site.problems).toEqual([]);
  });

  it('does not remove a type that a page shows', async () => {
    const project = await projectWith(BLOG);
    expect(() => project.preview({ op: 'remove', path: 'Post' })).toThrow(/would not load: .*"Post"/);
  });

  it('empties a type on request', async () => {
    const project = await projectWith(BLOG);
    await project.apply({ op: 'writeFiles', files: {}, deleteInstancesOf: ['Author'] }, { confirm: true });
    expect(await project.run("size(find('Author'))")).toBe('0');
    expect(project.read('content/data/Post/a.yaml')).toBe('title: A\n');
  });
});
