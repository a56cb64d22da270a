import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { BLOG } from '../render/pages.ts';
import { built } from './built.ts';

const PAGED = `---
path:
  - /
  - /page/{num}
---
<a c:show="find('Post', page(add(num!1, 1), 1))" href="/page/\${add(num!1, 1)}">next</a>`;

test('a build writes pages, instances, what they link to, and nothing else', async () => {
  const { output, messages } = await built({
    ...BLOG,
    'content/pages/index.html': PAGED,
    'content/pages/404.html': 'Lost',
    'content/pages/feed.xml': '<feed/>',
    'content/pages/live.html': '---\nprerender: false\n---\n',
    'content/pages/members.html': '---\npublic: false\n---\n',
    'content/files/a.txt': 'a',
    'content/files/private/b.txt': 'b',
    'content/files.yaml': '/private: { public: false }',
  });
  expect(messages).toEqual([]);
  expect(Object.keys(output).join(' ')).toBe(
    '404.html a.txt feed.xml index.html page/2/index.html posts/first/index.html posts/second/index.html sitemap.xml',
  );
});

test('each further locale gets a copy, and the sitemap lists all with their alternates', async () => {
  const { output } = await built(
    {
      'content/site.yaml': 'locales: [en, de]',
      'content/pages/a&b.html': '${locale}',
      'content/pages/404.html': '',
      'content/pages/x.html': '---\nsitemap: false\n---\n',
    },
    { url: 'https://example.org', base: '/x', trailingSlash: 'always' },
  );
  expect([output['a&b/index.html'], output['de/a&b/index.html'], output['de/404.html']]).toEqual([
    'en',
    'de',
    '',
  ]);
  expect(output['sitemap.xml'].match(/(?<=<loc>)[^<]+/g)).toEqual([
    'https://example.org/x/a%26b/',
    'https://example.org/x/de/a%26b/',
  ]);
  expect(output['sitemap.xml']).toContain('hreflang="de" href="https://example.org/x/de/a%26b/"');
});

test('a style sheet gets the base, and a relative link is written from the root', async () => {
  const files = {
    'content/files/a.css': 'a{top:url(/a.css)}',
    'content/pages/docs/a.html': '<a href="b"><a href="../b">',
    'content/pages/docs/b.html': '',
  };
  const { output } = await built(files, { base: '/x' });
  expect([output['a.css'], output['docs/a/index.html']]).toEqual([
    'a{top:url(/x/a.css)}',
    '<a href="/x/docs/b"><a href="/x/docs/b">',
  ]);
});

test('the static API holds what a visitor may read', async () => {
  const { output } = await built(
    { ...BLOG, 'schema/Note.yaml': 'properties: { text: String }', 'content/data/Note/a.yaml': 'text: hush' },
    { staticApi: true },
  );
  const { result, result_count } = JSON.parse(output['api/Post.json']);
  expect([result_count, result.map((post) => post.title)]).toEqual([2, ['First', 'A < B']]);
  expect(JSON.parse(output[`api/Post/${result[0].id}.json`]).result.slug).toBe('first');
  expect(JSON.stringify(output)).not.toMatch(/Unfinished|hush|api\/Note/);
});

