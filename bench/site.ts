import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Blog, generateBlog, postFile } from './blog.ts';
import { PACKAGE, ROOT } from './measure.ts';

/** Writes files by their paths below `dir`. */
export function writeFiles(dir: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
}

/** Writes each post to `<dir>/<slug>.md`. */
export function writePosts(dir: string, { posts }: Blog): void {
  mkdirSync(dir, { recursive: true });
  for (const post of posts) writeFileSync(join(dir, `${post.slug}.md`), postFile(post));
}

/** The frame of every page, in whichever template language `title` and `main` are written. */
export function layout(title: string, main: string): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title></head>
<body>
<header><a href="/">Blog</a></header>
<main>
<h1>${title}</h1>
${main}
</main>
</body>
</html>
`;
}

const list = (title: string, posts: string): string => `<c:template src="Layout" title="${title}">
<ul><li c:each="post in ${posts}"><a href="\${urlOf(post)}">\${post.title}</a></li></ul>
</c:template>`;

const termPage = (type: string): string => `---
path: /${type.toLowerCase()}s/{slug}
current: ${type}
---
${list('${current.name}', "sort(current.posts, 'date', true)")}`;

const FILES = {
  'schema/Author.yaml': 'public: true\n',
  'schema/Tag.yaml': 'public: true\n',
  'schema/Post.yaml': `public: true
properties:
  title: { type: String, notNull: true }
  date: { type: Date, notNull: true, indexed: true }
  body: Markdown
  author: { to: Author, inverse: posts }
  tags: { to: Tag, many: true, inverse: posts }
`,
  'content/site.yaml': 'url: https://example.com\ntrailingSlash: always\n',
  'content/templates/Layout.html': layout('${title}', '${render(children)}'),
  'content/pages/index.html': list('Newest', "find('Post', sort('date', true), page(1, 25))"),
  'content/pages/author.html': termPage('Author'),
  'content/pages/tag.html': termPage('Tag'),
  'content/pages/post.html': `---
path: /posts/{slug}
current: Post
---
<c:template src="Layout" title="\${current.title}">
<p><time>\${dateFormat(current.date, 'yyyy-MM-dd')}</time> <a href="\${urlOf(current.author)}">\${current.author.name}</a></p>
\${current.body}
<ul><li c:each="tag in current.tags"><a href="\${urlOf(tag)}">\${tag.name}</a></li></ul>
</c:template>`,
};

/**
 * Writes the blog as a Corbel project: `/` with the newest 25 posts, `/posts/post-0/` and so on, and a list of
 * all posts for each of `/authors/author-0/` and `/tags/tag-0/`. Posts are in `content/data/Post/`.
 */
export function writeSite(dir: string, size: number | Blog): Blog {
  const blog = typeof size === 'number' ? generateBlog(size) : size;
  writeFiles(dir, {
    ...FILES,
    'content/data/Author.json': JSON.stringify(blog.authors, null, 2),
    'content/data/Tag.json': JSON.stringify(blog.tags, null, 2),
  });
  writePosts(join(dir, 'content/data/Post'), blog);
  return blog;
}

/** The start of a command line that runs `astro`. */
export const ASTRO = [process.execPath, join(ROOT, 'node_modules/astro/bin/astro.mjs')];

/** Makes a folder an Astro project with this config, and with Astro, its Node adapter and Corbel installed. */
export function addAstro(dir: string, config: string): void {
  writeFiles(dir, { 'package.json': '{ "type": "module" }', 'astro.config.mjs': config });
  mkdirSync(join(dir, 'node_modules/@astrojs'), { recursive: true });
  for (const name of ['astro', '@astrojs/node'])
    symlinkSync(join(ROOT, 'node_modules', name), join(dir, 'node_modules', name), 'junction');
  symlinkSync(PACKAGE, join(dir, 'node_modules/astro-corbel'), 'junction');
}
