import { join } from 'node:path';
import { timeCommand } from '../measure.ts';
import { layout, writeFiles, writePosts } from '../site.ts';
import type { Tool } from './tool.ts';

const CONFIG = `baseURL = "https://example.com/"
publishDir = "dist"
disableKinds = ["RSS", "taxonomy", "section", "404"]
ignoreErrors = ["error-disable-taxonomy"]
[taxonomies]
tag = "tags"
author = "author"
[markup.goldmark.extensions]
typographer = false
`;

const list = (posts: string): string =>
  `<ul>{{ range ${posts} }}<li><a href="{{ .RelPermalink }}">{{ .Title }}</a></li>{{ end }}</ul>`;

const POST = `<p><time>{{ .Date.Format "2006-01-02" }}</time> <a href="/authors/{{ .Params.author }}/">{{ index site.Data.authors .Params.author }}</a></p>
{{ .Content }}
<ul>{{ range .Params.tags }}<li><a href="/tags/{{ . }}/">{{ index site.Data.tags . }}</a></li>{{ end }}</ul>`;

/** The `hugo` on the path, with authors and tags as taxonomies. Names come from data files, its quickest look-up. */
export const hugo: Tool = {
  caches: ['resources'],
  async prepare(dir, blog) {
    const files: Record<string, string> = {
      'config.toml': CONFIG,
      'layouts/index.html': layout('Newest', list('first 25 site.RegularPages')),
      'layouts/_default/term.html': layout('{{ .Title }}', list('.Pages')),
      'layouts/_default/single.html': layout('{{ .Title }}', POST),
    };
    for (const kind of ['authors', 'tags'] as const) {
      const names = blog[kind].map(({ slug, name }) => [slug, name]);
      files[`data/${kind}.json`] = JSON.stringify(Object.fromEntries(names));
      for (const [slug, name] of names)
        files[`content/${kind === 'tags' ? kind : 'author'}/${slug}/_index.md`] =
          `---\ntitle: ${name}\nurl: /${kind}/${slug}/\n---\n`;
    }
    writeFiles(dir, files);
    writePosts(join(dir, 'content/posts'), blog);
    const { output } = await timeCommand(['hugo', 'version'], dir).catch((cause) => {
      throw new Error('Hugo does not run. Install it, or leave it out with --peers.', { cause });
    });
    return { name: `Hugo ${/v([\d.]+)/.exec(output)?.[1]}`, command: ['hugo', '--quiet'] };
  },
};
