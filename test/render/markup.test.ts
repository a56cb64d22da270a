import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';
import { BLOG, rendered } from './pages.ts';

test.each([
  [
    'a whole number without a fraction',
    "${add(1, 2)} ${concat('p', mult(2, 2))} ${first(find('Post')).rating}",
    '3 p4 3',
  ],
  ['a day in ISO form', "${first(find('Post')).date}", '2031-03-01'],
  ['an escaped script as text', '\\${a} <i title="\\${b}"></i>', '${a} <i title="${b}"></i>'],
  [
    'raw signs and quotes in a script',
    '<i title="${{ 1 < 2 && "a" }}">${{ 2 > 1 ? "<" : "" }}</i>',
    '<i title="a">&lt;</i>',
  ],
  ['a comment as typed', "<!-- ${upper('a')} it's ${ -->${'b'}", "<!-- ${upper('a')} it's ${ -->b"],
  [
    'no attribute for null',
    '<a href="${null}" class="${null} ${null}" id="a${null}" title="${\'\'}"></a>',
    '<a id="a" title=""></a>',
  ],
  [
    'a boolean attribute only if true',
    '<input checked="${false}" required="${true}" aria-hidden="${false}">',
    '<input required="required" aria-hidden="false">',
  ],
  [
    'a script as a bare attribute',
    "<input ${is(true, 'checked')} ${is(false, 'hidden')}>",
    '<input checked>',
  ],
  ['quotes around an unquoted script', "<i title=${'a b'}></i>", '<i title="a b"></i>'],
  ['each item of plain values', '<b c:each="n in split(\'1,2\')">${n}</b>', '<b>1</b><b>2</b>'],
  [
    'each item of a JavaScript list',
    '<b c:each="n in { [1, 2].map((n) => n * 2) }">${n}</b>',
    '<b>2</b><b>4</b>',
  ],
  [
    'nested repeaters',
    '<p c:each="p in find(\'Post\')"><i c:each="t in p.tags">${t.name}</i></p>',
    '<p><i>Kilns</i><i>Glaze</i></p><p></p>',
  ],
  [
    'a condition for each item',
    '<i c:each="p in find(\'Post\')" c:show="p.tags">${p.slug}</i>',
    '<i>first</i>',
  ],
  [
    'null, empty text and an empty list as false',
    '<i c:show="null"></i><i c:show="\'\'"></i><i c:show="merge()"></i><b c:hide="null"></b><u c:show="0"></u>',
    '<b></b><u></u>',
  ],
  [
    'a condition that is wrapped as a script',
    '<i c:show="${false}"></i><b c:show="${{ 1 }}"></b>',
    '<b></b>',
  ],
  ['a fragment without a tag', '<c:fragment c:each="n in split(\'a,b\')">${n};</c:fragment>', 'a;b;'],
  [
    'list items without end tags',
    '<ul><li c:each="n in split(\'a,b\')">${n}<li>c</ul>',
    '<ul><li>a<li>b<li>c</ul>',
  ],
  [
    'the long forms of the attributes',
    '<i data-structr-meta-data-key="p" data-structr-meta-rest-query="Post?_sort=date&amp;_order=desc">${p.slug}</i>',
    '<i>second</i><i>first</i>',
  ],
  [
    'a Cypher repeater',
    '<i c:data-key="t" c:cypher-query="MATCH (:Post)-->(t:Tag) RETURN t ORDER BY t.name">${t.name}</i>',
    '<i>Glaze</i><i>Kilns</i>',
  ],
  ['nothing of a protected element', '<!-- @structr:protected -->\n<p>members</p><p>all</p>', '\n<p>all</p>'],
  [
    'Structr’s content type unescaped',
    "<p><!-- @structr:content(text/html) -->${concat('<b>', 'x')}</p>",
    '<p><b>x</p>',
  ],
  ['what is printed, escaped', "${{ $.print('<', 1) }}", '&lt;1'],
])('hand-written markup writes %s', async (_name, markup, expected) => {
  expect(await rendered(markup, BLOG)).toBe(expected);
});

test('a Markdown property is HTML, and what looks like a script in it is text', async () => {
  expect(await get(await siteWith(BLOG), '/posts/first')).toContain(
    '<p>In <strong>bold</strong>, <a href="/posts/second">see</a> ${text}</p>',
  );
});

