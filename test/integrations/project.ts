import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { installPackages } from '../commands.ts';
import { writeFiles } from '../sites.ts';

const photo = (background) =>
  sharp({ create: { width: 600, height: 400, channels: 3, background } })
    .png()
    .toBuffer();

/** An Astro project under a base, in which .astro pages use the loader and the component. */
export const FILES = {
  'package.json': { type: 'module' },
  'tsconfig.json': { extends: 'astro/tsconfigs/strict', include: ['.astro/types.d.ts', 'src/*.ts'] },
  'astro.config.mjs': `import corbel from 'astro-corbel';
export default {
  site: 'https://example.org', base: '/docs', trailingSlash: 'always', outDir: 'out',
  devToolbar: { enabled: false }, integrations: [corbel()],
};`,
  'schema/Author.yaml': 'public: true\n',
  'schema/Post.yaml': `public: true
properties:
  title: { type: String, notNull: true }
  date: Date
  size: { type: Enum, format: "small, large" }
  pin: Password
  body: Markdown
  cover: { to: Image }
  author: { to: Author, inverse: posts }
`,
  'content/data/Author/desk.yaml': 'name: Desk\n',
  'content/data/Post/one.md':
    '---\ntitle: One\ndate: 2031-03-01\nauthor: desk\ncover: /red.png\n---\n## Part\n\n[Home](/) ![Blue](/blue.png)\n',
  'content/data/Post/two.md': '---\ntitle: Unpublished\ndraft: true\n---\n',
  'content/files/red.png': await photo('red'),
  'content/files/blue.png': await photo('blue'),
  'content/components/Note.html': '<aside><a href="/">${label}</a>${render(children)}</aside>',
  'content/pages/index.html': `<a c:each="post in find('Post')" href="\${urlOf(post)}">\${post.title}</a>
<a href="/list">List</a>`,
  'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n<h1>${current.title}</h1>',
  'content/pages/404.html': '<h1>Lost</h1>',
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { corbelLoader } from 'astro-corbel/loader';
export const collections = {
  posts: defineCollection({ loader: corbelLoader({ type: 'Post' }) }),
  authors: defineCollection({ loader: corbelLoader('Author') }),
};`,
  'src/pages/list.astro': `---
import { getCollection, getEntry, render } from 'astro:content';
import Component from 'astro-corbel/Component.astro';
const posts = await getCollection('posts');
const { data } = posts[0];
const { Content, headings } = await render(posts[0]);
const author = await getEntry('authors', data.author.slug);
---
<html><head></head><body>
<h1>{posts.map((post) => post.data.title).join()}</h1>
<p>{posts[0].id} {data.url} {data.date.toISOString()} {author.data.name} {author.data.posts.length} {headings[0]?.text}</p>
<p>{Object.keys(data).sort().join()}</p>
<img src={data.cover.tnMid.src} width={data.cover.tnMid.width}>
<Content />
<Component src="Note" label="a < b"><em>Slot</em></Component>
</body></html>`,
  'src/pages/posts/[name].astro': `---
export const getStaticPaths = () => [{ params: { name: 'extra' } }];
---
<h1>From Astro</h1>`,
};

/** Writes that project to a new folder, which the caller removes. */
export function createProject() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'corbel-astro (test)-')));
  writeFiles(dir, FILES);
  installPackages(dir);
  return dir;
}
