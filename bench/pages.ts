import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The paths of the pages in an output folder, in order. */
export function pagesIn(out: string): string[] {
  return readdirSync(out, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.html'))
    .sort();
}

/** Throws unless two output folders hold the same pages, with the same elements, links and words in one order. */
export function checkSamePages(ours: string, theirs: string): void {
  const [pages, others] = [new Set(pagesIn(ours)), new Set(pagesIn(theirs))];
  const lone = [...pages, ...others].find((page) => !pages.has(page) || !others.has(page));
  if (lone) throw new Error(`${lone} is in only one of ${ours} and ${theirs}`);
  for (const page of pages) {
    const [expected, found] = [ours, theirs].map((out) => gistOf(readFileSync(join(out, page), 'utf8')));
    if (expected !== found) throw new Error(`${join(theirs, page)} holds\n${found}\nand not\n${expected}`);
  }
}

/** Tools differ in white space, and in what they put into the head and onto headings. */
function gistOf(html: string): string {
  return html
    .slice(html.indexOf('<body>'))
    .replace(/(?<=<h\d) id="[^"]*"/g, '')
    .replace(/\s+/g, '');
}
