import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite, importApplication } from '../../../src/core.ts';
import { HTML, id, LIBRARY, listed, pages, release } from '../../deployment/structr/exports.ts';
import { folderWith } from '../../sites.ts';
import { CLUB, PATHS, VIEWERS } from './club.ts';
import { expectSame, imported, shown } from './transfers.ts';

const withPage = (markup, more = {}) =>
  imported({ ...release('6.3'), ...LIBRARY, ...pages({ p: markup }), ...more });

describe('an application', () => {
  test('answers as before, to visitors and to each user', async () => {
    const answers = await expectSame(await imported(CLUB), PATHS, VIEWERS);
    expect(answers[0]).toContain('one<br>&lt;em&gt;two&lt;/em&gt; 3.0');
    expect(answers.join()).toMatch(
      /Guest.*Join.*404 <p>Lost.*<i>ada<\/i>.*Members.*Staff.*Rota.*mine.*for bo/,
    );
  });

  test('becomes clean files, with users, rights and visitors’ data in the store alone', async () => {
    const { files, read, losses } = await imported(CLUB);
    expect(files.filter((path) => /json$|[0-9a-f]{32}/.test(path))).toEqual(['content/security/grants.json']);
    expect(files.map(read).join()).not.toMatch(/structr:|\bada\b|password|owner/);
    expect(read('content/data/Book.yaml')).toMatch(
      new RegExp(`^clay:\n  id: ${id(11)}\n[\\s\\S]*  author: ida\nash:`),
    );
    expect(read('content/templates/Main Frame.html')).toContain(
      "raw('<b>Guest</b>'), raw(concat('<i>', escapeHtml(me.name), '</i>'))",
    );
    expect(read('content/pages/home.html')).toContain(
      `<c:component src="BookCard" c:each="b in find('Book')"`,
    );
    expect(read('schema/Vote.yaml')).toMatch(/storage: store\napi: .*authenticated: \[ ?POST/);
    expect(read('content/security/grants.json')).not.toMatch(/Vote|Note/);
    expect(read('content/localizations.yaml')).toBe('hello:\n  en: Hi & welcome\n');
    expect(read('content/mail-templates/WELCOME.en.html')).toBe('<p>Hello</p>');
    expect(read('.corbel/store.json')).toContain(id(32));
    expect(losses).toContainEqual(expect.stringMatching(/Frame.*html:1: there is no "Footer" to include/));
  });

  test('builds a public file whose owner no visitor may read', async () => {
    const { after } = await imported(CLUB);
    expect(await buildSite(after, { out: folderWith() })).toMatchObject({ ok: true, files: 1, withheld: [] });
  });

  test('keeps a page with event mappings in Structr’s form, beside the others', async () => {
    const result = await imported({
      ...release('6.3'),
      ...listed('templates', { [`Frame-${id(1)}`]: '<main>${render(children)}</main>' }),
      ...pages({
        wired: `<structr:template src="${id(1)}"><button data-structr-meta-id="${id(2)}">Go</button></structr:template>`,
        plain: `<structr:template src="${id(1)}"><p>Hi</p></structr:template>`,
      }),
      'events/action-mapping.json': [{ event: 'click', action: 'sign-out', triggerElements: [id(2)] }],
    });
    expect((await expectSame(result, ['/wired', '/plain']))[0]).toContain('data-structr-action="sign-out"');
    expect(result.read('content/pages/plain.html')).toContain('<c:template');
    expect(result.losses).toEqual([
      'pages/wired.html:1: this page has event mappings or lazy parts, so it stays in Structr’s form',
    ]);
  });
});

describe('markup renders as before', () => {
  const each = `data-structr-meta-data-key="b" data-structr-meta-function-query="find('Book')"`;
  test.each([
    [
      'a condition that is null',
      '<p data-structr-meta-show-conditions="current.year">a</p><p data-structr-meta-hide-conditions="\'x\'">b</p>',
    ],
    ['failing and unknown scripts', '<p title="a${nothing(1)}">a${if(false, 1)}b${unknown.key}</p>'],
    ['numbers, and false in an attribute', '<input checked="${false}" value="${add(1, 2)}">'],
    ['JavaScript that gives markup', `<div>${HTML}\${{ '&lt;b&gt;' + 1 + '&lt;/b&gt;' }}</div>`],
    ['a backslash before a script', "<p>\\${'b'}</p>"],
    ['a block in a hidden paragraph', '<p data-structr-meta-show-conditions="false"><div>a</div>b</p>c'],
    ['text that leaves tags open', `<div ${each}>${HTML}&lt;/div&gt;&lt;div&gt;\${b.name}</div>`],
    ['repeated inline and block elements', `<div><b ${each}>x</b><button ${each}>y</button></div>`],
    ['a hidden block amid text', '<div>a<button data-structr-meta-show-conditions="false">b</button>c</div>'],
    ['Markdown', `<div ${each}><!-- @structr:content(text/markdown) --># T \${b.name}</div>`],
    [
      'a script with a hidden text',
      "<script><!-- @structr:content(text/javascript), @structr:show(false) -->a &lt; 1;<!-- @structr:content(text/javascript) -->b = ${size(find('Book'))};</script>",
    ],
    [
      'JSON in a script',
      "<script><!-- @structr:content(text/javascript) -->a = ${'[1]'}; b = '${page.name}';</script>",
    ],
    [
      'links, comments and a document',
      '<html><body><!-- ${page.name} --><!-- @structr:pagelink(p) --><a href="/${link.name}" title="${upper(link.name)}">a</a></body></html>',
    ],
    ['printed markup', "<div>${each(find('Book'), print('&lt;u&gt;', data.name, '&lt;/u&gt;'))}</div>"],
    ['a named part that is included', '<b data-structr-meta-name="Mark">a</b><p>${include(\'Mark\')}</p>'],
  ])('%s', async (_name, markup) => {
    expect((await expectSame(await withPage(markup), ['/p']))[0]).toMatch(/^200 ./);
  });

  test('a master is included with its own settings, and an instance has only its own', async () => {
    const components = listed('components', {
      [`Row-${id(1)}`]: `<p ${each} data-kind="all">\${b.name}</p>`,
    });
    const markup = `<div>\${include('Row')}<structr:component src="${id(1)}" data-kind="one"></structr:component></div>`;
    expect((await expectSame(await withPage(markup, components), ['/p']))[0]).toMatch(/Clay.*Ash.*"one"/);
  });

  test('page paths, odd names and other content types', async () => {
    const result = await imported({
      ...release('6.3'),
      ...pages({
        shop: ['<p>${item} ${num}</p>', { id: id(1) }],
        'data.json': [
          '<!-- @structr:content(application/json) -->{"a": "${\'&lt;\'}"}',
          { contentType: 'application/json' },
        ],
        404: '<p>No error page</p>',
      }),
      'page-paths.json': [
        {
          name: '/shop/{item}/{num}',
          page: { id: id(1) },
          parameters: [{ position: 1, valueType: 'Integer', defaultValue: '1' }],
        },
      ],
    });
    const answers = await expectSame(result, [
      '/shop/mug',
      '/shop/mug/2.5/more',
      '/data.json',
      '/404',
      '/none',
    ]);
    expect(answers.slice(0, 3)).toEqual(['200 <p>mug 1</p>', '200 <p>mug 2</p>', '200 {"a": "<"}']);
  });

  test('data that was written unescaped is escaped now', async () => {
    const { after } = await withPage(
      `<p>${HTML}\${concat('&lt;b&gt;', request.q, '&lt;/b&gt;')}\${upper(request.name)}</p>`,
    );
    expect(await shown(after, '/p?q=<i>&name=<u>')).toBe('200 <p><b>&lt;i&gt;</b>&lt;U&gt;</p>');
  });
});

describe('an import changes nothing', () => {
  const plain = { ...release('6.3'), ...pages({ p: '<p>a</p>' }) };
  test('if files are in the way, which it lists', async () => {
    const dir = folderWith({ 'content/site.yaml': 'title: Mine', 'content/pages': 'a file' });
    await expect(importApplication(folderWith(plain), dir)).rejects.toThrow(
      /exist already:\n.*site.yaml\n.*pages$/,
    );
    expect(readdirSync(dir, { recursive: true })).toHaveLength(3);
    expect(readFileSync(join(dir, 'content/site.yaml'), 'utf8')).toBe('title: Mine');
  });

  test.each([
    [{ 'notes.txt': '' }, 'holds no Structr export'],
    [{ 'a/pages.json': {}, 'b/pages.json': {} }, 'holds several exports: a, b'],
    [{ 'pages.json': '{' }, 'pages.json:1:'],
    [{ ...plain, 'site.yaml': '' }, '"site.yaml" is hand-written'],
  ])('if the source is no sound export', async (files, message) => {
    const dir = folderWith();
    await expect(importApplication(folderWith(files), dir)).rejects.toThrow(message);
    expect(readdirSync(dir)).toEqual([]);
  });
});
