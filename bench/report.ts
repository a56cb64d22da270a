import { isMet, type Outcome } from './part.ts';

/** One run of the benchmarks, as it is saved. */
export interface Results {
  machine: string;
  runs: number;
  posts: number;
  parts: (Outcome & { name: string; summary: string })[];
}

/** A number with three digits that matter, or all those before the point. */
export function formatNumber(value: number): string {
  return value.toLocaleString(
    'en',
    value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/** The results as Markdown: the targets, and then the figures of each part. */
export function report({ machine, runs, posts, parts }: Results): string {
  const targets = parts
    .flatMap((part) => part.targets)
    .map((target) => [
      target.name,
      formatNumber(target.value),
      'atMost' in target
        ? `at most ${formatNumber(target.atMost)}`
        : `at least ${formatNumber(target.atLeast)}`,
      isMet(target) ? 'yes' : '**no**',
    ]);
  const timed = parts.filter(({ figures }) => figures.length > 0);
  const tables = timed.map(({ name, summary, figures }) => {
    const columns = figures.some(({ megabytes }) => megabytes) ? 3 : 2;
    const rows = figures.map((figure) => [
      figure.name,
      `${formatNumber(figure.value)} ${figure.unit}`,
      figure.megabytes ? `${formatNumber(figure.megabytes)} MB` : '',
    ]);
    const head = [`\`${name}\`: ${summary}`, 'Median', 'Peak memory'];
    return table([head, ...rows].map((row) => row.slice(0, columns)));
  });
  return [
    `${machine}. ${formatNumber(posts)} posts, median of ${runs}.`,
    ...(targets.length > 0 ? [table([['Measure', 'Result', 'Target', 'Met'], ...targets])] : []),
    ...tables,
  ].join('\n\n');
}

function table([head = [], ...rows]: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
