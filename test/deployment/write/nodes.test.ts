import { describe, expect, test } from 'vitest';
import { assign, writable } from './writable.ts';

const PEOPLE = { 'data/Author/ada.yaml': 'name: Ada\n', 'data/Author/bo.yaml': 'name: Bo\n' };
const TAGS = { 'data/Tag.yaml': 'x: {}\ny: {}\nz: {}\n' };
const A = 'data/Post/a.yaml';

describe('a new node', () => {
  test('gets a Markdown file if its type has a body, else a YAML file', () => {
    const site = writable({});
    const { unwritten } = site.write(() => {
      site.make('Post', { title: 'Ash & Clay', body: 'Text\n', tags: [site.make('Tag', { name: 'Kilns' })] });
    });
    const { id } = site.node('Post', 'ash-clay');
    expect(site.text('data/Post/ash-clay.md')).toBe(
      `---\nid: ${id}\ntitle: Ash & Clay\ntags: [kilns]\n---\nText\n`,
    );
    expect(site.list('data/Tag')).toEqual(['kilns.yaml']);
    expect(unwritten.map(({ key }) => key)).toEqual(['createdDate', 'createdDate']);
    site.expectReload();
  });

  test.each([
    [{ slug: '../../etc/x' }, 'etc-x'],
    [{ slug: 'OLD' }, 'OLD-2'],
    [{ slug: 'old.de' }, 'old-de'],
    [{ slug: 'shop' }, 'shop-2'],
    [{ title: 'CON' }, 'con-2'],
    [{ title: '???' }, 'post'],
    [{ title: 'ü'.repeat(300) }, 'ü'.repeat(60)],
  ])('with %j gets the slug %s, in the format of its siblings', (values, slug) => {
    const site = writable({ 'data/Post/old.json': '{}', 'data/Post/shop.com.json': '{}' });
    site.write(() => site.make('Post', values));
    expect(JSON.parse(site.text(`data/Post/${slug}.json`)).id).toBe(site.node('Post', slug).id);
    site.expectReload();
  });

  test.each([
    ['data/Tag.yaml', 'p: { name: P }\nq: { name: Q }\n', 'SLUG: { id: ID, name: N }\n'],
    ['data/Tag.yaml', '- name: &p P\n- name: *p\n', '- slug: SLUG\n  id: ID\n  name: N\n'],
    ['data/Tag.csv', 'name,slug,id\nP,p,\nQ,q,\n', 'N,SLUG,ID\n'],
  ])('is appended to %s with %j, batch after batch', (path, before, entry) => {
    const site = writable({ [path]: before });
    for (let batch = 0; batch < 4; batch++) site.write(() => site.make('Tag', { name: 'New' }));
    const entries = site
      .all('Tag')
      .slice(2)
      .map((tag) => entry.replace('N', 'New').replace('SLUG', tag.stored('slug')).replace('ID', tag.id));
    expect(site.text(path)).toBe(before + entries.join(''));
    site.set(site.node('Tag', 'new-3'), { color: 'red' });
    site.write(() => site.make('Tag', { name: 'Last', draft: true }));
    site.expectReload();
  });

  test('never takes the key of an entry that has another slug or type', () => {
    const site = writable({ 'data/Author.yaml': 'a: { slug: z }\nb: { type: Guest }\nc: {}\n' });
    for (const name of ['D', 'A', 'B']) site.write(() => site.make('Author', { name }));
    expect(site.all('Author').map((node) => node.stored('slug'))).toEqual(['z', 'b', 'c', 'd', 'a-2', 'b-2']);
    site.expectReload();
  });

  test('of a stored or built-in type is left to the store, with its links', () => {
    const site = writable({ [A]: '' });
    const { edits, unwritten } = site.write(() => {
      site.make('Comment', { post: site.node('Post', 'a') });
      site.make('Folder', { name: 'f' });
    });
    expect(edits).toEqual([]);
    expect(unwritten.map(({ kind }) => kind)).toEqual(['add', 'add', 'add', 'set']);
  });
});

