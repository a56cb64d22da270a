import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chart } from './chart.ts';
import { ROOT } from './measure.ts';
import { formatNumber, type Results, report } from './report.ts';
import { publishStores } from './stores/publish.ts';

const PAGE = join(ROOT, 'docs/performance.md');
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;

/** Puts results into docs/performance.md, between its two marks, and draws its chart. */
export function publish(results: Results): void {
  publishStores(results);
  const page = readFileSync(PAGE, 'utf8');
  if (!FIGURES.test(page)) throw new Error(`${PAGE} has no <!-- figures --> and <!-- /figures -->`);
  const builds = results.parts.find(({ name }) => name === 'build');
  const title = `Cold build of ${formatNumber(results.posts)} posts`;
  if (builds) writeFileSync(join(ROOT, 'docs/performance.svg'), chart(title, builds.figures));
  const parts = results.parts.filter(({ name }) => name !== 'stores');
  const picture = builds ? `![${title}](performance.svg)\n\n` : '';
  writeFileSync(
    PAGE,
    page.replace(FIGURES, () => `\n${picture}${report({ ...results, parts })}\n\n`),
  );
}