const PARTS = {
  'content/templates/Base.html': '<title>${title}</title><body>${render(children)}</body>',
  'content/templates/Article.html':
    '<c:template src="Base" title="${upper(title)}"><main>${render(children)}</main></c:template>',
  'content/templates/Split.html': "<aside>${includeChild('Side')}</aside>${template.name}:${size(children)}",
  'content/components/Card.html': '<b>${item.name}${note}</b>\n',
  'content/components/Members.html': '---\npublic: false\n---\nsecret',
};

test.each([
  [
    'a template around its children',
    '<c:template src="Base" title="A &amp; B"><i>a</i> <i>b</i></c:template>',
    '<title>A &amp; B</title><body><i>a</i> <i>b</i></body>',
  ],
  [
    'templates inside templates',
    '<c:template src="Article" title="t">x</c:template>',
    '<title>T</title><body><main>x</main></body>',
  ],
  [
    'a named child',
    '<c:template src="Split">\n<p c:name="Side">s</p>\n<p>m</p></c:template>',
    '<aside><p>s</p></aside>Split:2',
  ],
  [
    'a component with values',
    '<c:component src="Card" item="${first(find(\'Tag\'))}" note="!" />',
    '<b>Kilns!</b>',
  ],
  ['a component for each item', "${include('Card', find('Tag'), 'item')}", '<b>Kilns</b><b>Glaze</b>'],
  ['nothing of a private component', '<c:component src="Members"/>${include(\'Members\')}', ''],
  [
    'Structr’s tags',
    '<structr:template src="Base"><structr:component src="Card"></structr:component></structr:template>',
    '<title></title><body><b></b></body>',
  ],
])('a page can use %s', async (_name, markup, expected) => {
  expect(await rendered(markup, { ...BLOG, ...PARTS })).toBe(expected);
});

test('a Markdown page goes into its template, in each language', async () => {
  const site = await siteWith({
    'content/site.yaml': 'locales: [en, de]',
    'content/localizations.yaml': 'bye: { en: Bye, de: Tschüss }',
    'content/templates/Layout.html': "${page.title}|${render(children)}|${localize('bye')}",
    'content/pages/about.md': '---\ntemplate: Layout\ntitle: About\n---\nHi ${x}',
    'content/pages/about.de.md': '---\ntitle: Über\n---\nHallo',
  });
  expect(await get(site, '/about')).toBe('About|<p>Hi ${x}</p>|Bye');
  expect(await get(site, '/de/about')).toBe('Über|<p>Hallo</p>|Tschüss');
});

test('a dynamic file is escaped for its content type', async () => {
  const site = await siteWith({
    'content/files/config.js': "const q = '${request.q}', n = ${size(find('Post'))};",
    'content/files.yaml': '/config.js: { isTemplate: true }',
    ...BLOG,
  });
  expect(await get(site, "/config.js?q='")).toBe("const q = '\\u0027', n = 2;");
});

test('a failing script gives status 500, and each failure of the page is reported with its place', async () => {
  const problems = [];
  const site = await siteWith(
    { 'content/pages/index.html': '<p>\n  ${{ null.a }} ${nope()}' },
    { onProblem: (each) => problems.push(each) },
  );
  const response = await site.fetch(new Request('http://localhost/'));
  expect([response.status, await response.text()]).toEqual([500, 'This page has an error.']);
  expect(new Set(problems.map(({ location }) => `${location.file}:${location.line}`))).toEqual(
    new Set(['content/pages/index.html:2']),
  );
  expect(problems.map(({ message }) => message).join()).toMatch(/null.*no function "nope"/);
});

test('a component that uses itself without end is stopped', async () => {
  const problems = [];
  const files = {
    'content/pages/index.html': '<c:component src="Loop"/>',
    'content/components/Loop.html': '<c:component src="Loop"/>',
  };
  const site = await siteWith(files, { onProblem: (each) => problems.push(each) });
  expect((await site.fetch(new Request('http://localhost/'))).status).toBe(500);
  expect(problems[0]).toMatchObject({
    location: { file: 'content/components/Loop.html' },
    message: expect.stringContaining('Loop'),
  });
});

test('a host can render a component with values and children', async () => {
  const site = await siteWith(PARTS);
  expect(await site.renderComponent('Base', { props: { title: '<' }, children: '<i>x</i>' })).toBe(
    '<title>&lt;</title><body><i>x</i></body>',
  );
  await expect(site.renderComponent('Bsae')).rejects.toMatchObject({ hint: 'Did you mean "Base"?' });
});
