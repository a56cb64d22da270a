import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve, sep } from 'node:path';
import { loadSite } from '../core.ts';
import { CorbelError } from '../problems/error.ts';
import { errorsIn } from '../problems/problem.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { FORMATS, type SchemaFormat } from '../structure/exchange/export.ts';
import { exportSchema, SCRIPT_DEFAULTS, type ScriptOptions } from '../structure/exchange/index.ts';
import { formatLoss } from '../structure/exchange/loss.ts';
import { formatSummary } from '../structure/exchange/summary.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';

interface ExportFlags extends GlobalFlags, Partial<ScriptOptions> {
  dir: string;
  format?: string;
  out?: string;
  dependencies: boolean;
}

const HEADINGS = {
  xml: 'Not understood by fleXive (an import into Corbel restores what it can):',
  json: 'Not understood by Structr (an import into Corbel restores what it can):',
  ts: 'Left out:',
};

/** `corbel schema export`: prints or writes the text, and everything else on stderr. */
export async function exportTypes(types: string[], flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  const site = await loadSite(flags.dir, { ...(await readOptions(flags.dir, flags)), store: 'read' });
  try {
    checkSchema(site, flags.out);
    const { text, summary, losses } = await exportSchema(site, { ...flags, format, types });
    if (flags.out === undefined) process.stdout.write(text);
    else {
      mkdirSync(dirname(flags.out), { recursive: true });
      writeFileSync(flags.out, text);
    }
    const lost = losses.map((loss) => `  ${formatLoss(loss)}`);
    console.error(
      [...formatSummary(summary), ...(lost.length > 0 ? [HEADINGS[format], ...lost] : [])].join('\n'),
    );
    if (flags.out !== undefined) console.error(`Wrote ${flags.out}.`);
  } finally {
    await site.close();
  }
}

function formatOf(flags: ExportFlags): SchemaFormat {
  const wanted =
    flags.format ??
    extname(flags.out ?? '')
      .slice(1)
      .replace(/^mts$/i, 'ts');
  const format = FORMATS.find((one) => one === wanted.toLowerCase());
  if (!format) {
    const message = flags.format === undefined ? 'no format is given' : `there is no format "${wanted}"`;
    throw new CorbelError('bad-format', message, { hint: 'Write --format xml, json or ts.' });
  }
  const [option] =
    Object.entries(SCRIPT_DEFAULTS).find(
      ([key, usual]) => (flags[key as keyof ScriptOptions] ?? usual) !== usual,
    ) ?? [];
  if (!option || format === 'ts') return format;
  const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const flag = `--${flags[option as keyof ScriptOptions] ? '' : 'no-'}${name}`;
  throw new CorbelError('bad-option', `${flag} is an option of a script`, {
    hint: 'Remove it, or write --format ts.',
  });
}

/** A broken part of the schema would be missing from the export. Mistakes in content do not matter. */
function checkSchema({ layout, problems }: LoadedSite, out: string | undefined): void {
  const isInSchema = (file: string): boolean => layout.schemaDirs.some((dir) => file.startsWith(dir + sep));
  const errors = errorsIn(problems).filter(({ location }) =>
    isInSchema(resolve(layout.projectDir, location?.file ?? '')),
  );
  for (const error of errors) printProblem(error);
  if (errors.length > 0)
    throw new CorbelError('bad-site', 'nothing was exported, because the schema has errors');
  if (out !== undefined && isInSchema(resolve(out)))
    throw new CorbelError('bad-path', `"${out}" is in the schema folder`, {
      hint: 'Write it elsewhere, or the site may read it.',
    });
}
