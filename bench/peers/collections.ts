import { join } from 'node:path';
import astro from 'astro/package.json' with { type: 'json' };
import type { Term } from '../blog.ts';
import { ASTRO, addAstro, layout, writeFiles, writePosts } from '../site.ts';
import type { Tool } from './tool.ts';

const COLLECTIONS = `import { defineCollection, reference } from 'astro:content';
import { file, glob } from 'astro/loaders';
import { z } from 'astro/zod';
const terms = (path) => defineCollection({ loader: file(path), schema: z.object({ name: z.string() }) });
export const collections = {
  authors: terms('src/authors.json'),
  tags: terms('src/tags.json'),
  posts: defineCollection({
    loader: glob({ pattern: '*.md', base: 'src/posts' }),
    schema: z.object({
      title: z.string(),
      date: z.date(),
      author: reference('authors'),
      tags: z.array(reference('tags')),
    }),
  }),
};`;

const NEWEST = "(await getCollection('posts')).sort((a, b) => b.data.date - a.data.date)";
const LIST =
  "<ul>{posts.map((post) => <li><a href={'/posts/' + post.id + '/'}>{post.data.title}</a></li>)}</ul>";

const page = (script: string, title: string, main: string): string => `---
import { getCollection, getEntries, getEntry, render } from 'astro:content';
import Layout from '/src/Layout.astro';
${script}
---
<Layout title={${title}}>${main}</Layout>`;

const termScript = (kind: string, test: string): string => `export async function getStaticPaths() {
  const all = ${NEWEST};
  return (await getCollection('${kind}')).map((term) => ({
    params: { slug: term.id },
    props: { term, posts: all.filter(({ data }) => ${test}) },
  }));
}
const { term, posts } = Astro.props;`;

const POST_SCRIPT = `export async function getStaticPaths() {
  return (await getCollection('posts')).map((post) => ({ params: { slug: post.id }, props: { post } }));
}
const { post } = Astro.props;
const author = await getEntry(post.data.author);
const tags = await getEntries(post.data.tags);
const { Content } = await render(post);`;

const POST = `<p><time>{post.data.date.toISOString().slice(0, 10)}</time> <a href={'/authors/' + author.id + '/'}>{author.data.name}</a></p>
<Content />
<ul>{tags.map((tag) => <li><a href={'/tags/' + tag.id + '/'}>{tag.data.name}</a></li>)}</ul>`;

/** Astro's own content collections, with a schema and references. */
export const collections: Tool = {
  caches: ['.astro', 'node_modules/.astro', 'node_modules/.vite'],
  async prepare(dir, blog) {
    const entries = (terms: Term[]): string =>
      JSON.stringify(terms.map(({ slug, name }) => ({ id: slug, name })));
    const termPage = (kind: string, test: string): string =>
      page(termScript(kind, test), 'term.data.name', LIST);
    addAstro(dir, "export default { site: 'https://example.com', markdown: { syntaxHighlight: false } };");
    writeFiles(dir, {
      'src/content.config.js': COLLECTIONS,
      'src/authors.json': entries(blog.authors),
      'src/tags.json': entries(blog.tags),
      'src/Layout.astro': layout('{Astro.props.title}', '<slot />'),
      'src/pages/index.astro': page(`const posts = ${NEWEST}.slice(0, 25);`, "'Newest'", LIST),
      'src/pages/posts/[slug].astro': page(POST_SCRIPT, 'post.data.title', POST),
      'src/pages/authors/[slug].astro': termPage('authors', 'data.author.id === term.id'),
      'src/pages/tags/[slug].astro': termPage('tags', 'data.tags.some(({ id }) => id === term.id)'),
    });
    writePosts(join(dir, 'src/posts'), blog);
    return { name: `Astro ${astro.version} collections`, command: [...ASTRO, 'build', '--silent'] };
  },
};
