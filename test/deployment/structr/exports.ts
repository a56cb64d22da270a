import { formatProblem } from '../../../src/problems/problem.ts';
import { get, siteWith } from '../../sites.ts';

export const PUBLIC = { visibleToPublicUsers: true, visibleToAuthenticatedUsers: true };
export const HTML = '<!-- @structr:content(text/html) -->';

/** An id that ends in a number. */
export const id = (number) => String(number).padStart(32, 'a');

/** The `deployment.conf` of a release from 3.5 on. */
export const release = (version) => ({
  'deployment.conf': `structr-version = ${version}\nvisibility-flags-relative-to = parent\n`,
});

/** Public pages by name: the markup, or the markup and further settings. */
export function pages(byName) {
  const entries = Object.entries(byName).map(([name, page]) => [name, ...[page].flat()]);
  return {
    'pages.json': Object.fromEntries(entries.map(([name, , settings]) => [name, { ...PUBLIC, ...settings }])),
    ...Object.fromEntries(entries.map(([name, markup]) => [`pages/${name}.html`, markup])),
  };
}

/** Public HTML templates or components by key, in the same form. */
export function listed(directory, byKey) {
  const entries = Object.entries(byKey).map(([key, part]) => [key, ...[part].flat()]);
  const defaults =
    directory === 'templates' ? { ...PUBLIC, contentType: 'text/html', shared: 'true' } : PUBLIC;
  return {
    [`${directory}.json`]: Object.fromEntries(
      entries.map(([key, , more]) => [key, { ...defaults, ...more }]),
    ),
    ...Object.fromEntries(entries.map(([key, text]) => [`${directory}/${key}.html`, text])),
  };
}

/** A schema of authors and books, with two public books and a private one. */
export const LIBRARY = {
  'schema/schema.json': {
    definitions: {
      Author: { visibleToPublicUsers: true },
      Book: {
        properties: {
          year: { type: 'integer' },
          published: { type: 'string', format: 'date-time' },
          labels: { type: 'array', items: { type: 'string' } },
        },
      },
      AuthorWROTEBook: {
        rel: 'WROTE',
        cardinality: 'OneToMany',
        $source: '#/definitions/Author',
        $target: '#/definitions/Book',
        sourceName: 'author',
        targetName: 'books',
      },
    },
  },
  'data/nodes/Author.json': [{ id: id(10), type: 'Author', name: 'Ida' }],
  'data/nodes/Book.json': [
    {
      id: id(11),
      type: 'Book',
      name: 'Clay',
      year: 1999,
      published: 1709647200000,
      labels: ['x', 'y'],
      ...PUBLIC,
    },
    { id: id(12), type: 'Book', name: 'Ash', year: 2005, ...PUBLIC },
    { id: id(13), type: 'Book', name: 'Secret' },
  ],
  'data/relationships/AuthorWROTEBook.json': [
    { id: id(14), type: 'AuthorWROTEBook', relType: 'WROTE', sourceId: id(10), targetId: id(11) },
  ],
};

/** Opens a folder that is itself an export. */
export const exportWith = (files) => siteWith(files, { onProblem: () => {} });

/** What one public page renders in a 6.x export. */
export async function rendered(markup, files = {}, path = '/p') {
  return get(await exportWith({ ...release('6.3'), ...pages({ p: markup }), ...files }), path);
}

/** The problems that loading found, as they print. */
export const problemsOf = (site) => site.problems.map(formatProblem);

/** The texts between the tags, with a bar between them. */
export const textsOf = (html) =>
  html
    .split(/<[^>]*>/)
    .map((text) => text.trim())
    .filter(Boolean)
    .join('|');
