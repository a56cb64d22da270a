import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadSite } from '../../src/core.ts';
import { raise } from './oracle.ts';

const BLOG = {
  'content/site.yaml': 'locales: [en, de]\nupload: { anonymous: true }\n',
  'schema/Tag.yaml': 'public: true\n',
  'schema/Post.yaml': `
public: true
storage: store
api: { public: [GET, POST] }
properties:
  title: { type: String, fulltext: true, indexed: true }
  rating: { type: Integer, indexed: true }
  big: Long
  price: Double
  date: Date
  codes: String[]
  done: Boolean
  body: Markdown
  parent: { to: Post, inverse: replies }
  tags: { to: Tag, many: true, inverse: posts }
`,
  'content/data/Tag/clay.yaml': 'name: Clay\n',
  'content/data/Post/a.yaml': 'title: A kiln\nrating: 3\ndate: 2031-03-01\ntags: [clay]\n',
  'content/data/Post/b.yaml': 'title: Ash glaze\nprice: 2.5\ncodes: [a, b]\nparent: a\ntags: [clay]\n',
  'content/components/Card.html': '<b>${render(children)}</b>',
  'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.title} ${request.q}',
  'content/pages/day.html': '---\npath: /on/{year}-{month}-{day}.html\n---\n${year} ${getCookie("a")}',
  'content/files/a.txt': '0123456789',
};

/** Opens a small blog with some more files. Its `reported` holds the problems that turn up while it runs. */
export async function openBlog(dir, files = {}) {
  for (const [path, text] of Object.entries({ ...BLOG, ...files })) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  const reported = [];
  const site = await loadSite(dir, {
    state: join(dir, '.corbel'),
    store: 'read',
    cache: false,
    timeLimit: 150,
    log() {},
    onProblem: (problem) => reported.push(problem),
  });
  return Object.assign(site, { reported });
}

/** Loads and checks the blog with one more file, and renders the page `/page`. */
export async function tryFile(dir, path, text) {
  const site = await openBlog(dir, { [path]: text });
  try {
    const problems = site.check();
    if (!site.problems.some(({ level }) => level === 'error'))
      await site.fetch(new Request('http://localhost/page'));
    raise([...problems, ...site.reported]);
  } finally {
    await site.close();
    rmSync(join(dir, path));
  }
}

/** Evaluates a template, and hands on its warnings too. */
export async function evaluate(site, template) {
  site.reported.length = 0;
  await site.evaluate(template);
  raise(site.reported);
}
