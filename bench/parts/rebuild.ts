import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORBEL, type Sample, setAside, sideBySide, timeCommand } from '../measure.ts';
import type { Figure, Part } from '../part.ts';
import { writeSite } from '../site.ts';

/** The blog, built again after the title and text of one post have changed. */
export const rebuild: Part = {
  name: 'rebuild',
  summary: 'Building the blog again after one edit',
  async run({ dir, runs, posts }) {
    const project = join(dir, 'blog');
    writeSite(project, posts);
    const build = () => timeCommand([...CORBEL, 'build'], project);
    const cold = () => {
      setAside(project, ['dist', '.corbel']);
      return build();
    };
    const contenders = [
      { name: 'cold build', measure: cold },
      { name: 'again, new process', measure: () => afterEdit(project, posts, build) },
    ];
    const [first, again] = (await sideBySide(contenders, runs)) as [Figure, Figure];
    const watched = await measureWatch(project, posts, runs);
    const targets = [
      { name: `${again.name} ÷ ${first.name}`, value: again.value / first.value, atMost: 0.4 },
      { name: `${watched.name} ÷ ${first.name}`, value: watched.value / first.value, atMost: 0.05 },
    ];
    return { figures: [first, again, watched], targets };
  },
};

let edits = 0;

/** Edits a post, measures, and checks that the edit has reached its page and its author's. */
async function afterEdit(project: string, posts: number, measure: () => Promise<Sample>): Promise<Sample> {
  const [slug, mark] = [`post-${(++edits * 37) % posts}`, `Edit ${edits}.`];
  const source = join(project, `content/data/Post/${slug}.md`);
  const text = readFileSync(source, 'utf8');
  writeFileSync(source, `${text.replace('title: ', `title: ${mark} `)}\n${mark}\n`);
  const sample = await measure();
  for (const page of [`posts/${slug}`, `authors/${/^author: (.*)/m.exec(text)?.[1]}`]) {
    if (!readFileSync(join(project, 'dist', page, 'index.html'), 'utf8').includes(mark))
      throw new Error(`${page} is stale`);
  }
  return sample;
}

/** The time that `--watch` reports, which starts once it has waited for further changes. */
async function measureWatch(project: string, posts: number, runs: number): Promise<Figure> {
  const [command = '', ...args] = [...CORBEL, 'build', '--watch'];
  const child = spawn(command, args, { cwd: project, stdio: ['ignore', 'pipe', 'inherit'] });
  const chunks = on(child.stdout, 'data', { close: ['end'] });
  const nextBuild = async (): Promise<Sample> => {
    let output = '';
    while (!output.includes('Watching')) {
      const { done, value } = await chunks.next();
      if (done) throw new Error(`the watch has ended: ${output}`);
      output += value[0];
    }
    const [, amount, unit] = / in ([\d.]+) (m?s)/.exec(output) ?? [];
    if (!amount) throw new Error(`the build failed: ${output}`);
    return { milliseconds: Number(amount) * (unit === 's' ? 1000 : 1) };
  };
  try {
    await nextBuild();
    const contender = { name: 'again, --watch', measure: () => afterEdit(project, posts, nextBuild) };
    return (await sideBySide([contender], runs))[0] as Figure;
  } finally {
    child.kill();
  }
}
