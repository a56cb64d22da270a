import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSite } from '../src/core.ts';
import { signatureOf } from '../src/script/call.ts';
import type { Keyword, ScriptFunction, Topic } from '../src/script/function.ts';
import { PREDICATES } from '../src/script/functions/predicates.ts';

const INTRODUCTION = `# Functions and keywords

<!-- Made by \`npm run docs\` from the summaries beside the code. Edit those, not this page. -->

StructrScript calls a function as \`upper(text)\`, and JavaScript as \`$.upper(text)\`. Every camelCase name also answers to snake_case. \`x?\` is optional and \`x…\` repeats. [Scripting](scripting.md) explains both languages, and how to use the query predicates.`;

const ON_NULL = {
  null: ' A null argument gives null.',
  empty: " A null argument gives `''`.",
  usage: ' No argument may be null.',
};

/** The text of functions.md, from the library of an empty site. */
export async function functionReference(): Promise<string> {
  const dir = mkdtempSync(join(tmpdir(), 'corbel-docs-'));
  try {
    const site = await openSite(dir, { state: join(dir, '.corbel') });
    await site.close();
    const topics = [
      ...site.engine.library.topics,
      { title: 'Query predicates', functions: PREDICATES },
    ].filter(({ functions, keywords }) => functions?.length || keywords?.length);
    return `${[INTRODUCTION, topics.map(contentsLine).join('\n'), ...topics.flatMap(section)].join('\n\n')}\n`;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

function contentsLine({ title }: Topic): string {
  return `- [${title}](#${title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')})`;
}

function section({ title, functions = [], keywords = [] }: Topic): string[] {
  return [
    `## ${title}`,
    ...table('Keyword', keywords.map(keywordRow)),
    ...table('Function', functions.map(functionRow)),
  ];
}

function keywordRow({ name, summary }: Keyword): string[] {
  return [`\`${name}\``, summary];
}

function functionRow(fn: ScriptFunction): string[] {
  const aliases = fn.aliases?.length ? ` Also \`${fn.aliases.join('`, `')}\`.` : '';
  return [`\`${signatureOf(fn)}\``, fn.summary + (fn.onNull ? ON_NULL[fn.onNull] : '') + aliases];
}

/** Columns are padded as the formatter pads them, so that it leaves the page alone. */
function table(heading: string, rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const cells = [[heading, 'Description'], ...rows].map((row) =>
    row.map((cell) => cell.replaceAll('|', '\\|')),
  );
  const widths = [0, 1].map((column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const line = (row: string[]): string =>
    `| ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`;
  return [cells.map(line).join('\n')];
}
