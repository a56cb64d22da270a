import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { generateBlog } from '../blog.ts';
import { Servers } from '../load/server.ts';
import { checkSameBody, ratesOf } from '../load/wrk.ts';
import { timeCommand } from '../measure.ts';
import type { Figure, Part } from '../part.ts';
import { collections } from '../peers/collections.ts';
import { ASTRO, addAstro, layout, writeFiles, writeSite } from '../site.ts';

const POSTS = 1000;

const config = (imports: string, integrations: string): string => `import node from '@astrojs/node';
${imports}
export default {
  output: 'server',
  adapter: node({ mode: 'standalone' }),
  markdown: { syntaxHighlight: false },
  integrations: [${integrations}],
};`;

/** The layout as Astro would write it, so that both send the same bytes. */
const frame = (title: string, main: string): string =>
  layout(title, main).replaceAll('\n', '').replace('doctype', 'DOCTYPE');

const NEWEST = `---
prerender: false
---
<c:template src="Layout" title="Newest"><ul><li c:each="post in find('Post', sort('date', true), page(1, 25))"><a href="\${urlOf(post)}">\${post.title}</a></li></ul></c:template>`;

/** One page that is rendered on demand under `@astrojs/node`, by Corbel and from Astro's collections. */
export const adapter: Part = {
  name: 'adapter',
  summary: `The newest 25 of ${POSTS.toLocaleString('en')} posts under @astrojs/node`,
  async run({ dir, runs }) {
    const blog = generateBlog(POSTS);
    const [ours, theirs] = [join(dir, 'corbel'), join(dir, 'collections')];
    writeSite(ours, blog);
    addAstro(ours, config("import corbel from 'astro-corbel';", 'corbel({ cache: false })'));
    writeFiles(ours, {
      'content/pages/index.html': NEWEST,
      'content/templates/Layout.html': frame('${title}', '${render(children)}'),
    });
    await collections.prepare(theirs, blog);
    for (const name of ['posts', 'authors', 'tags'])
      rmSync(join(theirs, 'src/pages', name), { recursive: true });
    writeFiles(theirs, {
      'astro.config.mjs': config('', ''),
      'src/Layout.astro': frame('{Astro.props.title}', '<slot />'),
    });

    const servers = new Servers();
    const start = async (project: string): Promise<string> => {
      await timeCommand([...ASTRO, 'build', '--silent'], project);
      return `${await servers.start([process.execPath, 'dist/server/entry.mjs'], project)}/`;
    };
    try {
      const corbel = { name: 'newest 25, Corbel with the cache off', url: await start(ours) };
      const astro = { name: 'newest 25, Astro collections', url: await start(theirs) };
      await checkSameBody(corbel.url, astro.url);
      const [a, b] = (await ratesOf([corbel, astro], runs)) as [Figure, Figure];
      const target = { name: 'newest 25, Corbel ÷ Astro collections', value: a.value / b.value, atLeast: 5 };
      return { figures: [a, b], targets: [target] };
    } finally {
      await servers.stop();
    }
  },
};
