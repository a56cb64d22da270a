import { expect, test } from 'vitest';
import { get, siteWith } from '../../sites.ts';

test('content of every kind reaches a page, and a draft does not', async () => {
  const site = await siteWith({
    'schema/Post.yaml': `public: true
properties:
  title: { type: String, multilang: true }
  author: { to: Author, inverse: posts }
  shout: { type: Function, read: upper(this.title) }`,
    'schema/Author.yaml': 'public: true',
    'content/site.yaml': 'locales: [en, de]',
    'content/localizations.yaml': 'by: { en: by, de: von }',
    'content/data/Author.csv': 'name\nAda',
    'content/data/Post/a.md': '---\ntitle: Kiln\nauthor: ada\n---',
    'content/data/Post/a.de.md': '---\ntitle: Ofen\n---',
    'content/data/Post/b.yaml': 'title: Secret\nauthor: ada\ndraft: true',
    'content/pages/index.html': `<p c:each="post in find('Post')">\${post.shout} \${localize('by')} \${post.author.name}</p>`,
  });
  expect(site.problems).toEqual([]);
  expect(await get(site, '/')).toContain('<p>KILN by Ada</p>');
  expect(await get(site, '/de/')).toContain('<p>OFEN von Ada</p>');
  expect(await site.evaluate("${size(first(find('Author')).posts)}")).toBe('1');
});

test('a file in a private folder is not served', async () => {
  const site = await siteWith({
    'content/files/open.txt': 'open',
    'content/files/club/list.txt': 'members',
    'content/files.yaml': '/club: { public: false }',
  });
  expect(await get(site, '/open.txt')).toBe('open');
  expect(await get(site, '/club/list.txt')).not.toContain('members');
});
