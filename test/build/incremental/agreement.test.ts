import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { folderWith, writeFiles } from '../../sites.ts';
import { builderOf, buildPlainly, treeOf } from './projects.ts';

const image = (width, background) =>
  sharp({ create: { width, height: 8, channels: 3, background } })
    .png()
    .toBuffer();
const IMAGES = await Promise.all([image(16, 'red'), image(16, 'blue'), image(24, 'red')]);

const schema = (extra) => `public: true
properties:
  title: { type: String, multilang: true }
  score: { type: Integer, indexed: true }
  body: Markdown
  author: { to: Author, inverse: posts }
  tags: { to: Tag, many: true, inverse: posts }
  label: ${extra}
`;
const list = (query) => `<a c:each="post in ${query}" href="\${urlOf(post)}">\${post.title}</a>`;
const term = (type) =>
  `---\npath: /${type.toLowerCase()}s/{slug}\ncurrent: ${type}\n---\n\${current.name} ${list('current.posts')}`;

/** Each file has a few versions, and starts with the first. */
const VERSIONS = {
  'schema/Post.yaml': [
    'String',
    '{ type: String, default: plain }',
    '{ type: Function, read: size(this.tags) }',
  ].map(schema),
  'schema/Author.yaml': ['public: true\n', 'public: false\n'],
  'content/site.yaml': [
    'locales: [en, de]\n',
    'locales: [en]\nbase: /blog\n',
    'locales: [en, de]\ntrailingSlash: always\n',
  ],
  'content/data/Author.yaml': [
    '- slug: ada\n  name: Ada\n- slug: bo\n',
    '- slug: bo\n- slug: ada\n  name: Ada\n',
    '- slug: ada\n  name: Eda\n- slug: bo\n',
  ],
  'content/data/Tag/ash.yaml': [
    'name: Ash\n',
    'name: Asche\n',
    'name: Ash\npublic: false\n',
    'posts: [c, a]\n',
  ],
  'content/localizations.yaml': ['hello: { en: Hello, de: Hallo }\n', 'hello: { en: Hi }\n'],
  'content/templates/Layout.html': [
    '<main>${render(children)}</main>',
    "<p>${localize('hello')}</p>${render(children)}",
  ],
  'content/scripts/shout.js': [
    'export const shout = (text) => `${text}!`;',
    'export const shout = (text) => `${text}?`;',
  ],
  'content/pages/index.html': [
    list("find('Post', sort('score', true), page(1, 2))"),
    list("find('Post', 'score', 1)"),
  ],
  'content/pages/photo.html': [
    "<p c:each=\"each in find('Image')\">${picture(each, 'widths', '8', 'formats', 'webp')}</p>",
    'None',
  ],
  'content/files/one.png': IMAGES,
  'content/files/two.png': IMAGES,
  'content/files/note.txt': ['one', 'two'],
  'content/data/Post/a.de.md': ['---\ntitle: Ah\n---\n', '---\ntitle: Oh\n---\n'],
};

const SLUGS = ['a', 'b', 'c', 'd'];
const BODIES = [
  'Text',
  'Test',
  '[b](/posts/b)',
  '[d](/posts/d/) [n](/note.txt)',
  '[more](/more/2)',
  'See two.png',
  '[z](/posts/z)',
];
const FIELDS = {
  title: ['One', 'Two', 'Six'],
  score: ['1', '2', '3', 'many'],
  author: ['ada', 'bo', 'null'],
  tags: ['[clay, ash]', '[ash, clay]', '[clay]', '[]', '[glaze, clay]'],
  public: ['true', 'false'],
  publicFrom: ['2000-01-01', '2999-01-01'],
};

const post = (body, author = 'ada') =>
  `---\ntitle: One\nscore: 1\nauthor: ${author}\ntags: [clay, ash]\n---\n${body}`;

