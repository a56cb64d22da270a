import { join } from 'node:path';
import { generateBlog } from '../blog.ts';
import { CORBEL, setAside, sideBySide, timeCommand } from '../measure.ts';
import { checkSamePages } from '../pages.ts';
import type { Part, Target } from '../part.ts';
import { collections } from '../peers/collections.ts';
import { eleventy } from '../peers/eleventy.ts';
import { hugo } from '../peers/hugo.ts';
import type { Tool } from '../peers/tool.ts';
import { ASTRO, addAstro, writeSite } from '../site.ts';

const command: Tool = {
  caches: ['.corbel'],
  async prepare(dir, blog) {
    writeSite(dir, blog);
    return { name: 'corbel build', command: [...CORBEL, 'build'] };
  },
};

const integration: Tool = {
  caches: ['.corbel', ...collections.caches],
  async prepare(dir, blog) {
    writeSite(dir, blog);
    addAstro(dir, "import corbel from 'astro-corbel';\nexport default { integrations: [corbel()] };");
    return { name: 'astro build with Corbel', command: [...ASTRO, 'build', '--silent'] };
  },
};

const PEERS = { hugo, eleventy, collections };

const BOUNDS = [
  { ours: 'command', peer: 'hugo', atMost: 0.6 },
  { ours: 'integration', peer: 'hugo', atMost: 1 },
  { ours: 'integration', peer: 'collections', atMost: 0.25 },
];

/** Cold builds of the blog, by Corbel and by its peers. */
export const build: Part = {
  name: 'build',
  summary: 'Cold builds of the blog',
  async run({ dir, runs, posts, peers }) {
    const blog = generateBlog(posts);
    const chosen = Object.entries(PEERS).filter(([key]) => peers.includes(key));
    const tools = [...Object.entries({ command, integration }), ...chosen];
    const contenders = [];
    for (const [key, tool] of tools) {
      const project = join(dir, key);
      const prepared = await tool.prepare(project, blog);
      const measure = () => {
        setAside(project, ['dist', ...tool.caches]);
        return timeCommand(prepared.command, project);
      };
      contenders.push({ name: prepared.name, measure });
    }
    const figures = await sideBySide(contenders, runs);
    for (const [key] of tools.slice(1)) checkSamePages(join(dir, 'command/dist'), join(dir, key, 'dist'));

    const figureOf = (wanted: string) => figures[tools.findIndex(([key]) => key === wanted)];
    const targets = BOUNDS.flatMap(({ ours, peer, atMost }): Target[] => {
      const [a, b] = [figureOf(ours), figureOf(peer)];
      return a && b ? [{ name: `${a.name} ÷ ${b.name}`, value: a.value / b.value, atMost }] : [];
    });
    return { figures, targets };
  },
};
