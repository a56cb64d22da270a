import { describe, expect, test } from 'vitest';
import { Node } from '../../../src/graph/entity.ts';
import { derivedId } from '../../../src/graph/ids.ts';
import { languages, read, visibility } from './read.ts';

const POST = `public: true
properties:
  title: { type: String, dbName: headline }
  code: { type: String, unique: true }
  rating: { type: Integer, format: "[1,5]" }
  shout: { type: Function, read: upper(this.title) }
  intro: Markdown
  body: Markdown`;
const blog = (files, before) =>
  read({ 'schema/Post.yaml': POST, 'schema/Essay.yaml': 'traits: [Post]', ...files }, before);

describe('one node a file', () => {
  test('a Markdown file gives slug, id, values and body', () => {
    const { node, problems } = blog({
      'data/Post/2031/Cafe\u0301.MD': '---\nheadline: no\nrating: 3\n---\nText ${x}\n',
    });
    const post = node('Post', 'Café');
    expect(problems).toEqual([]);
    expect(post.id).toBe(derivedId('Post', 'Café'));
    expect(Object.fromEntries(post.values)).toEqual({
      slug: 'Café',
      title: 'no',
      rating: 3,
      body: 'Text ${x}\n',
    });
    expect([post.home.kind, post.home.locate('body').line, post.home.locate('rating').line]).toEqual([
      'file',
      5,
      3,
    ]);
  });

  test('slug, id, subtype and creation date may be given', () => {
    const id = '0123456789abcdef0123456789abcdef';
    const post = blog({
      'data/Post/a.json': { slug: 'b', id, type: 'Essay', createdDate: '2031-03-01' },
    }).node('Post', 'b');
    expect([post.id, post.type.name, +post.stored('createdDate')]).toEqual([
      id,
      'Essay',
      Date.UTC(2031, 2, 1),
    ]);
  });

  test.each([
    ['{ body: String, text: Markdown, more: Markdown }', 'text'],
    ['{ body: String }', 'body'],
  ])('with the properties %s the body goes to %s', (properties, key) => {
    const { column } = read({ 'schema/Note.yaml': `properties: ${properties}`, 'data/Note/a.md': 'Hi' });
    expect(column('Note', key)).toEqual(['Hi']);
  });

  test.each([
    ['', [true, true, false]],
    ['public: false', [false, false, false]],
    ['authenticated: true\npublic: false', [false, true, false]],
    ['draft: yes', [true, true, true]],
    ['draft: ture', [false, false, true]],
    ['public: [no]', [false, false, true]],
  ])('%j makes [public, members, draft] %j', (text, expected) => {
    expect(visibility(blog({ 'data/Post/a.yaml': text }).node('Post', 'a'))).toEqual(expected);
  });

  test.each([
    ['titel: A', '1:1: warning: Post has no property "titel". Did you mean "title"?'],
    ['\nrating: 6', '2:9: error: Post.rating must be in [1,5], but is 6.'],
    ['shout: A', '1:1: error: Post.shout is computed and takes no value.'],
    ['createdBy: ada', 'Post.createdBy is set by Corbel and takes no value.'],
    [
      'title: A\nheadline: B',
      '2:11: error: Post.title already has another value, from data/Post/a.yaml:1:1.',
    ],
    ['draft: ture', '1:8: error: "draft" must be true or false, but is "ture".'],
    ['id: 7', '1:5: error: "7" is not an id.'],
    ['type: Esay', '"Esay" is not a subtype of Post. Did you mean "Essay"?'],
    ['slug: ../up', '1:7: error: "../up" cannot be a slug.'],
    ['- a', 'the file of one node must be a map, but is a list.'],
  ])('%j is reported', (text, message) => {
    expect(blog({ 'data/Post/a.yaml': text }).problems).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['data/Posts/a.md', 'error: no type "Posts". Did you mean "Post"?'],
    ['data/User/ada.yaml', 'error: User nodes cannot be kept in content files.'],
    ['data/Post/photo.jpg', 'warning: this file is not read.'],
    ['data/Site/a.md', 'warning: Site has no Markdown property for this text.'],
  ])('%s is reported', (path, message) => {
    expect(blog({ [path]: 'name: a' }).problems).toEqual([expect.stringContaining(message)]);
  });
});

