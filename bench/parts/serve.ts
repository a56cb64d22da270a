import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { Servers } from '../load/server.ts';
import { checkSameBody, ratesOf } from '../load/wrk.ts';
import { CORBEL } from '../measure.ts';
import type { Figure, Part, Target } from '../part.ts';
import { writeFiles, writeSite } from '../site.ts';

const SERVE = [...CORBEL, 'serve', '--port', 'PORT'];
const PAGE = '/posts/post-5/';
const NODE = '/api/Post/post-5';
/** The envelope says how long its answer took. */
const TIMES = /"\d\.\d{9}"/g;

/** Without these, a post's JSON would hold all posts of its author and tags, three levels deep. */
const VIEWS = {
  Post: 'id, type, slug, title, date, body, author, tags',
  Author: 'id, type, slug, name',
  Tag: 'id, type, slug, name',
};

const BARE_SERVER = `import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
const answers = new Map(JSON.parse(readFileSync('answers.json', 'utf8')).map(
  ({ path, headers, body }) => [path, { headers, body: Buffer.from(body) }]));
createServer((request, response) => {
  const answer = answers.get(request.url);
  response.writeHead(answer ? 200 : 404, answer?.headers).end(answer?.body);
}).listen(process.env.PORT, process.env.HOST);`;

/** `corbel serve` against a server that only sends the same headers and bytes. */
export const serve: Part = {
  name: 'serve',
  summary: 'Requests to corbel serve',
  async run({ dir, runs, posts }) {
    const servers = new Servers();
    try {
      const uncached = await servers.start(SERVE, blogIn(join(dir, 'off'), posts, false));
      const cached = await servers.start(SERVE, blogIn(join(dir, 'on'), posts, true));
      const answers = await Promise.all([PAGE, NODE].map((path) => answerAt(uncached, path)));
      writeFiles(dir, { 'bare.mjs': BARE_SERVER, 'answers.json': JSON.stringify(answers) });
      const bare = await servers.start([process.execPath, 'bare.mjs'], dir);
      const contenders = [
        { name: 'page, bare node:http', url: bare + PAGE },
        { name: 'page, cache off', url: uncached + PAGE },
        { name: 'page from the cache', url: cached + PAGE },
        { name: 'REST node, bare node:http', url: bare + NODE },
        { name: 'REST node', url: uncached + NODE },
      ];
      const figures = await ratesOf(contenders, runs);
      for (const origin of [uncached, cached]) await checkSameBody(origin + PAGE, bare + PAGE);
      await checkSameBody(uncached + NODE, bare + NODE, TIMES);
      const ratio = (ours: number, reference: number, atLeast: number): Target => {
        const [a, b] = [figures[ours], figures[reference]] as [Figure, Figure];
        return { name: `${a.name} ÷ bare node:http`, value: a.value / b.value, atLeast };
      };
      return { figures, targets: [ratio(1, 0, 0.3), ratio(2, 0, 0.6), ratio(4, 3, 0.3)] };
    } finally {
      await servers.stop();
    }
  },
};

function blogIn(project: string, posts: number, cache: boolean): string {
  writeSite(project, posts);
  appendFileSync(join(project, 'content/site.yaml'), `cache: ${cache}\n`);
  for (const [type, keys] of Object.entries(VIEWS))
    appendFileSync(join(project, `schema/${type}.yaml`), `views:\n  public: [${keys}]\n`);
  return project;
}

async function answerAt(origin: string, path: string): Promise<object> {
  const response = await fetch(origin + path);
  // Node adds these by itself.
  const own = [...response.headers].filter(([name]) => !['date', 'connection', 'keep-alive'].includes(name));
  return { path, headers: Object.fromEntries(own), body: await response.text() };
}
