import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivedId } from '../../../src/graph/ids.ts';
import { read, slugs } from './read.ts';

const blog = (files) =>
  read({
    'schema/Post.yaml': `properties:
  author: { to: Author, inverse: posts, properties: { role: String } }
  tags: { to: Tag, many: true, inverse: posts }
  cover: { to: Image }`,
    'schema/Author.yaml': '',
    'schema/Tag.yaml': '',
    'data/Author/ada.yaml': 'name: Ada Vance',
    'data/Tag.yaml': 'ash:\nglaze:\nkilns:',
    'files/img/a b.png': '',
    'files/a.pdf': '',
    'security/groups.yaml': 'Editors: {}',
    ...files,
  });

test('a link names a slug, an id, a path or a group', () => {
  const text = `tags: [kilns, ash]\nauthor: ${derivedId('Author', 'ada')}\ncover: /img/a%20b.png\nowner: Editors`;
  const { node, file, problems } = blog({ 'data/Post/a.yaml': text });
  const post = node('Post', 'a');
  expect(problems).toEqual([]);
  expect([slugs(post, 'tags'), slugs(node('Author', 'ada'), 'posts')]).toEqual([['kilns', 'ash'], ['a']]);
  expect(post.related('cover')[0]).toBe(file('/img/a b.png'));
  expect(post.related('owner')[0].stored('name')).toBe('Editors');
});

test('a link has values of its own, and the same id from either end', () => {
  const [forward, backward] = [
    { 'data/Post/a.yaml': 'author: { slug: ada, role: editor }' },
    { 'data/Post/a.yaml': '', 'data/Author/ada.yaml': 'posts: [{ slug: a, role: editor }]' },
  ].map((files) =>
    blog(files)
      .all('PostAUTHORAuthor')
      .map((link) => [link.id, link.stored('role')]),
  );
  expect(forward).toEqual([[expect.any(String), 'editor']]);
  expect(backward).toEqual(forward);
});

test('each end lists its links in its own order, and then those that only the other end states', () => {
  const lists = (names) => fc.array(fc.shuffledSubarray(names), { minLength: 3, maxLength: 3 });
  const [posts, tags] = [
    ['p0', 'p1', 'p2'],
    ['t0', 't1', 't2'],
  ];
  const property = fc.property(lists(tags), lists(posts), (ofPosts, ofTags) => {
    const { node, problems } = blog({
      'data/Post.json': posts.map((slug, index) => ({ slug, tags: ofPosts[index] })),
      'data/Tag.json': tags.map((slug, index) => ({ slug, posts: ofTags[index] })),
    });
    const expected = (slug, own, others, theirs) => [
      ...new Set([...own, ...others.filter((_, index) => theirs[index].includes(slug))]),
    ];
    expect(problems).toEqual([]);
    for (const index of [0, 1, 2]) {
      expect(slugs(node('Post', posts[index]), 'tags')).toEqual(
        expected(posts[index], ofPosts[index], tags, ofTags),
      );
      expect(slugs(node('Tag', tags[index]), 'posts')).toEqual(
        expected(tags[index], ofTags[index], posts, ofPosts),
      );
    }
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
});

test.each([
  ['author: adda', '2:9: error: no Author "adda". Did you mean "ada"?'],
  ['author: Ada Vance', '2:9: error: no Author "Ada Vance". Did you mean "ada"?'],
  ['tags: [ash, glace]', '2:13: error: no Tag "glace". Did you mean "glaze"?'],
  ['tags: ash, glaze', '2:7: error: no Tag "ash, glaze". Write several as a list: [ash, glaze].'],
  ['cover: a b.png', '2:8: error: no Image "a b.png". Did you mean "/img/a b.png"?'],
  ['cover: /a.pdf', '2:8: error: "/a.pdf" is of the type File, but "cover" links to Image.'],
  [
    'author: [ada, bo]',
    '2:1: error: Post.author links to one Author, but 2 are given. Keep one, or give the link many: true in the schema.',
  ],
])('%j is reported at its place', (text, message) => {
  expect(blog({ 'data/Post/a.md': `---\n${text}\n---` }).problems).toEqual([`data/Post/a.md:${message}`]);
});

test('two ends that contradict a link to one node name both places', () => {
  expect(blog({ 'data/Post/a.yaml': 'author: ada', 'data/Author/bo.yaml': 'posts: [a]' }).problems).toEqual([
    'data/Post/a.yaml:1:9: error: the Post "a" can have only one author, but gets "ada" here and "bo" at data/Author/bo.yaml:1:9. Remove one of the two.',
  ]);
});

test('a slug that two subtypes share needs its type', () => {
  const site = (author) =>
    blog({
      'schema/Guest.yaml': 'traits: [Author]',
      'schema/Staff.yaml': 'traits: [Author]',
      'data/Guest/bo.yaml': '',
      'data/Staff/bo.yaml': '',
      'data/Post/a.yaml': `author: ${author}`,
    });
  expect(site('bo').problems).toEqual([expect.stringContaining('Guest and Staff. Write "Guest/bo".')]);
  expect(site('Staff/bo').node('Post', 'a').related('author')[0].type.name).toBe('Staff');
});

test('a broken file is not also reported by the links to it', () => {
  const { problems } = blog({
    'schema/Post.yaml': 'properties:\n  author: { to: Author, notNull: true }',
    'data/Author/ada.yaml': 'name: a: b',
    'data/Post/a.yaml': 'author: ada',
  });
  expect(problems).toEqual([expect.stringContaining('data/Author/ada.yaml:1:7: error')]);
});
