import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { escapeUTF8 } from 'entities/escape';
import { countProblems } from '../src/cli/report.ts';
import { formatLocation, type Location, type Problem } from '../src/problems/problem.ts';

const MOST_SHOWN = 20;
const CONTEXT_LINES = 2;

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 56rem; margin: 3rem auto; padding: 0 1.25rem; }
  section { margin: 2rem 0; padding-left: 1.25rem; border-left: 4px solid #d9482b; }
  h2 { margin: 0; font: 600 0.95rem ui-monospace, monospace; overflow-wrap: anywhere; }
  p { margin: 0.5rem 0; }
  pre { padding: 1rem; overflow-x: auto; border-radius: 6px; background: #8881; }`;

/** The page that `astro dev` shows instead of a broken one: each error with its place and a code frame. */
export function errorPage(errors: Problem[], projectDir: string): Response {
  const title = `Corbel found ${countProblems(errors)}`;
  const rest = errors.length > MOST_SHOWN ? ' The terminal lists all errors.' : '';
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title}</title><style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>This page reloads when you save a file.${rest}</p>
${errors
  .slice(0, MOST_SHOWN)
  .map((error) => section(error, projectDir))
  .join('\n')}
</body>
</html>`;
  return new Response(html, { status: 500, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

function section({ message, hint, location }: Problem, projectDir: string): string {
  const tag = (name: string, text: string | undefined) =>
    text ? `<${name}>${escapeUTF8(text)}</${name}>` : '';
  const place = tag('h2', location && formatLocation(location));
  const frame = tag('pre', location && codeFrame(location, projectDir));
  return `<section>${place}${tag('p', message)}${tag('p', hint)}${frame}</section>`;
}

function codeFrame({ file, line, column }: Location, projectDir: string): string | undefined {
  let lines: string[];
  try {
    lines = readFileSync(resolve(projectDir, file), 'utf8').split(/\r\n?|\n/);
  } catch {
    return undefined;
  }
  const first = Math.max(line - CONTEXT_LINES, 1);
  const width = String(line + CONTEXT_LINES).length;
  const rows = lines.slice(first - 1, line + CONTEXT_LINES).map((text, index) => {
    const row = `${String(first + index).padStart(width)} | ${text}`;
    if (first + index !== line) return `  ${row}`;
    return `> ${row}\n  ${' '.repeat(width)} | ${text.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`;
  });
  return rows.join('\n');
}
