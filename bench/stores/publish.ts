import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../measure.ts';
import { formatNumber, type Results } from '../report.ts';

const PAGE = join(ROOT, 'docs/servers.md');
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;

/** Puts the figures of the part `stores` into docs/servers.md, with a column for each size. */
export function publishStores({ machine, parts }: Results): void {
  const figures = parts.find(({ name }) => name === 'stores')?.figures;
  if (!figures) return;
  const [sizes, rows] = [new Set<string>(), new Map<string, string[]>()];
  for (const { name, value, unit } of figures) {
    const [measure = '', size = ''] = name.split(' at ');
    sizes.add(size);
    rows.set(measure, [...(rows.get(measure) ?? []), `${formatNumber(value)} ${unit}`]);
  }
  const head = ['', ...sizes];
  const table = [head, head.map(() => '---'), ...Array.from(rows, (row) => row.flat())];
  const text = `\n${machine}.\n\n${table.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n\n`;
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(FIGURES, () => text),
  );
}
