import { fileSnippet } from '../../src/problems/snippet.ts';
import { compileField, compileTemplate } from '../../src/script/compile.ts';
import { siteWith } from '../sites.ts';

/** A site with ways to run templates that stand in the file `page.html`, and the warnings that they draw. */
export async function scriptsOf(files = {}, options = {}) {
  const warnings = [];
  const logged = [];
  const site = await siteWith(files, {
    onProblem: (problem) => warnings.push(problem),
    log: (line) => logged.push(line),
    ...options,
  });
  const run = (text, strict) =>
    compileTemplate(site.engine, fileSnippet('page.html', text), { strict })(site.scope());
  return {
    site,
    warnings,
    logged,
    lenient: (text) => run(text, false),
    strict: (text) => run(text, true),
    /** Runs JavaScript with all rights. */
    admin: (code) => run(`\${{ $.doPrivileged(() => { ${code} }) }}`, true),
    field: (text, settings = {}) =>
      compileField(site.engine, { source: fileSnippet('content/field.js', text), strict: true, ...settings })(
        site.scope(),
      ),
  };
}

/** What some work throws, as `file:line:column message Hint`. */
export function failureOf(work) {
  try {
    work();
  } catch ({ location, message, hint }) {
    return `${location?.file}:${location?.line}:${location?.column} ${message}${hint ? `. ${hint}` : ''}`;
  }
  throw new Error('it did not fail');
}

/** Books with authors and shelves, and methods of each kind. */
export const LIBRARY = {
  'schema/Author.yaml': 'public: true\nproperties:\n  born: Date\n',
  'schema/Shelf.yaml': 'public: true\n',
  'schema/Book.yaml': `public: true
properties:
  pages: Integer
  serial: Long
  words: String[]
  blurb: Markdown
  author: { to: Author, inverse: books }
  shelves: { to: Shelf, many: true, inverse: books }
methods:
  label: "concat(retrieve('prefix'), this.name)"
  total: { source: "size(find('Book'))", isStatic: true }
  echo: "{ return [$.args.a, $.vars.a, $.retrieve('a'), $.this.name].join(); }"
  forever: "this.forever"
  bounce: "{ try { return $.this.bounce(); } catch { return 'swallowed'; } }"
`,
  'content/data/Author/ines.yaml': 'name: Ines\nborn: 1980-02-29\n',
  'content/data/Shelf/low.yaml': 'name: Low\n',
  'content/data/Shelf/top.yaml': 'name: Top\n',
  'content/data/Book/moss.yaml':
    'name: Moss\npages: 90\nserial: 9007199254740993\nauthor: ines\nshelves: [top]\nblurb: "*Soft*"\n',
  'content/data/Book/reed.yaml': 'name: Reed\npages: 210\nauthor: ines\n',
};
