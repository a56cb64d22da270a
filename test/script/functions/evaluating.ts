import { fileSnippet } from '../../../src/problems/snippet.ts';
import { compileTemplate } from '../../../src/script/compile.ts';
import { siteWith } from '../../sites.ts';

/** Three notes, two of them by an author, on a site in Vienna's time zone. */
export const NOTES = {
  'content/site.yaml': 'timeZone: Europe/Vienna',
  'schema/Author.yaml': 'public: true',
  'schema/Note.yaml': `
public: true
properties: { rank: Integer, day: Date, body: Markdown, author: { to: Author, inverse: notes } }
views: { brief: [slug, rank] }`,
  'content/data/Author/zoe.yaml': 'name: Zoe',
  'content/data/Author/abe.yaml': 'name: Abe',
  'content/data/Note/a.md': '---\nrank: 10\nday: 2024-03-30\nauthor: zoe\n---\nSalt & *pepper*',
  'content/data/Note/b.yaml': 'rank: 9\nauthor: abe',
  'content/data/Note/c.yaml': 'name: C',
};

/** What an expression prints by Structr's rules. */
export async function lenient(expression, files = {}) {
  return (await siteWith(files, { onProblem: () => {} })).evaluate(`\${${expression}}`);
}

/** What an expression prints in hand-written markup. */
export async function strict(expression, files = {}) {
  const site = await siteWith(files);
  return compileTemplate(site.engine, fileSnippet('test', `\${${expression}}`), { strict: true })(
    site.scope(),
  );
}
