import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, timeCommand } from '../measure.ts';
import { layout, writeFiles, writePosts } from '../site.ts';
import type { Tool } from './tool.ts';

const HOME = join(ROOT, 'node_modules/.cache/corbel-bench/peers/eleventy');
const INSTALLED = join(HOME, 'node_modules/@11ty/eleventy');

const CONFIG = `export default function (config) {
  const newest = (api) => api.getFilteredByGlob('src/posts/*.md').reverse();
  config.addCollection('newest', (api) => newest(api).slice(0, 25));
  config.addCollection('byTerm', (api) => {
    const posts = {};
    for (const post of newest(api))
      for (const slug of [post.data.author, ...post.data.tags]) (posts[slug] ??= []).push(post);
    return posts;
  });
  config.addFilter('day', (date) => date.toISOString().slice(0, 10));
  return { dir: { input: 'src', output: 'dist' }, markdownTemplateEngine: false };
}`;

const list = (posts: string): string =>
  `<ul>{% for post in ${posts} %}<li><a href="{{ post.url }}">{{ post.data.title }}</a></li>{% endfor %}</ul>`;

const termPage = (kind: string): string => `---
pagination: { data: names.${kind}, size: 1, alias: term }
permalink: /${kind}/{{ term }}/
---
${layout(`{{ names.${kind}[term] }}`, list('collections.byTerm[term]'))}`;

const POST = `<p><time>{{ page.date | day }}</time> <a href="/authors/{{ author }}/">{{ names.authors[author] }}</a></p>
{{ content | safe }}
<ul>{% for tag in tags %}<li><a href="/tags/{{ tag }}/">{{ names.tags[tag] }}</a></li>{% endfor %}</ul>`;

/** Eleventy 3 with Nunjucks layouts. It is installed on first use, into a cache folder. */
export const eleventy: Tool = {
  caches: [],
  async prepare(dir, blog) {
    if (!existsSync(INSTALLED)) {
      writeFiles(HOME, { 'package.json': '{ "private": true }' });
      await timeCommand(['npm', 'install', '--ignore-scripts', '--prefix', HOME, '@11ty/eleventy@3'], HOME);
    }
    const namesOf = (kind: 'authors' | 'tags') =>
      Object.fromEntries(blog[kind].map(({ slug, name }) => [slug, name]));
    writeFiles(dir, {
      'eleventy.config.mjs': CONFIG,
      'src/_data/names.json': JSON.stringify({ authors: namesOf('authors'), tags: namesOf('tags') }),
      'src/_includes/post.njk': layout('{{ title }}', POST),
      'src/posts/posts.json': '{ "layout": "post.njk" }',
      'src/index.njk': layout('Newest', list('collections.newest')),
      'src/authors.njk': termPage('authors'),
      'src/tags.njk': termPage('tags'),
    });
    writePosts(join(dir, 'src/posts'), blog);
    const { version } = JSON.parse(readFileSync(join(INSTALLED, 'package.json'), 'utf8'));
    return {
      name: `Eleventy ${version}`,
      command: [process.execPath, join(INSTALLED, 'cmd.cjs'), '--quiet'],
    };
  },
};
