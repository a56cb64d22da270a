import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adminSite } from './harness.ts';

/** A site in two locales with a page of each kind. */
export const STUDIO = {
  'schema/Post.yaml': 'public: true\nproperties: { title: String, rating: Integer }',
  'schema/Note.yaml': 'storage: store',
  'content/site.yaml': 'title: Studio\nlocales: [en, de]',
  'content/data/Post/firing.md': '---\ntitle: First firing\nrating: 5\n---\n',
  'content/data/Post/glaze.md': '---\ntitle: Green glaze\nrating: 3\n---\n',
  'content/data/Post/wheel.md': '---\ntitle: A new wheel\ndraft: true\n---\n',
  'content/files/site.css': 'body { font-family: sans-serif; margin: 2rem; } h1 { color: #215e8c; }',
  'content/localizations.yaml':
    '# Short texts\nmore: { en: Read more, de: Weiterlesen }\nbye: Goodbye  # bare\n',
  'content/mail-templates/WELCOME.html': '<p>Hello ${name}</p>\n',
  'content/templates/Layout.html':
    '<!doctype html>\n<html>\n<head><link rel="stylesheet" href="/site.css"></head>\n<body>${render(children)}</body>\n</html>\n',
  'content/components/Card.html': '<a href="${urlOf(post)}">${post.title}</a>\n',
  'content/pages/about.html': '<h1>About</h1>\n',
  'content/pages/index.html': `---
title: Home # in the tab
template: Layout
---
<h1>\${page.title}</h1>
<ul class="posts">
  <li c:each="p in find('Post')" c:show="p.title">
    <c:component src="Card" post="\${p}" />
  </li>
</ul>
`,
  'content/pages/post.html':
    "---\npath: /posts/{slug}\ncurrent: Post\n---\n<h1>${current.title}</h1>${localize('more')}",
};

/** A Structr export with one page. */
export const EXPORT = {
  'pages.json': '{\n  "home": {\n    "position": 1,\n    "visibleToPublicUsers": true\n  }\n}',
  'pages/home.html': '<!DOCTYPE html>\r\n<html><body><p>Hello</p></body></html>\r\n',
  'localizations.json':
    '[\n  {\n    "locale": "en",\n    "localizedName": "Yes",\n    "name": "yes",\n    "visibleToPublicUsers": true\n  }\n]',
  'mail-templates.json': '[\n  { "filename": "SUBJECT_-_en.html", "locale": "en", "name": "SUBJECT" }\n]',
  'mail-templates/SUBJECT_-_en.html': 'Confirm',
};

/** A served site, its admin's client, and its files by their paths in the project. */
export async function studio(files = STUDIO, options = {}) {
  const site = await adminSite(files, options);
  const read = (path) => readFileSync(join(site.dir, path), 'utf8');
  const write = (path, text) => writeFileSync(join(site.dir, path), text);
  return { ...site, admin: site.as('admin'), visitor: site.as(), read, write };
}
