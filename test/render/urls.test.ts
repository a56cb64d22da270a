import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';
import { BLOG } from './pages.ts';

const SITE = {
  ...BLOG,
  'content/pages/404.html': 'Lost',
  'content/pages/docs/index.html': 'Docs',
  'content/pages/posts/all.html': 'All',
  'content/pages/list.html': '---\npath:\n  - /list\n  - /list/p{num}\n---\n${num!1}',
  'content/pages/members.html': '---\npublic: false\n---\nMembers',
  'content/files/a b.txt': 'File',
};

test.each([
  ['/posts/second', 200, '<h1>A &lt; B</h1>'],
  ['/posts/second/', 200, '<h1>A &lt; B</h1>'],
  ['/posts/all', 200, 'All'],
  ['/posts/unfinished', 404, 'Lost'],
  ['/posts/none', 404, 'Lost'],
  ['/docs', 200, 'Docs'],
  ['/docs/index.html', 200, 'Docs'],
  ['/list', 200, '1'],
  ['/list/p12', 200, '12'],
  ['/list/12', 404, 'Lost'],
  ['/members', 404, 'Lost'],
  ['/a%20b.txt', 200, 'File'],
  ['/%E0%A4%A', 404, 'Lost'],
  ['/..%2Fsite.yaml', 404, 'Lost'],
])('%s answers %i', async (path, status, body) => {
  const response = await (await siteWith(SITE)).fetch(new Request(`http://localhost${path}`));
  expect([response.status, await response.text()]).toEqual([status, body]);
});

async function inGerman(markup, options = {}) {
  const files = {
    ...SITE,
    'content/site.yaml': 'locales: [en, de]\nurl: https://example.org',
    'content/pages/index.html': markup,
  };
  const path = options.trailingSlash === 'never' ? '/docs/de' : '/docs/de/';
  return get(await siteWith(files, { base: '/docs', ...options }), path);
}

test.each([
  ['<a href="/">', '<a href="/docs/de/">'],
  ['<a href="/docs">', '<a href="/docs/de/docs">'],
  ['<a href="/docs/list?a=1#b">', '<a href="/docs/de/list?a=1#b">'],
  ['<a href=/list>', '<a href="/docs/de/list">'],
  ['<a href="/a%20b.txt">', '<a href="/docs/a%20b.txt">'],
  [
    '<a href="//example.com/x"><a href="#top"><a href="mailto:a@example.org">',
    '<a href="//example.com/x"><a href="#top"><a href="mailto:a@example.org">',
  ],
  ['<a href="${urlOf(first(find(\'Post\')))}#c">', '<a href="/docs/de/posts/first#c">'],
  ["<a href=\"${concat(urlOf(first(find('Post'))), '#c')}\">", '<a href="/docs/de/posts/first#c">'],
  ['<a href="${localeUrl(\'en\')}"><a href="/">', '<a href="/docs/"><a href="/docs/de/">'],
  [
    "${absoluteUrl()} ${absoluteUrl('/list', 'en')} ${absoluteUrl(urlOf('/docs'))}",
    'https://example.org/docs/de/ https://example.org/docs/list https://example.org/docs/de/docs',
  ],
  [
    '<img srcset="/a.png 1x, /b.png 2x" style="background:url(\'/c.png\')">',
    '<img srcset="/docs/a.png 1x, /docs/b.png 2x" style="background:url(\'/docs/c.png\')">',
  ],
  [
    '<style>a{top:url(/c.png)}</style><script src="/s.js">"<a href=/x>"</script>',
    '<style>a{top:url(/docs/c.png)}</style><script src="/docs/s.js">"<a href=/x>"</script>',
  ],
])('under a base and a locale, %s is %s', async (markup, expected) => {
  expect(await inGerman(markup)).toBe(expected);
});

test.each([
  ['always', '<a href="/docs/de/list/"><a href="/docs/de/list/"><a href="/docs/a%20b.txt">'],
  ['never', '<a href="/docs/de/list"><a href="/docs/de/list"><a href="/docs/a%20b.txt">'],
])('trailingSlash %s applies to pages alone', async (trailingSlash, expected) => {
  expect(await inGerman('<a href="/list"><a href="/list/"><a href="/a b.txt">', { trailingSlash })).toBe(
    expected,
  );
});

test('urlOf says how to give a type a page', async () => {
  await expect((await siteWith(BLOG)).evaluate("${urlOf(first(find('Tag')))}")).rejects.toMatchObject({
    message: 'no page shows a Tag',
    hint: 'Add a page with "path: /tags/{slug}" and "current: Tag".',
  });
});
