import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { pageCacheOf } from '../../../src/http/cache/page-cache.ts';
import { open, PASSWORD } from '../accounts/client.ts';

afterEach(() => vi.useRealTimers());

const START = Date.UTC(2030, 0, 1);
const HOUR = 3_600_000;
const titles = (list) => `\${join(extract(${list}, 'title'), ' ')}`;

const FILES = {
  'content/site.yaml': 'trailingSlash: never\nlocales: [en, de]\n',
  'content/security/acls.yaml': 'Open: { Everyone: [read] }\nClosed: { Authenticated: [read] }\n',
  'schema/Tag.yaml': 'public: true\n',
  'schema/Note.yaml': 'defaultAcl: Open\nproperties:\n  title: String\n',
  'schema/Post.yaml': `public: true
properties:
  title: String
  score: { type: Integer, indexed: true }
  body: Markdown
  publicFrom: Date
  publicUntil: Date
  loud: { type: Function, read: "upper(this.title)" }
  tags: { to: Tag, many: true, inverse: posts }
`,
  'content/data/Tag.json': [0, 1].map((at) => ({ slug: `t${at}`, name: `Tag ${at}` })),
  'content/data/Note.json': [0, 1].map((at) => ({ slug: `n${at}`, title: `Note ${at}` })),
  'content/data/Post.json': [0, 1, 2].map((at) => ({
    slug: `p${at}`,
    title: `P${at}`,
    score: at,
    tags: ['t0'],
  })),
  'content/pages/top.html': `\${me.name} \${locale} ${titles("find('Post', sort('score', true), page(1, 2))")}`,
  'content/pages/scored.html': titles("find('Post', 'score', request.score)"),
  'content/pages/count.html': `\${size(find('Post'))} <a href="/posts/p1/">one</a> \${localize('greeting')}`,
  'content/pages/notes.html': titles("find('Note')"),
  'content/pages/tag.html': `---\npath: /tags/{slug}\ncurrent: Tag\n---\n\${current.name} ${titles('current.posts')}`,
  'content/pages/post.html': `---\npath: /posts/{slug}\ncurrent: Post\n---
\${current.loud} \${current.body} <a c:each="tag in current.tags" href="\${urlOf(tag)}">\${tag.name}</a>`,
};

const PATHS = [
  ...['/top', '/de/top', '/scored?score=1', '/scored?score=2', '/count', '/notes', '/tags/t0', '/tags/t1'],
  ...[0, 1, 2, 3].map((at) => `/posts/p${at}`),
];

const at = (hours) => new Date(START + hours * HOUR).toISOString();
const one = (type, slug) => `first(find('${type}', 'slug', '${slug}'))`;
const setPost = (key, scriptOf) => (a, b) => `set(${one('Post', `p${a}`)}, '${key}', ${scriptOf(b)})`;

/** Each makes a script from two numbers up to 3. Those that fail are rolled back, which is a case too. */
const WRITES = [
  setPost('title', (b) => `'Title ${b}'`),
  setPost('score', String),
  setPost('body', (b) => `'**${b}** [link](/posts/p${b}/)'`),
  setPost('slug', (b) => `'p${b}'`),
  setPost('visibleToPublicUsers', (b) => b > 1),
  setPost('hidden', (b) => b > 1),
  setPost('publicFrom', (b) => `'${at(b)}'`),
  setPost('publicUntil', (b) => `'${at(b + 1)}'`),
  setPost('tags', (b) => (b > 1 ? `find('Tag', sort('name', ${b > 2}))` : `find('Tag', 'slug', 't${b}')`)),
  (a, b) => `set(${one('Tag', `t${a % 2}`)}, 'name', 'Name ${b}')`,
  (a, b) => `set(${one('Tag', `t${a % 2}`)}, 'visibleToPublicUsers', ${b > 1})`,
  (a, b) => `set(${one('Note', `n${a % 2}`)}, 'acls', merge('${b > 1 ? 'Open' : 'Closed'}'))`,
  (a, b) => `create('Post', 'slug', 'p${a}', 'title', 'New', 'score', ${b})`,
  (a) => `delete(${one('Post', `p${a}`)})`,
  (a) =>
    `create('Localization', 'name', 'greeting', 'locale', 'en', 'localizedName', 'Hi ${a}', 'visibleToPublicUsers', true)`,
  (a) => `(set(${one('Post', `p${a}`)}, 'title', 'Lost'), assert(false, 422, 'no'))`,
];

async function answersOf(site, viewers, cache) {
  site.engine.settings.cache = cache;
  const answers = [];
  for (const headers of viewers) {
    for (const path of PATHS) {
      const response = await site.answer(new Request(`http://localhost${path}`, { headers }));
      answers.push(
        [path, response.status, response.headers.flat().join(), String(response.content)].join(' '),
      );
    }
  }
  return answers;
}

async function cookieOf(site, name) {
  const body = JSON.stringify({ name, password: PASSWORD });
  const response = await site.fetch(new Request('http://localhost/api/login', { method: 'POST', body }));
  return { Cookie: response.headers.getSetCookie()[0].split(';')[0] };
}

test('after random writes and as time passes, each viewer gets the same with the cache as without', async () => {
  const step = fc.tuple(fc.nat(WRITES.length - 1), fc.nat(3), fc.nat(3), fc.nat(10));
  const succeeded = new Set();
  const property = fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 30 }), async (steps) => {
    vi.useFakeTimers({ toFake: ['Date'], now: START });
    const { site, asAdmin, addUser, setAda } = await open(FILES, { store: 'read' });
    await addUser('bob', 'bob@example.org');
    await setAda('isAdmin', true);
    const viewers = [await cookieOf(site, 'ada'), {}, await cookieOf(site, 'bob')];
    for (const [kind, a, b, wait] of steps) {
      await asAdmin(WRITES[kind](a, b)).then(
        () => succeeded.add(kind),
        () => {},
      );
      expect(await answersOf(site, viewers, true)).toEqual(await answersOf(site, viewers, false));
      vi.setSystemTime(Date.now() + wait * 2 * 60_000);
    }
    expect(pageCacheOf(site.engine).bytes).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true });
  expect([...WRITES.keys()].filter((kind) => !succeeded.has(kind))).toEqual([WRITES.length - 1]);
}, 60_000);
