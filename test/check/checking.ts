import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { checkScripts } from '../../src/check/index.ts';
import { formatProblem, loadSite } from '../../src/core.ts';
import { Problems } from '../../src/problems/problems.ts';
import { folderWith } from '../sites.ts';

export const SCHEMA = {
  'schema/Post.yaml': `public: true
properties:
  title: String
  date: Date
  rating: Integer
  body: Markdown
  cover: { to: Image }
  author: { to: Author, inverse: posts }
  notes: { to: Note, many: true }
methods:
  teaser: "this.title"`,
  'schema/Review.yaml': 'public: true\ntraits: [Post]\nproperties:\n  verdict: String',
  'schema/Author.yaml': 'public: true\nproperties:\n  bio: String',
  'schema/Note.yaml': 'properties:\n  text: String',
};

/** A site of these files and the schema above, which may hold mistakes. */
export async function load(files, options = {}) {
  const dir = folderWith({ ...SCHEMA, ...files });
  const site = await loadSite(dir, { state: join(dir, '.corbel'), log: () => {}, ...options });
  onTestFinished(() => site.close());
  return site;
}

/** What loading and the checker find, as printed, without `content/` in front. */
export async function check(files, options = {}) {
  const site = await load(files, options);
  const problems = new Problems();
  checkScripts(site.engine, site.markup, problems);
  return [...site.problems, ...problems.list()].map((problem) =>
    formatProblem(problem).replace(/^content\//, ''),
  );
}

/** A page for each Post. Its text starts on line 5. */
export function postPage(text) {
  return `---\npath: /posts/{slug}\ncurrent: Post\n---\n${text}`;
}

/** The problems of such a page, as `column: level: message. Hint`. */
export async function checkLine(text, extension = 'html') {
  const found = await check({ [`content/pages/post.${extension}`]: postPage(text) });
  return found.map((line) => line.replace(/^pages\/post\.\w+:5:/, ''));
}
