import { expect, test } from 'vitest';
import { formatProblem } from '../../src/core.ts';
import { check, checkLine, load } from './checking.ts';

const TITEL = 'error: Post has no property "titel". Did you mean "title"?';

test.each([
  '${current.titel}',
  '${current.author.posts[0].titel}',
  "${first(sort(find('Post'), 'date')).titel}",
  "${nth(slice(filter(find('Post'), true), 0, 2), 1).titel}",
  "${each(find('Author'), print(last(data.posts).titel))}",
  "${first(map(find('Author'), first(data.posts))).titel}",
  '${coalesce(current, if(true, current, null)).titel}',
  "${find('Post', request.id).titel}",
  '<p c:each="p in current.author.posts" c:show="p.titel"></p>',
  '<p data-structr-meta-data-key="p" data-structr-meta-rest-query="Post">${p.titel}</p>',
  '${{ $.current.titel }}',
  "${{ const all = $.find('Post'); for (const p of all) $.print(p.titel); }}",
  "${{ $.find('Post').filter((p) => p.rating > 1).map((p) => p?.titel).join() }}",
])('the misspelt property in %s is found at its column', async (text) => {
  expect(await checkLine(text)).toEqual([`${text.indexOf('titel') + 1}: ${TITEL}`]);
});

test.each([
  "${find('Post', 'titel', 'a')}",
  "${find('Post', and(equals('titel', 'a')), sort('date'))}",
  "${sort(current.author.posts, 'titel')}",
  "${create('Post', 'titel', 'a')}",
  "${set(current, 'rating', 1, 'titel', 'a')}",
  "${{ $.find('Post', { $or: { titel: 'a' } }) }}",
])('the misspelt key in %s is found', async (text) => {
  expect(await checkLine(text)).toEqual([expect.stringContaining(TITEL)]);
});

test.each([
  ['${curent.title}', '3: error: nothing is named "curent" here. Did you mean "current"?'],
  ['${rating}', '3: error: nothing is named "rating" here. Write current.rating.'],
  ["${uper('a')}", '3: error: no function "uper". Did you mean "upper"?'],
  ["${{ $.uper('a') }}", '7: error: no function "uper". Did you mean "upper"?'],
  ["${find('Pots')}", '3: error: no type "Pots". Did you mean "Post"?'],
  ['${upper()}', '3: error: upper() takes 1 argument, not 0.'],
  ['${2 + 3}', '5: error: StructrScript cannot read "+". It has no operators: write add(2, 3).'],
  ['${{ let 1 }}', 'error: invalid JavaScript'],
  ['${current.title', '1: error: this "${" is never closed.'],
  ['${current.teasr()}', '11: error: Post has no method "teasr". Did you mean "teaser"?'],
  ['${page.titel}', '8: error: Page has no property "titel". Did you mean "title"?'],
  ['${me.emial}', '6: error: User has no property "emial"'],
  ['${current.cover.tnMid.paht}', '23: error: Image has no property "paht". Did you mean "path"?'],
  [
    '${current.author.posts.title}',
    '24: error: "current.author.posts" is a list, which has no property "title".',
  ],
  ['${current.title.length}', 'is text, which has no property "length". Write length(current.title).'],
  [
    "${if(current.cover, 'a', 'b')}",
    '6: error: "current.cover" is a node, which if() never takes as true. Write not(empty(current.cover)).',
  ],
  [
    '${and(true, current.rating)}',
    'is a number, which and() never takes as true. Write gt(current.rating, 0).',
  ],
  ['<p data-structr-meta-data-key="p" data-structr-meta-rest-query="Pots"></p>', '65: error: no type "Pots"'],
  ['<p data-structr-meta-data-key="p" data-structr-meta-cypher-query="MATCH (n) DELETE n"></p>', 'DELETE'],
])('%s is a mistake', async (text, expected) => {
  expect(await checkLine(text)).toEqual([expect.stringContaining(expected)]);
});

test.each([
  '${current.verdict} ${current.teaser} ${current.body.source} ${current.author.posts.size} ${slug} \\${nothing}',
  "${request.anything.at.all} ${retrieve('x').y} ${current.title!none}",
  "${find('Post', 'date', gte(now), 'title', or('a', 'b'), sort('author.bio', true), page(1, 5))}",
  "${find('Post', request.key, 'value')} ${find('Post', empty('title'))} ${find('Post', 'title', contains('x'))}",
  '${coalesce(current.author, current).bio} ${if(empty(current), true, false)}',
  '${reduce(current.author.posts, 0, add(accumulator, data.rating))}',
  '${{ let x = $.current; x = $.current.author; x.bio }} ${{ $.current.title.length + $.current.toString() }}',
  '${{ const p = $.current; [1].map((p) => p.other); { const p = {}; p.more; } (($) => $.ajax())({}) }}',
  "${{ const all = $.find('Post'); all.push($.me); all[0].eMail + $.anything }}",
  '<!-- ${nothing} -->',
])('%s is fine', async (text) => {
  expect(await checkLine(text)).toEqual([]);
});

test("the rules for a built-in function do not apply to the site's own of that name", async () => {
  const files = { 'content/pages/index.html': "${first(find('Post')).other}" };
  expect(await check(files, { functions: { first: () => ({ other: 1 }) } })).toEqual([]);
});

test('methods, Function properties and Cypher properties are checked', async () => {
  const found = await check({
    'schema/Author.yaml': `properties:
  shout: { type: Function, read: "upper(this.nmae)", write: "set(this, 'name', value)" }
  near: { type: Cypher, format: "MATCH (n:Post) WHERE n.title = \${this.nam} RETURN n" }
methods:
  onCreate: "{ $.log($.this.psots) }"
  afterDelete: "log(data.name)"`,
  });
  expect(found).toEqual([
    'schema/Author.yaml:2:46: error: Author has no property "nmae". Did you mean "name"?',
    'schema/Author.yaml:3:72: error: Author has no property "nam". Did you mean "name"?',
    'schema/Author.yaml:5:29: error: Author has no property "psots". Did you mean "posts"?',
  ]);
});

test.each([
  [
    'html',
    "${uper('a')} ${upper()} ${find('Pots')} ${find('Post', 'titel', 1)} ${2 + 3} ${include('Nope')}",
    6,
  ],
  [
    'html',
    "${{ $.uper('a') }} ${{ $.upper() }} ${{ $.find('Post', { titel: 1 }) }} <c:component src='No'/> ${",
    5,
  ],
  ['hbs', '{{uper "a"}} {{find "Pots"}} {{> Nope}}', 3],
])(
  'a mistake that also fails a render has the same words and place (%s, %#)',
  async (extension, text, count) => {
    const rendered = [];
    const site = await load(
      { [`content/pages/index.${extension}`]: text },
      { onProblem: (problem) => rendered.push(problem) },
    );
    await site.fetch(new Request('http://localhost/'));
    const withoutHints = (problems) =>
      [...new Set(problems.map((problem) => formatProblem({ ...problem, hint: '' })))].sort();
    expect(withoutHints(site.check())).toHaveLength(count);
    expect(withoutHints(site.check())).toEqual(withoutHints(rendered));
  },
);
