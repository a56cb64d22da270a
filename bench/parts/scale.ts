import { join } from 'node:path';
import { CORBEL, type Contender, setAside, sideBySide, timeCommand } from '../measure.ts';
import type { Figure, Part, Target } from '../part.ts';
import { writeSite } from '../site.ts';

/** Cold builds of the blog and of one ten times its size. */
export const scale: Part = {
  name: 'scale',
  summary: 'Cold builds of ten times the posts',
  async run({ dir, runs, posts }) {
    const contenders = [posts, posts * 10].map((size) => blogOf(join(dir, String(size)), size));
    const [small, large] = (await sideBySide(contenders, runs)) as [Figure, Figure];
    const targets: Target[] = [
      { name: `${large.name} ÷ ${small.name}`, value: large.value / small.value, atMost: 12 },
    ];
    if (large.megabytes)
      targets.push({ name: `${large.name}, peak MB`, value: large.megabytes, atMost: 1500 });
    return { figures: [small, large], targets };
  },
};

function blogOf(project: string, size: number): Contender {
  const { authors, tags } = writeSite(project, size);
  const pages = 1 + size + authors.length + tags.length;
  return {
    name: `${size.toLocaleString('en')} posts`,
    async measure() {
      setAside(project, ['dist', '.corbel']);
      const sample = await timeCommand([...CORBEL, 'build'], project);
      if (!sample.output.replaceAll(',', '').includes(` ${pages} pages`))
        throw new Error(`expected ${pages} pages: ${sample.output}`);
      return sample;
    },
  };
}