describe('a link', () => {
  test('goes to the to-one or owning end if no end has the key', () => {
    const site = writable({ ...PEOPLE, ...TAGS, [A]: '' });
    site.set(site.node('Author', 'ada'), { posts: [site.node('Post', 'a')] });
    site.set(site.node('Tag', 'x'), { posts: [site.node('Post', 'a')] });
    expect(site.text(A)).toBe('author: ada\ntags: [x]\n');
  });

  test('is edited at the ends that state it', () => {
    const authors = {
      'data/Author/ada.yaml': 'posts:\n  - a\n  - b\n',
      'data/Author/bo.yaml': 'posts: []\n',
    };
    const site = writable({ ...authors, [A]: "author: 'ada' # c\n", 'data/Post/b.yaml': '' });
    site.set(site.node('Author', 'bo'), { posts: site.all('Post') });
    const texts = [A, 'data/Post/b.yaml', ...Object.keys(authors)].map(site.text);
    expect(texts).toEqual(["author: 'bo' # c\n", '', 'posts: []\n', 'posts: [a, b]\n']);
    site.expectReload(['posts']);
  });

  test('keeps its order, also behind one that only the other end states', () => {
    const site = writable({ 'data/Tag.yaml': 'x: {}\nw: { posts: [a] }\nz: {}\n', [A]: 'tags: [x]\n' });
    const [x, w, z] = site.all('Tag');
    site.set(site.node('Post', 'a'), { tags: [x, w, z] });
    expect(site.text(A)).toBe('tags: [x, w, z]\n');
    expect(site.set(site.node('Post', 'a'), { tags: [z, x] }).unwritten).toEqual([]);
    expect([site.text(A), site.text('data/Tag.yaml')]).toEqual([
      'tags: [z, x]\n',
      'x: {}\nw: { posts: [] }\nz: {}\n',
    ]);
  });

  test('holds its own values', () => {
    const site = writable({ ...PEOPLE, [A]: 'editors:\n  - ada\n  - { slug: bo,  role: aide }\n' });
    const post = site.node('Post', 'a');
    for (const link of post.linksAt(post.type.properties.get('editors'))) site.set(link, { role: 'chief' });
    expect(site.text(A)).toBe('editors:\n  - { slug: ada, role: chief }\n  - { slug: bo,  role: chief }\n');
    site.expectReload();
  });

  test('names a group, but leaves a user to the store', () => {
    const site = writable({ 'security/groups.yaml': 'Editors: {}', [A]: '' });
    site.set(site.node('Post', 'a'), { owner: site.all('Group')[0] });
    expect(site.text(A)).toBe('owner: Editors\n');
    const { unwritten } = site.write(() =>
      assign(site.graph, site.node('Post', 'a'), { owner: site.make('User', { name: 'u' }) }),
    );
    expect(site.text(A)).toBe('');
    expect(unwritten.map(({ kind, entity }) => `${kind} ${entity.type.name}`)).toEqual([
      'add User',
      'set User',
      'add PrincipalOwnsNode',
    ]);
  });

  test('is mended when a new node would take it over', () => {
    const site = writable({ 'data/Guest/ada.yaml': '', [A]: 'author: ada\n' });
    site.write(() => site.make('Author', { name: 'Ada' }));
    expect(site.text(A)).toBe('author: Guest/ada\n');
    site.expectReload();
  });

  test('in a file that is code keeps its node from being deleted', () => {
    const site = writable({ 'security/groups.yaml': 'Editors: { ownedNodes: [a] }', [A]: '' });
    expect(() => site.write(() => site.graph.remove(site.node('Post', 'a')))).toThrow(
      '"ownedNodes" in security/groups.yaml names this node, and would lead nowhere',
    );
  });
});

test('deleting removes the files or the entry, and the links that name the node', () => {
  const site = writable({
    'data/Author/ada.md': 'Hi',
    'data/Author/ada.de.md': 'Hallo',
    'data/Tag.csv': 'color\nred\nblue\n',
    [A]: 'author: ada\ntags: [1, 2]\n',
  });
  site.write(() => {
    for (const node of [site.node('Author', 'ada'), site.node('Tag', '1')]) site.graph.remove(node);
  });
  expect(site.list('data')).toEqual(['Post/a.yaml', 'Tag.csv']);
  expect([site.text(A), site.text('data/Tag.csv')]).toEqual(['tags: [2]\n', 'color,slug\nblue,2\n']);
  site.expectReload();
});

test('a new slug renames the files or the entry, keeps the id and mends the links', () => {
  const files = {
    'data/Author/old/ada.md': 'Hi',
    'data/Author/old/ada.de.md': 'Hallo',
    'data/Tag.yaml': 'x: {} # c\nz: {}\n',
  };
  const site = writable({ ...files, [A]: 'author: ada\ntags: [x, z]\n' });
  const [ada, x] = [site.node('Author', 'ada'), site.node('Tag', 'x')];
  site.set(ada, { slug: 'lovelace' });
  site.set(x, { slug: 'w' });
  expect(site.list('data/Author')).toEqual(['old/lovelace.de.md', 'old/lovelace.md']);
  expect(site.text('data/Tag.yaml')).toBe(`w: { id: ${x.id} } # c\nz: {}\n`);
  expect(site.text(A)).toBe('author: lovelace\ntags: [w, z]\n');
  site.expectReload();
});

test('two nodes can swap their slugs', () => {
  const site = writable({ ...PEOPLE, [A]: 'author: ada\n' });
  const [ada, bo] = site.all('Author');
  site.write(() => {
    assign(site.graph, ada, { slug: 'bo' });
    assign(site.graph, bo, { slug: 'ada' });
  });
  expect(site.list('data/Author')).toEqual(['ada.yaml', 'bo.yaml']);
  expect(site.text(A)).toBe('author: bo\n');
  site.expectReload();
});
