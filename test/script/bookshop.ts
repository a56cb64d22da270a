import { Entity } from '../../src/graph/entity.ts';
import { fileSnippet } from '../../src/problems/snippet.ts';
import { Double } from '../../src/values/value.ts';
import { siteWith } from '../sites.ts';

const FILES = {
  'schema/Work.yaml': 'public: true\nproperties:\n  year: { type: Integer, indexed: true }\n',
  'schema/Book.yaml': `
public: true
traits: [Work]
properties:
  genre: { type: String, dbName: kind }
  price: Double
  published: Date
  codes: String[]
  page: Integer
  pin: Password
  author: { to: Author, inverse: books, rel: WRITTEN_BY }
  tags: { to: Tag, many: true, inverse: books, rel: TAGGED }
  sequel: { to: Book, inverse: prequel, rel: NEXT }
views:
  teaser: [id, name]
`,
  'schema/Author.yaml': 'public: true\n',
  'schema/Tag.yaml': 'public: true\n',
  'content/data/Author.yaml':
    '- { slug: ada, name: Ada }\n- { slug: bo, name: Bo }\n- { slug: cy, name: Cy }\n',
  'content/data/Tag.yaml': '- { slug: sea, name: sea }\n- { slug: sky, name: sky }\n',
  'content/data/Book.yaml': `
- { slug: a, name: Anchor, year: 1990, genre: poetry, price: 10, published: 1990-05-01, codes: [x, y],
    author: ada, tags: [sea, sky], sequel: b }
- { slug: b, name: Buoy, year: 1995, genre: poetry, price: 5.5, published: 1995-05-01, codes: [x],
    author: ada, tags: [sea], sequel: c, page: 2 }
- { slug: c, name: Cove, year: 1999, genre: prose, author: bo, sequel: d, draft: true }
- { slug: d, name: "Dune; or, Sand", year: 2005, genre: prose, author: bo }
- { slug: e, name: Eddy }
`,
};

/** A site of books. Anchor, Buoy, Cove and Dune are a series, and Cove is a draft. */
export function bookshop(files = {}, options = {}) {
  return siteWith({ ...FILES, ...files }, options);
}

/** A query as the text of a file named `query`. */
export const snippet = (text) => fileSnippet('query', text);

/** A scope in which these names are bound. */
export function scopeWith(site, names = {}) {
  return Object.entries(names).reduce((scope, [name, value]) => scope.bind(name, value), site.scope({}));
}

/** A value in plain JavaScript, with each entity as its name. */
export function plain(value) {
  if (value instanceof Entity) return value.stored('name') ?? value.type.name;
  if (value instanceof Double) return value.value;
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]));
  return Array.isArray(value) ? value.map(plain) : value;
}

/** What a function throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
