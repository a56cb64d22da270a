import { expect } from 'vitest';
import { siteWith } from '../../sites.ts';

/** A small blog. `ada` and `bob` are ordinary users, and `root` is an admin. */
export const BLOG = {
  'content/site.yaml': 'locales: [en, de]\n',
  'schema/Author.yaml': `
public: true
storage: store
api: { authenticated: [GET, POST, PUT, PATCH, DELETE] }
properties:
  handle: { type: String, unique: true }
`,
  'schema/Tag.yaml': 'public: true\nstorage: store\n',
  'schema/Post.yaml': `
public: true
storage: store
api: { authenticated: [GET, POST, PUT, PATCH, DELETE] }
properties:
  title: { type: String, notNull: true, unique: true }
  rating: { type: Integer, format: "[1,5]" }
  big: Long
  price: Double
  date: Date
  codes: String[]
  mood: { type: Enum, format: "calm, wild" }
  token: Encrypted
  shout: { type: Function, read: "upper(this.title)" }
  author: { to: Author, inverse: posts }
  tags: { to: Tag, many: true, inverse: posts, autocreate: sourceToTarget }
views:
  teaser: [title]
  keys: [id, token]
`,
  'schema/Review.yaml': 'traits: [Post]\napi: { authenticated: [POST] }\nproperties: { stars: Integer }\n',
  'schema/Secret.yaml': 'storage: store\nproperties: { text: String }\n',
  'content/data/Author/ann.yaml': 'name: Ann\nhandle: ann\n',
  'content/data/Tag/clay.yaml': 'name: Clay\n',
  'content/data/Post/first.yaml': 'title: First\nrating: 3\ndate: 2031-03-01\nauthor: ann\ntags: [clay]\n',
  'content/data/Post/second.yaml': 'title: Second\nrating: 5\nprice: 2\ncodes: [a, b]\nauthor: ann\n',
  'content/data/Post/unseen.yaml': 'title: Unseen\nrating: 1\ndraft: true\nauthor: ann\n',
};

/** Opens a site, and gives `send('PUT /api/Post/first as ada', body, headers)`. */
export async function apiWith(files = BLOG, options = {}) {
  const problems = [];
  const site = await siteWith(files, {
    env: { CORBEL_SECRET: 'a secret that is long enough for tokens' },
    onProblem: (problem) => problems.push(problem),
    ...options,
  });
  expect(site.problems.filter(({ level }) => level === 'error')).toEqual([]);
  const tokens = new Map();
  const tokenOf = async (name) => {
    const admin = `'isAdmin', ${name === 'root'}`;
    await site.evaluate(`\${create('User', 'name', '${name}', ${admin})}`, { as: 'superadmin' });
    const script = "${get(createAccessAndRefreshToken(me), 'accessToken')}";
    return site.evaluate(script, { as: name });
  };
  const send = async (line, body, headers = {}) => {
    const [, method, path, user] = /^(\w+) (.*?)(?: as (\w+))?$/.exec(line);
    if (user && !tokens.has(user)) tokens.set(user, await tokenOf(user));
    const isRaw = body === undefined || typeof body === 'string' || body instanceof FormData;
    const request = new Request(`http://localhost${path}`, {
      method,
      body: isRaw ? body : JSON.stringify(body),
      headers: { ...(user && { Authorization: `Bearer ${tokens.get(user)}` }), ...headers },
    });
    const response = await site.fetch(request);
    const text = Buffer.from(await response.arrayBuffer()).toString();
    const isJson = text !== '' && response.headers.get('Content-Type')?.includes('json');
    const json = isJson ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, json, result: json?.result };
  };
  /** Runs rows of `[request, body, status, part of the answer, headers]` in order. */
  const play = async (rows) => {
    for (const [line, body, status, expected, headers] of rows) {
      const answer = await send(line, body, headers);
      expect(answer.status, `${line}: ${answer.text}`).toBe(status);
      if (typeof expected === 'string') expect(answer.text, line).toContain(expected);
      else if (expected) expect(answer.json, line).toMatchObject(expected);
    }
  };
  return { site, send, play, problems };
}

/** The part of an answer that lists posts with these titles. */
export const titled = (...titles) => ({ result: titles.map((title) => ({ title })) });

/** The part of an answer that has one error with this token. */
export const fault = (token, more = {}) => ({ errors: [{ token, ...more }] });
