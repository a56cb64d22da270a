import { expect, test } from 'vitest';
import { check, checkLine, postPage } from './checking.ts';

test("a component is checked with its callers' names and attributes", async () => {
  const found = await check({
    'content/pages/post.html': postPage(
      '<c:component src="Card" post="${current}"></c:component>${include("Bio", current.author, "who")}',
    ),
    'content/components/Card.html': '${post.titel} ${psot} ${slug}',
    'content/components/Bio.html': '${who.boi}',
  });
  expect(found).toEqual([
    'components/Bio.html:1:7: error: Author has no property "boi". Did you mean "bio"?',
    'components/Card.html:1:8: error: Post has no property "titel". Did you mean "title"?',
    'components/Card.html:1:17: error: nothing is named "psot" here. Did you mean "post"?',
  ]);
});

test('one caller is enough to clear a name or a property', async () => {
  const found = await check({
    'content/pages/index.html': '<c:template src="Layout"></c:template>',
    'content/pages/post.html': postPage('<c:template src="Layout" wide></c:template>'),
    'content/pages/author.html':
      '---\npath: /by/{slug}\ncurrent: Author\n---\n<c:template src="Layout"></c:template>',
    'content/templates/Layout.html': '${wide} ${current.title} ${current.bio} ${current.neither}',
  });
  expect(found).toEqual([
    expect.stringMatching(/^templates\/Layout.html:1:51: error: \w+ has no property "neither"/),
  ]);
});

test('an attribute that a component tests is optional', async () => {
  const found = await check({
    'content/pages/index.html': '<c:component src="Box" heading="a"></c:component>',
    'content/components/Box.html': '<p c:show="footnote">${footnote}</p>${headng!none}',
  });
  expect(found).toEqual([
    'components/Box.html:1:39: warning: nothing is named "headng" here. Did you mean "heading"?',
  ]);
});

test('children see the names at the place that renders them', async () => {
  const found = await check({
    'content/pages/index.html': '<c:template src="List">${item.title} ${item.titel}</c:template>',
    'content/templates/List.html': `<li c:each="item in find('Post')">\${render(children)}</li>`,
  });
  expect(found).toEqual([
    expect.stringContaining('pages/index.html:1:45: error: Post has no property "titel"'),
  ]);
});

test('an unused component is checked without its names', async () => {
  const found = await check({ 'content/components/Spare.html': '${any.thing} ${uper(any)}' });
  expect(found).toEqual([expect.stringContaining('Spare.html:1:16: error: no function "uper"')]);
});

test('a component may use itself, and bind names for itself', async () => {
  const found = await check({
    'content/pages/index.html': '<c:component src="Tree"></c:component>',
    'content/components/Tree.html':
      '${above}<c:component src="Tree" above="a">${render(children)}</c:component>',
  });
  expect(found).toEqual([]);
});

test('a computed include and setDetailsObject make the checker hold back', async () => {
  const found = await check({
    'content/pages/index.html': `\${include('Card')}<p c:each="post in find('Post')">\${include(post.title)}</p>`,
    'content/pages/post.html': postPage('${setDetailsObject(current.author)}${current.bio}'),
    'content/components/Card.html': '${post.title}',
  });
  expect(found).toEqual([]);
});

test('a missing component is named with the nearest one, and a file will do for an include', async () => {
  const found = await check({
    'content/pages/index.html': `<c:component src="Fotter"></c:component>\${include('Foter')}\${include('a.css')}`,
    'content/components/Footer.html': '',
    'content/files/a.css': 'p {}',
  });
  expect(found).toEqual([
    'pages/index.html:1:19: error: no component or template "Fotter". Did you mean "Footer"?',
    'pages/index.html:1:43: error: no component or template "Foter". Did you mean "Footer"?',
  ]);
});

test('a public page that lists a type no visitor may read draws a warning', async () => {
  const warning =
    'warning: this public page lists Note, but no visitor may read any Note. ' +
    'Add "public: true" to schema/Note.yaml, or show this to signed-in users only.';
  expect(await checkLine(`<p c:each="n in find('Note')"></p><p c:each="n in current.notes"></p>`)).toEqual([
    `17: ${warning}`,
    `51: ${warning}`,
  ]);
  expect(await check({ 'content/pages/note.html': '---\npath: /n/{slug}\ncurrent: Note\n---\n' })).toEqual([
    expect.stringContaining('warning: this public page shows Note'),
  ]);
});

test('a private type may be listed with other rights, for users, or once an instance is public', async () => {
  expect(await checkLine(`\${findPrivileged('Note')}<p c:hide="empty(me)">\${find('Note')}</p>`)).toEqual([]);
  const page = "${find('Note')}";
  expect(await check({ 'content/pages/a.html': `---\nvisibleToPublicUsers: false\n---\n${page}` })).toEqual(
    [],
  );
  const note = { 'content/data/Note/a.yaml': 'visibleToPublicUsers: true' };
  expect(await check({ 'content/pages/a.html': page, ...note })).toEqual([]);
});

test("under Structr's raw content types, each script that can write data unescaped draws a warning", async () => {
  const safe =
    "${current.title}${'a'}${current.rating}${escapeHtml(upper(current.title))}${if(true, 'a', current.id)}";
  const unsafe = ['${upper(current.title)}', '${print(request.q)}', '${{ `<b>${$.current.title}</b>` }}'];
  const found = await checkLine(`<p><!-- @structr:content(text/html) -->${safe}${unsafe.join('')}</p>`);
  expect(found).toEqual(
    unsafe.map((script) => expect.stringContaining(`warning: "${script}" can write data`)),
  );
});

test("mistakes in Structr's markup are warnings", async () => {
  expect(await checkLine('<p><!-- @structr:content(text/plain) -->${current.titel}</p>')).toEqual([
    expect.stringContaining('warning: Post has no property "titel"'),
  ]);
});

test('a dynamic file is checked', async () => {
  const found = await check({
    'content/files.yaml': '/list.txt: { isTemplate: true }',
    'content/files/list.txt': '\n${this.nmae}',
  });
  expect(found).toEqual(['files/list.txt:2:8: error: File has no property "nmae". Did you mean "name"?']);
});

test.each([
  '{{current.titel}}',
  '{{#each (find "Post")}}{{title}} {{this.author.bio}} {{@index}} {{../slug}} {{titel}}{{/each}}',
  '{{#with current.author as |who|}}{{bio}} {{#each who.posts as |p|}}{{upper p.titel}}{{/each}}{{/with}}',
  '{{#if current}}{{current.title.length}} {{@root.current.titel}}{{/if}} {{#each request.q}}{{any}}{{/each}}',
])('the misspelt property in the Handlebars %s is found', async (text) => {
  expect(await checkLine(text, 'hbs')).toEqual([
    `${text.indexOf('titel') + 1}: error: Post has no property "titel". Did you mean "title"?`,
  ]);
});

test('a Handlebars partial is checked with the context that it is given', async () => {
  const found = await check({
    'content/pages/index.hbs':
      '{{#*inline "Own"}}{{any}}{{/inline}}{{> Own}}{{#each (find "Post")}}{{> Card big=true}}{{/each}}',
    'content/components/Card.hbs': '{{title}} {{big}} {{page.title}} {{author.boi}}',
  });
  expect(found).toEqual([
    'components/Card.hbs:1:43: error: Author has no property "boi". Did you mean "bio"?',
  ]);
});