test('the picture of a draft is left out with its thumbnails, unless something public uses it', async () => {
  const png = await sharp({ create: { width: 400, height: 400, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const { output, withheld } = await built({
    'schema/Post.yaml': 'public: true\nproperties: { cover: { to: Image }, body: Markdown }',
    'content/data/Post/a.md': '---\ncover: /a.png\n---\n',
    'content/data/Post/b.md': '---\ncover: /b.png\ndraft: true\n---\n![](/c.png) ![](/logo.png)',
    'content/pages/index.html':
      '<img src="/logo.png"><img c:each="p in find(\'Post\')" src="${p.cover.tnSmall.path}">',
    ...Object.fromEntries(['a', 'b', 'c', 'logo'].map((name) => [`content/files/${name}.png`, png])),
  });
  expect(withheld).toEqual(['/b.png', '/c.png']);
  expect(Object.keys(output)).toEqual([
    expect.stringMatching(/^_images\/.*a/),
    'a.png',
    'index.html',
    'logo.png',
    'sitemap.xml',
  ]);
});

test('a link that leads nowhere is a warning at the place where it is written', async () => {
  const { ok, messages } = await built({
    ...BLOG,
    'content/data/Post/second.md': '---\ntitle: B\n---\n\nSee [it](/posts/unfinished).',
    'content/pages/index.html': '<p>\n<a href="/posts/frist">',
  });
  expect([ok, messages]).toEqual([
    true,
    [
      'content/data/Post/second.md:5:10: warning: the link "/posts/unfinished" leads to nothing that a visitor can see. Mend the link, or make the page or file public.',
      'content/pages/index.html:2:10: warning: the link "/posts/frist" leads to nothing that a visitor can see. Did you mean "/posts/first"?',
    ],
  ]);
});

test.each([
  ['counts on', '<a href="/p/${add(num!1, 1)}">'],
  ['grows', '<a href="/p/${num}x">'],
])('a chain of links that %s without end is an error', async (_name, link) => {
  const { ok, messages } = await built({
    'content/pages/p.html': `---\npath:\n  - /\n  - /p/{num}\n---\n${link}`,
    'dist/index.html': 'before',
  });
  expect([ok, messages]).toEqual([
    false,
    [expect.stringMatching(/^content\/pages\/p.html:4:5: error: the links to this page never end/)],
  ]);
});

test('a failed build leaves the output as it was, and reports the mistakes of all pages', async () => {
  const broken = {
    'content/pages/a.html': '${{ null.a }}',
    'content/pages/b.html': '${{ null.b }}',
    'content/pages/c.html': 'fine',
  };
  const { ok, output, problems } = await built({ ...broken, 'dist/index.html': 'before' });
  expect([ok, output]).toEqual([false, { 'index.html': 'before' }]);
  expect(problems.map(({ location }) => location.file)).toEqual([
    'content/pages/a.html',
    'content/pages/b.html',
  ]);
  expect(existsSync(join((await built(broken)).dir, 'dist'))).toBe(false);
});

test('a build replaces an earlier one, but keeps its .git', async () => {
  const { output } = await built({
    'content/pages/index.html': 'new',
    'dist/old.html': '',
    'dist/.git/HEAD': '',
  });
  expect(Object.keys(output)).toEqual(['.git/HEAD', 'index.html', 'sitemap.xml']);
});

test.each([
  ['.', 'the site’s own files would be replaced'],
  ['content/files/out', 'the site’s own files would be replaced'],
  ['letters', 'it holds files that are not from a build'],
])('a build refuses to go into %s', async (out, why) => {
  const { dir, messages } = await built({ 'content/pages/index.html': '', 'letters/a.txt': 'keep' }, { out });
  expect(messages).toEqual([expect.stringContaining(why)]);
  expect(existsSync(join(dir, 'letters/a.txt'))).toBe(true);
});

test('two owners of one URL are an error', async () => {
  const file = await built({ 'content/pages/a.txt': '', 'content/files/a.txt': '' });
  expect(file.messages).toEqual([
    expect.stringContaining('/a.txt has two owners: content/pages/a.txt and the file /a.txt'),
  ]);
  const host = await built({ 'content/pages/a.html': '' }, { alongside: { urls: ['/a/'] } });
  expect(host.messages).toEqual([
    expect.stringContaining('/a has two owners: Astro and content/pages/a.html'),
  ]);
});

test('a value that would lead out of the output folder is refused', async () => {
  const { ok, messages } = await built({
    ...BLOG,
    'content/pages/by-title.html': '---\npath: /{title}\ncurrent: Post\n---\n',
    'content/data/Post/second.md': '---\ntitle: ../../up\n---\n',
  });
  expect([ok, messages]).toEqual([
    false,
    [
      expect.stringContaining(
        'second.md:2:8: error: Post.title is "../../up", which cannot be part of a URL',
      ),
    ],
  ]);
});
