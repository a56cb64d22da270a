import { expect, test } from 'vitest';
import { read } from '../content/read.ts';

function declare(onPost, onAuthor = '') {
  const { definition, problems } = read({
    'schema/Post.yaml': `properties:\n  ${onPost}`,
    'schema/Author.yaml': `properties:\n  ${onAuthor}`,
  });
  return { relationships: definition.relationships, problems };
}

test('a link leads to one node, and many may lead there', () => {
  expect(declare('mainAuthor: { to: Author, inverse: posts }')).toMatchObject({
    problems: [],
    relationships: [
      { name: 'PostMAIN_AUTHORAuthor', sourceName: 'posts', manySources: true, manyTargets: false },
    ],
  });
});

test.each([
  ['cardinality: OneToMany', { manySources: false, manyTargets: true }],
  ['rel: BY, required: true', { name: 'PostBYAuthor', targetRequired: true }],
  [
    'cascadeDelete: true, autocreate: TARGET_TO_SOURCE',
    { cascadeDelete: 'sourceToTarget', autocreate: 'targetToSource' },
  ],
  ['properties: { role: String }', { assignments: [{ alias: 'role' }] }],
  [
    'propagation: { direction: In, read: Add }',
    { propagation: { direction: 'targetToSource', read: 'add', write: 'remove' } },
  ],
])('%s is read', (settings, expected) => {
  expect(declare(`author: { to: Author, ${settings} }`)).toMatchObject({
    problems: [],
    relationships: [expected],
  });
});

test.each([', inverse: author', ''])('a link that both sides declare is one relationship (%j)', (inverse) => {
  const other = `posts: { to: Post, many: true, cascadeDelete: true, notNull: true${inverse} }`;
  expect(declare('author: { to: Author, inverse: posts }', other)).toMatchObject({
    problems: [],
    relationships: [
      { name: 'PostAUTHORAuthor', manySources: true, cascadeDelete: 'targetToSource', sourceRequired: true },
    ],
  });
});

test.each([
  [
    'inverse: posts, inverseMany: false',
    'posts: { to: Post, many: true }',
    'Author.posts and Post.author (schema/Post.yaml:2:3) disagree about "many"',
  ],
  ['inverse: posts, rel: BY', 'posts: { to: Post, many: true, rel: WROTE }', 'disagree about "rel"'],
  ['inverse: posts', 'posts: { to: Post, inverse: editor }', 'disagree about their ends'],
  ['cardinality: OneToOne, many: true', '', '"many: true" contradicts the cardinality OneToOne'],
  ['invers: posts', '', 'the link "author" has no setting "invers". Did you mean "inverse"?'],
])('%j against %j is an error', (settings, other, message) => {
  expect(declare(`author: { to: Author, ${settings} }`, other).problems).toEqual([
    expect.stringContaining(message),
  ]);
});

test('a link cannot be its own inverse', () => {
  const { problems } = declare('related: { to: Post, many: true, inverse: related }');
  expect(problems).toEqual([expect.stringContaining('Post.related cannot be its own inverse')]);
});