const FILES = {
  ...Object.fromEntries(Object.entries(VERSIONS).map(([path, [first]]) => [path, first])),
  'schema/Tag.yaml': 'public: true\n',
  'content/data/Tag/clay.yaml': 'name: Clay\n',
  'content/data/Tag/glaze.yaml': 'name: Glaze\n',
  'content/data/Post/a.md': post(BODIES[2]),
  'content/data/Post/b.md': post(BODIES[4], 'bo'),
  'content/data/Post/c.md': post(BODIES[5]),
  'content/pages/author.html': term('Author'),
  'content/pages/tag.html': term('Tag'),
  'content/pages/authors.html': "${join(extract(find('Author'), 'slug'), ' ')}",
  'content/pages/more.html': '---\npath: /more/{n}\n---\nPage ${n}',
  'content/pages/own.html': '${own()}',
  'content/pages/script.html':
    "${{ import { shout } from 'shout.js'; return shout($.find('Post').length); }}",
  'content/pages/links.html':
    "${join(extract(findRelationship(first(outgoing(first(find('Post')))).type), 'id'), ' ')}",
  'content/pages/post.html': `---\npath: /posts/{slug}\ncurrent: Post\n---\n<c:template src="Layout">
\${current.title} \${current.label} \${current.author.name} \${current.body}
<a c:each="tag in current.tags" href="\${urlOf(tag)}">\${tag.name}</a></c:template>`,
};

const postPath = fc.constantFrom(...SLUGS).map((slug) => `content/data/Post/${slug}.md`);
const oneOf = (table) =>
  fc
    .constantFrom(...Object.keys(table))
    .chain((key) => fc.tuple(fc.constant(key), fc.nat(table[key].length - 1)));
const edit = fc.oneof(
  { weight: 8, arbitrary: fc.record({ path: postPath, field: oneOf(FIELDS) }) },
  { weight: 3, arbitrary: fc.record({ path: postPath, body: fc.constantFrom(...BODIES) }) },
  { weight: 5, arbitrary: fc.record({ version: oneOf(VERSIONS) }) },
  fc.record({ path: postPath, to: postPath }),
  fc.record({ path: fc.constant('content/files/two.png'), to: fc.constant('content/files/sub/two.png') }),
  fc.record({
    remove: fc.oneof(
      postPath,
      fc.constantFrom(...Object.keys(VERSIONS).filter((path) => /files|pages|\.de\./.test(path))),
    ),
  }),
  fc.record({ own: fc.nat(3) }),
);

/** Makes an edit, and gives the paths that a watcher would report. */
function apply(dir, state, { path, field, body, version, to, remove, own }) {
  const exists = (file) => existsSync(join(dir, file));
  const write = (file, content) => {
    writeFiles(dir, { [file]: content });
    return [file];
  };
  if (own !== undefined) state.own = own;
  if (version) return write(version[0], VERSIONS[version[0]][version[1]]);
  if (remove) rmSync(join(dir, remove), { force: true });
  if (!path) return remove ? [remove] : [];
  if (to) {
    if (!exists(path) || path === to) return [];
    write(to, '');
    renameSync(join(dir, path), join(dir, to));
    return [path, to];
  }
  const [, matter, text] = (exists(path) ? readFileSync(join(dir, path), 'utf8') : post('New')).split(
    '---\n',
  );
  if (!field) return write(path, `---\n${matter}---\n${body}`);
  const line = `${field[0]}: ${FIELDS[field[0]][field[1]]}\n`;
  const old = new RegExp(`^${field[0]}: .*\n`, 'm');
  return write(path, `---\n${old.test(matter) ? matter.replace(old, line) : matter + line}---\n${text}`);
}

test.each([
  ['in a new process', false],
  ['in place', true],
])('after random edits, a build %s equals a clean one', { timeout: 120_000 }, async (_name, staysOpen) => {
  const seen = { recalled: 0, patched: 0, good: 0 };
  const property = fc.asyncProperty(fc.array(edit, { minLength: 8, maxLength: 10 }), async (edits) => {
    const [dir, plain, state] = [folderWith(FILES), join(folderWith(), 'dist'), { own: 0 }];
    const options = { functions: { own: () => state.own } };
    const open = builderOf(dir, options);
    expect((await open.build()).problems).toEqual((await buildPlainly(dir, plain, options)).problems);
    for (const each of edits) {
      const changed = apply(dir, state, each).map((path) => join(dir, path));
      const built = await (staysOpen ? open.build(changed) : builderOf(dir, options).build());
      const { milliseconds: _, ...expected } = await buildPlainly(dir, plain, options);
      expect(built).toMatchObject(expected);
      expect(treeOf(join(dir, 'dist'))).toEqual(treeOf(plain));
      seen.recalled += built.recalled;
      seen.patched += Number(built.isPatched);
      seen.good += Number(built.ok);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 5, endOnFailure: true });
  expect(seen.good).toBeGreaterThan(25);
  expect(seen.recalled).toBeGreaterThan(300);
  expect(seen.patched > 5).toBe(staysOpen);
});