describe('many nodes a file', () => {
  test('a map is by slug', () => {
    expect(blog({ 'data/Post.yaml': 'a: { title: A }\n2.10:' }).column('Post', 'slug')).toEqual([
      'a',
      '2.10',
    ]);
  });

  test('in a list, the slug is given, or comes from name, title or number', () => {
    const rows = [
      { slug: 'a', name: 'N' },
      { name: 'Ash & Öl', title: 'T' },
      { title: "Ada's" },
      {},
      { title: 'Adas' },
    ];
    const { column, problems } = blog({ 'data/Post.json': rows });
    expect(column('Post', 'slug')).toEqual(['a', 'ash-öl', 'adas', '4', 'adas-2']);
    expect(problems).toEqual([
      expect.stringContaining('warning: an earlier Post has the slug "adas", so this one gets "adas-2"'),
    ]);
  });
});

describe('validation', () => {
  test.each([
    ['slug: x', 'another Post has the slug "x"'],
    ['code: x', 'another Post has the code "x"'],
  ])('%j in two files is reported once, with both places', (text, message) => {
    expect(blog({ 'data/Post/a.yaml': text, 'data/Post/b.yaml': text }).problems).toEqual([
      `data/Post/b.yaml:1:7: error: ${message}, in data/Post/a.yaml:1:7. Change one of the two.`,
    ]);
  });

  test('a refused value is not also missing', () => {
    const { problems } = read({
      'schema/Day.yaml': 'properties:\n  date: { type: Date, notNull: true }',
      'data/Day/a.yaml': 'date: soon',
      'data/Day/b.yaml': '',
    });
    expect(problems).toEqual([
      expect.stringContaining('a.yaml:1:7: error: Day.date must be a date, but is "soon"'),
      expect.stringContaining('b.yaml:1:1: error: Day.date must not be empty'),
    ]);
  });

  test("an export's mistakes are warnings, and its files are not read again", () => {
    const { problems } = blog({ 'data/nodes/Post.json': '[]' }, ({ graph, claimed }) => {
      const home = { kind: 'export', locate: () => undefined };
      graph.add(new Node('1', graph.schema.types.get('Post'), new Map([['rating', 9]]), home));
      claimed.add('data/nodes/Post.json');
    });
    expect(problems).toEqual(['warning: Post.rating must be in [1,5], but is 9.']);
  });
});

describe('languages', () => {
  const site = (files) =>
    read({
      'site.yaml': 'locales: [en_US, de]',
      'schema/Tag.yaml': '',
      'schema/Post.yaml':
        'properties: { title: { type: String, multilang: true }, body: { type: Markdown, multilang: true }, date: Date }',
      ...files,
    });

  test.each([
    [{ 'data/Post/a.yaml': 'title: { de: Ofen, en: Kiln }' }],
    [{ 'data/Post.csv': 'slug,Title.DE,title.en\na,Ofen,Kiln' }],
    [{ 'data/Post/a.de.yaml': 'title: Ofen', 'data/Post/a.en.yaml': 'title: Kiln\ndate: 2031-03-01' }],
  ])('%j gives both titles, the first language first', (files) => {
    const { node, problems } = site(files);
    expect(problems).toEqual([]);
    expect(languages(node('Post', 'a'), 'title')).toEqual([
      ['en', 'Kiln'],
      ['de', 'Ofen'],
    ]);
  });

  test('a sibling file translates the body', () => {
    const { all } = site({ 'data/Post/a.md': 'Kiln', 'data/Post/a.de.md': 'Ofen' });
    expect(all('Post').map((post) => languages(post, 'body').flat())).toEqual([
      ['en_US', 'Kiln', 'de', 'Ofen'],
    ]);
  });

  test.each([
    [
      'a.de.md',
      '---\ndraft: true\n---',
      '2:1: error: Post.draft is the same in all languages. Set it in data/Post/a.md.',
    ],
    ['a.fr.md', '', 'warning: "fr" is not a locale of the site, so this file is a Post of its own.'],
  ])('%s with %j is reported', (name, text, message) => {
    expect(site({ 'data/Post/a.md': '', [`data/Post/${name}`]: text }).problems).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test('in a type without languages, a name may end like a locale', () => {
    expect(site({ 'data/Tag/example.de.yaml': '' }).column('Tag', 'slug')).toEqual(['example.de']);
  });
});
